"""Reads CSV, TSV and other separated text."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from app.project.model.numbers import trimmed
from app.tables.basics.watching import checkpoint
from app.tables.formats.book import Book, Row, row_place
from app.tables.formats.framed import framed_rows, is_framed
from app.words import msg, msg_in
from solver import InputError

SEPARATORS = {
    "\t": msg_in("separator", "tab"),
    ";": msg_in("separator", "semicolon"),
    "|": msg_in("separator", "bar"),
    ",": msg_in("separator", "comma"),
    " ": msg_in("separator", "space"),
}
_SEP_LINE = re.compile(r'"?sep=(.)"?[^\w\r\n]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE_ROWS, _SAMPLE_LETTERS = 60, 2_000_000
_LETTERS_AT_ONCE = 20_000


def open_text(text: str, separator: str | None) -> Book:
    """Separated or framed text as a book. With no separator given, the likeliest is taken."""
    text = text.rstrip("\x1a")  # Old Windows programs end a file with Ctrl+Z.
    if separator in (None, "", "|") and is_framed(list(islice(_lines(text), _SAMPLE_ROWS))):
        return Book([""], lambda _: framed_rows(list(_watched_lines(text))), separator="|")
    if stated := _SEP_LINE.match(text):
        text, separator = text[stated.end() :], separator or stated[1]
    chosen = separator or _likeliest_separator(text[:_SAMPLE_LETTERS])
    if len(chosen) != 1 or chosen in '"\r\n':
        raise InputError(msg("separator"), msg("must be one character, such as ; or ,"))
    return Book([""], lambda _: _rows(text, chosen), separator=chosen)


def _lines(text: str) -> Iterator[str]:
    # StringIO would hold four bytes a letter.
    return (match[0] for match in re.finditer(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text))


def _watched_lines(text: str) -> Iterator[str]:
    read = next_checkpoint = 0
    for line in _lines(text):
        read += len(line)
        if read > next_checkpoint:
            checkpoint(read / len(text))
            next_checkpoint = read + _LETTERS_AT_ONCE
        yield line


def _records(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    lines = (line.strip() + "\n" for line in lines) if separator == " " else lines
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _likeliest_separator(sample: str) -> str:
    """The one that gives the most rows one width. Spaces count only where nothing else parts a row of numbers."""

    def agreeing_rows(separator: str) -> int:
        try:
            rows = list(islice(filter(None, _records(_lines(sample), separator)), _SAMPLE_ROWS))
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
    taken: list[str] = []  # The lines of the record at hand.

    def lines() -> Iterator[str]:
        for line in chain(_watched_lines(text), ["\n"]):  # A quote left open on the last line runs into the added one.
            taken.append(line)
            yield line

    try:
        for number, record in enumerate(_records(lines(), separator), 1):
            if len(taken) > 1 and _has_open_quote(taken, len(record), separator):
                raise InputError(row_place(number), msg("opens a quotation mark that is never closed"))
            taken.clear()
            for cell in set(record).difference(tidy):
                tidy[cell] = trimmed(cell)
            cells = list(map(tidy.__getitem__, record))
            while cells and not cells[-1]:
                cells.pop()
            if cells and not (len(cells) == 1 and cells[0].startswith("```")):
                yield number, cells
    except csv.Error:
        cause = msg("has an endless cell; is a quotation mark never closed?")
        raise InputError(row_place(number + 1), cause) from None


def _has_open_quote(lines: list[str], width: int, separator: str) -> bool:
    """Of a record on several lines. A stray quote runs on to the end, or to some quote in a later row."""
    mark = re.escape(separator)
    cell = rf'(?> *"(?:[^"]|"")*+"[ ]*?(?={mark}| *\Z)| *(?![ "])[^{mark}\r\n]*)'
    if not re.fullmatch(rf"{cell}(?:{mark}{cell})*+ *", "".join(lines).rstrip("\r\n")):
        return True
    # Two stray quotes, such as ditto marks, pair up. Then each line is a whole row, with numbers of its own.
    rows = [line.split(separator) for line in lines if line.strip()]
    return width > 1 and all(len(row) == width and re.search(r"\d", "".join(row[:-1])) for row in rows)
