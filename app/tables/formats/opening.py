"""Opens a file by what is in it, whatever its ending."""

from pathlib import Path

from app.project.disk import read_bytes
from app.tables.formats.book import Book
from app.tables.formats.delimited import open_text
from solver import InputError

TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_book(path: Path, encoding: str | None = None, separator: str | None = None) -> Book:
    if path.name.startswith("~$"):
        raise InputError("", "is the lock file that Excel keeps beside an open workbook; choose the workbook itself")
    raw = read_bytes(path)
    if not raw.startswith((_ZIP, _OLE)):
        return open_text(raw, encoding, separator)
    from app.tables.formats import workbooks  # Slow to load.

    return workbooks.open_xlsx(raw) if raw.startswith(_ZIP) else workbooks.open_xls(raw)
