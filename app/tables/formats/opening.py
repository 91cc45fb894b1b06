"""Opens a file by what is in it, whatever its ending."""

import re
from dataclasses import replace
from pathlib import Path

from app.project.storage.disk import read_bytes
from app.tables.formats.book import Book
from app.tables.formats.damage import blaming_the_file
from app.tables.formats.decoding import GUESSED, decoded, stated_encoding
from app.tables.formats.delimited import open_text
from app.tables.formats.ods import open_ods
from app.tables.formats.package import Package
from app.tables.formats.xlsx import open_xlsx
from app.tables.formats.xml_2003 import NAMESPACE, open_xml_2003
from app.words import msg
from solver import InputError

TABLE_ENDINGS = (
    *(".csv", ".tsv", ".txt", ".md"),
    *(".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"),
    *(".htm", ".html", ".mht", ".mhtml", ".xml"),
)
_ZIP, _PDF = b"PK\x03\x04", b"%PDF-"
_HEAD = 8192
_ARCHIVE = re.compile(rb"(\xef\xbb\xbf)?\s*([\w-]+:.*\n([ \t].*\n)*)*?MIME-Version:", re.IGNORECASE)
_MARKUP = re.compile(r"\s*<([?!]|(html|head|body|meta|style|title|table|div|h\d|p|(\w+:)?workbook)[\s>])", re.I)


def open_book(path: Path, encoding: str | None = None, separator: str | None = None) -> Book:
    """A file of any format that can be read, as a book."""
    from app.tables.formats import web_pages, xls  # Slow to load, so not when the program starts.

    if path.name.startswith("~$"):
        raise InputError(
            "", msg("is the lock file that Excel keeps beside an open workbook; choose the workbook itself")
        )
    raw = read_bytes(path)
    if raw.startswith(_PDF):
        raise InputError(
            "", msg("is a PDF; copy its table, or open it in a spreadsheet program and save it as .xlsx or .csv")
        )
    with blaming_the_file():
        if raw.startswith(_ZIP):
            return _open_package(Package(raw))
        if xls.is_xls(raw):
            return xls.open_xls(raw)
        if _ARCHIVE.match(raw[:_HEAD]):
            return web_pages.open_archive(raw, encoding)
    encoding = encoding or (stated_encoding(raw) if raw[:_HEAD].lstrip().startswith(b"<") else None)
    text, found = decoded(raw, encoding)
    book = _open_markup(text) if _MARKUP.match(text) else open_text(text, separator)
    return replace(book, encoding=found, encoding_is_guessed=not encoding and found in GUESSED)


def _open_package(package: Package) -> Book:
    from app.tables.formats.xlsb import open_xlsb

    if "content.xml" in package or "encrypted-package" in package:
        return open_ods(package)
    main = next(iter(package.links("", "officeDocument").values()), "xl/workbook.xml")
    return open_xlsb(package, main) if main.lower().endswith(".bin") else open_xlsx(package, main)


def _open_markup(text: str) -> Book:
    from app.tables.formats.web_pages import open_page

    head = text[:_HEAD]
    is_page = re.search(r"<(html|table)[\s>]", head, re.IGNORECASE)
    with blaming_the_file():
        if NAMESPACE in head and re.search(r"<(\w+:)?Workbook\s", head) and "<html" not in head.lower():
            return open_xml_2003(text)
        if head.lstrip().startswith("<?xml") and not is_page:
            raise InputError(
                "", msg("is XML, but no workbook; open it in a spreadsheet program and save it as .xlsx or .csv")
            )
        return open_page(text)
