"""Reads .xlsx and .xlsm, strict or not. It looks only at what bears on a cell's value, so the rest may be odd.

openpyxl refuses a workbook for an odd fill or filter. calamine gives an error as an empty cell, gives no number
formats, and fills the whole space up to a stray cell.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, partial
from xml.etree.ElementTree import Element, ParseError

from app.project.model.numbers import trimmed
from app.tables.formats.book import Book, Cell, Merge, Row, Traits
from app.tables.formats.package import Package, attributes, elements, local
from app.tables.formats.sheets import Sheet, book_of
from app.tables.formats.values import (
    GENERAL,
    NO_VALUE,
    NumberFormat,
    error_cell,
    is_true,
    iso_cell,
    number_cell,
    number_format,
    row_of,
    truth_cell,
)

_ESCAPED = re.compile("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")
_PLACEHOLDERS = (None, "", "0", "0.0")
_DIGITS = "0123456789"


def open_xlsx(package: Package, main: str) -> Book:
    """An Excel workbook as a book. `main` is its workbook part."""
    parts = package.links(main, "worksheet")
    found = [(name, attributes(x)) for name, x in elements(package.open(main), "sheet", "workbookPr", "calcPr")]
    settings = dict(reversed(found))  # Extensions reuse these names further down.
    reader = _Reader(package, main, is_true(settings.get("workbookPr", {}).get("date1904")), settings.get("calcPr"))
    return book_of(
        Sheet(_text(x["name"]), partial(reader.rows, parts[x["id"]]), x.get("state", "visible") != "visible")
        for name, x in found
        if name == "sheet" and x.get("id") in parts
    )


class _Reader:
    def __init__(self, package: Package, main: str, from_1904: bool, calculation: dict[str, str] | None) -> None:
        self._package, self._from_1904 = package, from_1904
        strings, styles = package.linked(main, "sharedStrings"), package.linked(main, "styles")
        self._strings: list[str] = []
        self._struck_strings: set[str] = set()
        for _, string in elements(package.open(strings), "si") if strings else ():
            if any(map(_strikes, string)):
                self._struck_strings.add(str(len(self._strings)))
            self._strings.append(_rich_text(string))
        self._formats, self._struck_styles = _styles(package, styles) if styles else ({}, set())
        # A writer that cannot calculate stores 0 for each formula, and leaves the work to whoever opens the file.
        self._may_be_uncalculated = (
            calculation is None
            or any(is_true(calculation.get(x)) for x in ("fullCalcOnLoad", "forceFullCalc"))
            or not all(is_true(calculation.get(x, "1")) for x in ("calcOnSave", "calcCompleted"))
            or calculation.get("calcId") in ("0", "999999")
        )

    def rows(self, part: str, traits: Traits) -> Iterator[Row]:
        calculated = cache(partial(self._calculated_columns, part))
        arrays: list[Merge] = []  # Of those never calculated. Only an array's first cell holds its formula.

        may_be_struck = bool(self._struck_styles or self._struck_strings)

        def cells(row: Element) -> Iterator[tuple[int, Cell]]:
            space = row.tag.removesuffix("row")
            value_tag, formula_tag = f"{space}v", f"{space}f"
            for column, cell in _placed(row):
                stored, formula = cell.findtext(value_tag), cell.find(formula_tag)
                if (may_be_struck or stored is None) and self._is_struck(cell, stored):
                    traits.strike(number, column)
                if stored not in _PLACEHOLDERS or cell.get("t") == "inlineStr":
                    yield column, self._value(cell, stored or "")
                elif formula is not None and (
                    stored is None
                    or (not stored and cell.get("t") != "str")
                    or (self._may_be_uncalculated and column not in calculated())
                ):
                    if formula.get("t") == "array" and ":" in formula.get("ref", ""):
                        arrays.append(_area(formula.attrib["ref"]))
                    yield column, NO_VALUE
                elif arrays and any(number in x.rows and column in x.columns for x in arrays):
                    yield column, NO_VALUE
                elif stored:
                    yield column, self._value(cell, stored)

        number = 0
        for name, element in elements(self._package.open(part), "row", "col", "mergeCell"):
            traits.hides_cells |= is_true(element.get("hidden"))
            if name == "row":
                number = int(float(element.get("r") or number + 1))
                if is_true(element.get("hidden")) or element.get("ht") in ("0", "0.0"):
                    traits.hide(number)
                if element.get("outlineLevel", "0") != "0":
                    traits.grouped_rows.add(number)
                arrays[:] = [each for each in arrays if number < each.rows.stop]
                yield from row_of(number, cells(element))
            elif name == "mergeCell":
                with suppress(ValueError):
                    area = _area(element.get("ref", ""))
                    traits.merge(area.rows.start, area.columns.start, len(area.rows), len(area.columns))

    def _is_struck(self, cell: Element, stored: str | None) -> bool:
        if cell.get("t") == "inlineStr" and any(_strikes(run) for text in cell for run in text):
            return True
        return cell.get("s") in self._struck_styles or (cell.get("t") == "s" and stored in self._struck_strings)

    def _calculated_columns(self, part: str) -> set[int]:
        """Where a formula has some other result, the writer did store results, and a 0 is one."""
        return {
            column
            for _, row in elements(self._package.open(part), "row")
            for space in [row.tag.removesuffix("row")]
            for column, cell in _placed(row)
            if cell.find(f"{space}f") is not None and cell.findtext(f"{space}v") not in _PLACEHOLDERS
        }

    def _value(self, cell: Element, stored: str) -> Cell:
        match cell.get("t", "n"):
            case "n":
                try:
                    value = int(stored) if stored.isdigit() and len(stored) < 100 else float(stored)
                except ValueError:
                    return _text(stored)
                return number_cell(value, self._formats.get(cell.get("s", "0"), GENERAL), self._from_1904)
            case "s":
                return self._strings[int(stored)]
            case "inlineStr":
                return "".join(_rich_text(x) for x in cell if local(x.tag) == "is") or _text(stored)
            case "b":
                return truth_cell(is_true(stored))
            case "e":
                return error_cell(stored)
            case "d":
                return iso_cell(stored)
        return _text(stored)


def _placed(row: Element) -> Iterator[tuple[int, Element]]:
    """A cell that states no place follows the one before."""
    column = -1
    for cell in row:
        place = cell.get("r")
        column = _column(place.rstrip(_DIGITS)) if place else column + 1
        yield column, cell


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters := letters.strip("$")):
        raise ValueError("there is no such column")
    return sum((ord(x) - ord("A") + 1) * 26**n for n, x in enumerate(reversed(letters.upper()))) - 1


def _area(reference: str) -> Merge:
    (left, top), (right, bottom) = re.findall(r"([A-Za-z]+)\$?(\d+)", reference)
    return Merge(range(int(top), int(bottom) + 1), range(_column(left), _column(right) + 1))


def _text(stored: str) -> str:
    return trimmed(_ESCAPED.sub(lambda code: chr(int(code[1], 16)), stored))


def _rich_text(element: Element) -> str:
    """Without the guide to pronunciation that Japanese text carries."""
    runs = (run for run in element if local(run.tag) != "rPh")
    return _text("".join(x.text or "" for run in runs for x in run.iter() if local(x.tag) == "t"))


def _strikes(element: Element) -> bool:
    """Of a font, or of a run of text."""
    return len(element) > 0 and any(local(x.tag) == "strike" and is_true(x.get("val", "1")) for x in element.iter())


def _styles(package: Package, part: str) -> tuple[dict[str, NumberFormat], set[str]]:
    """Each style's number format, and the styles that strike their text through."""
    codes: dict[str | None, str | None] = {}
    keys: list[str] = []
    struck_fonts: set[str] = set()
    struck_styles: set[str] = set()
    with suppress(ParseError):
        for name, group in elements(package.open(part), "numFmts", "fonts", "cellXfs"):
            if name == "numFmts":
                codes = {x.get("numFmtId"): x.get("formatCode") for x in group}
            elif name == "fonts":
                struck_fonts = {str(number) for number, font in enumerate(group) if _strikes(font)}
            else:
                keys = [x.get("numFmtId", "") for x in group]
                struck_styles = {str(style) for style, x in enumerate(group) if x.get("fontId") in struck_fonts}
    formats = {str(style): number_format(int(key), codes.get(key)) for style, key in enumerate(keys) if key.isdecimal()}
    return formats, struck_styles
