"""Reads OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from xml.etree.ElementTree import Element

from app.project.model.numbers import trimmed
from app.tables.formats.book import MOST_COLUMNS, MOST_ROWS, Book, Cell
from app.tables.formats.damage import PROTECTED
from app.tables.formats.package import Package, attributes, elements, local
from app.tables.formats.sheets import Grid, Sheet, book_of
from app.tables.formats.values import (
    NO_VALUE,
    error_cell,
    is_true,
    iso_cell,
    number_cell,
    truth_cell,
)
from solver import InputError

_MANIFEST = "META-INF/manifest.xml"
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")
_ID = re.compile(r"0[0-9][-./ 0-9]*|[A-Z]+-?[0-9][-./ 0-9]*|[0-9]+([-/][0-9]+)+")  # A number that is formatted as one.
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


def open_ods(package: Package) -> Book:
    """An OpenDocument spreadsheet as a book."""
    if _MANIFEST in package and b"encryption-data" in package.read(_MANIFEST):
        raise InputError("", PROTECTED)
    sheets: list[Sheet] = []
    hidden_styles, struck_styles = set(), set()
    grid, number = Grid(), 1
    for name, element in elements(package.open("content.xml"), "style", "table-column", "table-row", "table"):
        stated = attributes(element)
        is_hidden = stated.get("visibility", "visible") != "visible"
        grid.traits.hides_cells |= is_hidden
        if name == "style":
            if any(attributes(x).get("display") == "false" for x in element):
                hidden_styles.add(stated["name"])
            if any(attributes(x).get("text-line-through-style", "none") != "none" for x in element):
                struck_styles.add(stated["name"])
        elif name == "table-row":
            numbers = range(number, min(number + int(stated.get("number-rows-repeated", 1)), MOST_ROWS + 1))
            _add_row(grid, numbers, element, struck_styles)
            if is_hidden:
                grid.traits.hide(numbers.start, len(numbers))
            number = numbers.stop
        elif name == "table":
            title = stated.get("name", f"Sheet{len(sheets) + 1}")
            sheets.append(Sheet(title, grid.read, stated.get("style-name") in hidden_styles))
            grid, number = Grid(), 1
    return book_of(sheets)


def _add_row(grid: Grid, numbers: range, row: Element, struck_styles: set[str]) -> None:
    cells, columns = [], range(0)
    for element in row:
        stated = attributes(element)
        columns = range(columns.stop, min(columns.stop + int(stated.get("number-columns-repeated", 1)), MOST_COLUMNS))
        # A covered cell may keep a value from before the merge, which nobody sees.
        if local(element.tag) != "table-cell":
            continue
        if (cell := _cell(element, stated)) != "":
            cells.append((columns, cell))
            for column in columns if stated.get("style-name") in struck_styles else ():
                grid.traits.strike(numbers.start, column)
        height, width = (int(stated.get(f"number-{x}-spanned", 1)) for x in ("rows", "columns"))
        if height * width > 1 and columns:
            for number in numbers if cell != "" else numbers[:1]:
                grid.traits.merge(number, columns.start, height, width)
    if cells:
        grid.runs.append((numbers, cells))


def _cell(element: Element, stated: dict[str, str]) -> Cell:
    lines = [_text(x) for x in element if local(x.tag) in ("p", "h")]
    shown = trimmed("\n".join(lines))
    if stated.get("value-type") == "error" or ("formula" in stated and _ERROR.fullmatch(shown)):
        return error_cell(shown or "#VALUE!")
    if "date-value" in stated or "time-value" in stated:
        return iso_cell(stated.get("date-value") or stated["time-value"])
    if "boolean-value" in stated:
        return truth_cell(is_true(stated["boolean-value"]))
    value = float(stated["value"]) if stated.get("value") and stated.get("value-type") != "string" else None
    # A program that calculates a formula also writes down how its result looks.
    if "formula" in stated and not value and "string-value" not in stated and (not lines or shown.startswith("=")):
        return NO_VALUE
    if value is None:
        return trimmed(stated.get("string-value", "")) or shown
    is_id = _ID.fullmatch(shown) and float(re.sub("[^0-9]", "", shown)) == value
    return shown if is_id else number_cell(value)


def _text(element: Element) -> str:
    if space := _SPACES.get(local(element.tag)):
        return space * min(int(attributes(element).get("c", 1)), 100)
    return (element.text or "") + "".join(_text(x) + (x.tail or "") for x in element)
