"""Reads Excel 2003 XML, which many programs save under the ending .xls."""

import io
from xml.etree.ElementTree import Element

from app.project.model.numbers import trimmed
from app.tables.formats.book import Book, Cell
from app.tables.formats.package import attributes, elements, local
from app.tables.formats.sheets import Grid, Sheet, book_of
from app.tables.formats.values import (
    GENERAL,
    NO_VALUE,
    NumberFormat,
    error_cell,
    is_true,
    iso_cell,
    number_cell,
    number_format,
    truth_cell,
)

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"


def open_xml_2003(text: str) -> Book:
    """An Excel 2003 XML file as a book."""
    sheets: list[Sheet] = []
    formats: dict[str, NumberFormat] = {}
    struck_styles: set[str] = set()
    grid, number, is_hidden = Grid(), 0, False
    # Excel writes these settings; a program that only lays out cells and formulas seldom does.
    is_from_excel = "<WindowHeight>" in text
    for name, element in elements(io.StringIO(text.strip()), "Style", "Column", "Row", "Visible", "Worksheet"):
        stated = attributes(element)
        grid.traits.hides_cells |= is_true(stated.get("Hidden"))
        if name == "Style":
            code = "".join(attributes(x).get("Format", "") for x in element)
            form = number_format(0, code)
            formats[stated.get("ID", "")] = form if form.id_pattern else GENERAL  # Dates have a type of their own.
            if any(is_true(attributes(x).get("StrikeThrough")) for x in element):
                struck_styles.add(stated.get("ID", ""))
        elif name == "Row":
            number = int(stated.get("Index", number + 1))
            _add_row(grid, number, element, formats, struck_styles)
            if is_true(stated.get("Hidden")):
                grid.traits.hide(number, 1 + int(stated.get("Span", 0)))
            number += int(stated.get("Span", 0))
        elif name == "Visible":
            is_hidden = "Hidden" in (element.text or "")
        elif name == "Worksheet":
            _settle_placeholders(grid, is_from_excel)
            sheets.append(Sheet(stated.get("Name", f"Sheet{len(sheets) + 1}"), grid.read, is_hidden))
            grid, number, is_hidden = Grid(), 0, False
    return book_of(sheets)


class _Result(float):
    """The number that is stored with a formula."""


def _settle_placeholders(grid: Grid, is_from_excel: bool) -> None:
    """In a column where every formula gives 0, none was calculated."""
    calculated = {place for _, cells in grid.runs for place, cell in cells if isinstance(cell, _Result) and cell}
    for _, cells in grid.runs:
        for index, (place, cell) in enumerate(cells):
            if isinstance(cell, _Result):
                cells[index] = place, float(cell) if is_from_excel or place in calculated else NO_VALUE


def _add_row(grid: Grid, number: int, row: Element, formats: dict[str, NumberFormat], struck_styles: set[str]) -> None:
    cells, column = [], 0
    for element in row:
        stated = attributes(element)
        column = int(stated.get("Index", column + 1)) - 1
        height, width = (int(stated.get(x, 0)) + 1 for x in ("MergeDown", "MergeAcross"))
        cell = _cell(element, "Formula" in stated, formats.get(stated.get("StyleID", ""), GENERAL))
        cells.append((range(column, column + 1), cell))
        if stated.get("StyleID", attributes(row).get("StyleID")) in struck_styles:
            grid.traits.strike(number, column)
        grid.traits.merge(number, column, height, width)
        column += width
    grid.runs.append((range(number, number + 1), cells))


def _cell(element: Element, is_formula: bool, form: NumberFormat) -> Cell:
    data = next((x for x in element if local(x.tag) == "Data"), Element(""))
    text, kind = trimmed("".join(data.itertext())), attributes(data).get("Type")
    if not text:
        return NO_VALUE if is_formula and kind != "String" else ""
    match kind:
        case "Number":
            try:
                cell = number_cell(float(text), form)
            except ValueError:
                return text
            return _Result(cell) if is_formula and isinstance(cell, float) else cell
        case "Boolean":
            return truth_cell(is_true(text))
        case "DateTime":
            return iso_cell(text)
        case "Error":
            return error_cell(text)
    return text
