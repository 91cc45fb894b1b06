"""Reads CSV, TSV and other separated text."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from app.project.numbers import trimmed
from app.tables.formats.book import Book, Row
from app.tables.formats.decoding import GUESSED, decoded
from solver import InputError

SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma", " ": "space"}
_SEP_LINE = re.compile(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE_ROWS, _SAMPLE_LETTERS = 60, 2_000_000
_MOST_LINES_IN_A_CELL = 4


def open_text(raw: bytes, encoding: str | None, separator: str | None) -> Book:
    text, found = decoded(raw, encoding)
    text = text.rstrip("\x1a")  # Old Windows programs end a file with Ctrl+Z.
    if text.lstrip()[:5].lower() in ("<html", "<?xml", "<!doc", "<tabl", "%pdf-"):
        raise InputError("", "is a web page, XML or PDF; open it in a spreadsheet program and save it as .xlsx or .csv")
    if stated := _SEP_LINE.match(text):
        text, separator = text[stated.end() :], separator or stated[1]
    chosen = separator or _likeliest_separator(text[:_SAMPLE_LETTERS])
    if len(chosen) != 1 or chosen in '"\r\n':
        raise InputError("separator", "must be one character, such as ; or ,")
    return Book([""], lambda _: _rows(text, chosen), found, chosen, not encoding and found in GUESSED)


def _lines(text: str) -> Iterator[str]:
    # StringIO would hold four bytes a letter.
    return (match[0] for match in re.finditer(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text))


def _records(text: str, separator: str) -> Iterator[list[str]]:
    lines = (line.strip() for line in _lines(text)) if separator == " " else _lines(text)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _likeliest_separator(sample: str) -> str:
    """The one that gives the most rows one width. Spaces count only where nothing else parts a row of numbers."""

    def agreeing_rows(separator: str) -> int:
        try:
            rows = list(islice(filter(None, _records(sample, separator)), _SAMPLE_ROWS))
        except csv.Error:
            return 0
        parted = [row for row in rows if len(row) > 1]
        # Under a header with no comma, rows like "2,0" are one column of decimals.
        are_decimals = separator == "," and len(parted) < len(rows) and all("".join(x).isdigit() for x in parted)
        return 0 if are_decimals else max(Counter(map(len, parted)).values(), default=0)

    best = max("\t;|,", key=agreeing_rows)
    if agreeing_rows(best):
        return best
    return " " if re.search(r"^ *\d+( +\d+)+\s*$", sample, re.MULTILINE) else ";"


def _rows(text: str, separator: str) -> Iterator[Row]:
    tidy: dict[str, str] = {}  # Most cells repeat, so each text is trimmed and stored once.
    number = 0
    try:
        for number, record in enumerate(_records(text, separator), 1):
            for cell in set(record).difference(tidy):
                if cell.count("\n") >= _MOST_LINES_IN_A_CELL or (separator in cell and cell.endswith(("\n", "\r"))):
                    raise InputError(f"row {number}", "opens a quotation mark that is never closed")
                tidy[cell] = trimmed(cell)
            cells = list(map(tidy.__getitem__, record))
            while cells and not cells[-1]:
                cells.pop()
            if cells and not (len(cells) == 1 and cells[0].startswith("```")):
                yield number, cells
    except csv.Error:
        raise InputError(f"row {number + 1}", "has an endless cell; is a quotation mark never closed?") from None
