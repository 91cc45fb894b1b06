"""Writes tables as people save them, and imports them."""

import csv
import io

import openpyxl
import xlwt

from app.tables.basics.source import Source, TableKind
from app.tables.importing import Request, import_tables
from app.tables.receipt.wording import message_text


def text_of(rows, separator=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(rows)
    return text.getvalue()


def write(path, content):
    """Content is bytes, text, rows, or rows by sheet name."""
    sheets = content if isinstance(content, dict) else {"Sheet1": content}
    if isinstance(content, bytes | str):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    elif path.suffix == ".xls":
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for y, x, value in ((y, x, value) for y, row in enumerate(rows) for x, value in enumerate(row)):
                sheet.write(y, x, value)
        book.save(path)
    elif path.suffix in (".xlsx", ".xlsm"):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(path)
    else:
        write(path, text_of(content, "\t" if path.suffix == ".tsv" else ","))
    return path


def imported(base=None, columns=(), **paths):
    return import_tables(Request([Source(path, TableKind(kind)) for kind, path in paths.items()], base, columns))


def demand_of(project, day=0):
    problem = project.problem
    return dict(zip((station.name for station in problem.stations), problem.days[day].demand.tolist(), strict=True))


def told(result):
    return " ".join(map(message_text, result.findings))
