"""Reads the tables of web pages and web archives, which many programs save under the ending .xls."""

import email
import re
from contextlib import suppress
from dataclasses import dataclass, field
from html.parser import HTMLParser

from app.project.model.numbers import trimmed
from app.tables.basics.watching import checkpoint, watched
from app.tables.formats.book import Book, Cell
from app.tables.formats.decoding import decoded, stated_encoding
from app.tables.formats.sheets import Grid, Sheet, book_of
from app.tables.formats.values import number_cell
from app.words import msg
from solver import InputError

_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_LETTERS_AT_ONCE = 20_000
_MOST_SPAN = 1000  # Of columns, as in a browser.


def open_page(text: str) -> Book:
    """A web page's tables as a book of one sheet."""
    return _book([text])


def open_archive(raw: bytes, encoding: str | None) -> Book:
    """A web archive as a book. Excel saves each sheet as a page, and one more page for the tabs."""
    pages = []
    for part in email.message_from_bytes(raw.removeprefix(b"\xef\xbb\xbf").lstrip()).walk():
        content = part.get_payload(decode=True)
        is_page = part.get_content_type() == "text/html" and "tabstrip" not in str(part.get("Content-Location"))
        if is_page and isinstance(content, bytes):
            charset = part.get_content_charset()
            pages.append(decoded(content, encoding or stated_encoding(content, charset))[0])
    return _book(pages)


def _book(pages: list[str]) -> Book:
    grids = [grid for grid in map(_grid, pages) if grid.runs]
    if not grids:
        raise InputError(
            "", msg("is a web page with no table in it; open it in a spreadsheet program and save it as .xlsx")
        )
    return book_of(Sheet(f"Sheet{n}" if len(grids) > 1 else "", grid.read) for n, grid in enumerate(grids, 1))


@dataclass
class _Cell:
    stated: dict[str, str]
    pieces: list[str] = field(default_factory=list)

    def span(self, name: str) -> int:
        digits = re.match(r"\s*([0-9]{1,7})", self.stated.get(name, ""))
        return int(digits[1]) if digits else 1

    def value(self) -> Cell:
        text = trimmed(re.sub(" *\n *", "\n", re.sub(" +", " ", "".join(self.pieces))))
        if re.fullmatch(r"0|-?[1-9][0-9]{0,14}", text) and not self.stated.get("x:num"):
            return int(text)
        # Excel states the exact number beside a rounded or grouped one. Dates and padded ids stay as shown.
        if re.fullmatch(r"-?(?!0\d)[\d.,\s]+", text) and not re.fullmatch(r"\d+\.\d\d?\.\d+", text):
            with suppress(KeyError, ValueError):
                return number_cell(float(self.stated["x:num"]))
        return text


@dataclass
class _Table:
    rows: list[list[_Cell]] = field(default_factory=list)
    footer: list[list[_Cell]] = field(default_factory=list)  # It is shown last, wherever it is written.
    in_footer: bool = False
    row: list[_Cell] | None = None
    cell: _Cell | None = None

    def begin_row(self) -> list[_Cell]:
        self.row, self.cell = [], None
        (self.footer if self.in_footer else self.rows).append(self.row)
        return self.row


class _Parser(HTMLParser):
    """Rows and cells need no end tags."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self.hides_cells = False
        self._open: list[_Table] = []
        self._in_code = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        stated = {name: value or "" for name, value in attrs}
        self._in_code = tag in ("script", "style")
        if tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        if not self._open:
            return
        table = self._open[-1]
        if tag in ("tr", "td", "th", "col"):
            self.hides_cells |= "hidden" in stated or bool(_HIDDEN.search(stated.get("style", "")))
        if tag in ("thead", "tbody", "tfoot"):
            table.in_footer, table.row = tag == "tfoot", None
        elif tag == "tr":
            table.begin_row()
        elif tag in ("td", "th"):
            row = table.begin_row() if table.row is None else table.row
            table.cell = _Cell(stated)
            row.append(table.cell)
        elif tag in ("br", "p", "div") and table.cell:
            table.cell.pieces.append("\n")

    def handle_endtag(self, tag: str) -> None:
        self._in_code = False
        if not self._open:
            return
        table = self._open[-1]
        if tag in ("td", "th", "tr"):
            table.cell, table.row = None, None if tag == "tr" else table.row
        elif tag == "tfoot":
            table.in_footer = False
        elif tag == "table":
            self._open.pop()
            # A table of one cell within a cell only lays that cell out.
            if self._open and (outer := self._open[-1].cell) and list(map(len, table.rows)) == [1]:
                outer.pieces += table.rows.pop()[0].pieces

    def handle_data(self, data: str) -> None:
        if self._open and (cell := self._open[-1].cell) and not self._in_code:
            cell.pieces.append(re.sub(r"[ \t\r\n\xa0]+", " ", data))

    def is_cut_off(self) -> bool:
        return bool(self._open)


def _grid(page: str) -> Grid:
    """A page's tables stand one under another, as Excel shows them: a long list is often a table for each page."""
    parser, grid, number = _Parser(), Grid(), 0
    for start in range(0, len(page), _LETTERS_AT_ONCE):
        checkpoint(start / len(page))
        parser.feed(page[start : start + _LETTERS_AT_ONCE])
    parser.close()
    if parser.is_cut_off() and not re.search(r"</(body|html)", page, re.IGNORECASE):
        raise InputError("", msg("is a web page that ends in the middle of a table; export it again"))
    grid.traits.hides_cells = parser.hides_cells
    for table in parser.tables:
        rows = table.rows + table.footer
        end = number + len(rows) + 1
        free_from: dict[int, int] = {}  # By column, the first row that no cell above reaches into.
        for row in watched(rows, 20):
            number, column, cells = number + 1, 0, []
            for cell in row:
                while free_from.get(column, 0) > number:
                    column += 1
                height = min(cell.span("rowspan") or end, end - number)
                width = min(cell.span("colspan") or 1, _MOST_SPAN)
                if height > 1:
                    free_from.update(dict.fromkeys(range(column, column + width), number + height))
                # Excel spans text that merely spills over its empty neighbours.
                if "mso-ignore:colspan" not in cell.stated.get("style", ""):
                    grid.traits.merge(number, column, height, width)
                if (value := cell.value()) != "":
                    cells.append((range(column, column + 1), value))
                column += width
            if cells:
                grid.runs.append((range(number, number + 1), cells))
    return grid
