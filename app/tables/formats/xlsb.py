"""Reads Excel's binary workbooks. Records have the numbers and the layouts of Microsoft's [MS-XLSB]."""

from collections.abc import Iterator
from functools import cache, partial
from struct import pack, unpack_from

from xlrd import error_text_from_code

from app.project.model.numbers import trimmed
from app.tables.basics.watching import checkpoint
from app.tables.formats.book import Book, Cell, Row, Traits
from app.tables.formats.package import Package
from app.tables.formats.sheets import Sheet, book_of
from app.tables.formats.values import (
    GENERAL,
    NO_VALUE,
    NumberFormat,
    error_cell,
    number_cell,
    number_format,
    row_of,
    truth_cell,
)

_ROW, _BLANK, _SMALL, _ERROR, _TRUTH, _REAL, _TEXT, _SHARED = range(8)
_TEXT_FORMULA, _REAL_FORMULA, _TRUTH_FORMULA, _ERROR_FORMULA = range(8, 12)
_SHORT_CELLS = range(12, 19)  # As _BLANK to _SHARED, but in the column after the last.
_STRING, _FONT, _FORMAT, _STYLE, _COLUMNS, _RICH_TEXT = 19, 43, 44, 47, 60, 62
_END_OF_CELLS, _PROPERTIES, _SHEET, _CALCULATION, _MERGE, _CELL_STYLES = 146, 153, 156, 157, 176, 617
_BYTES_AT_ONCE = 20_000


def open_xlsb(package: Package, main: str) -> Book:
    """A binary workbook as a book. `main` is its workbook part."""
    parts, records = package.links(main, "worksheet"), list(_records(package.read(main)))
    reader, sheets = _Reader(package, main, dict(records)), []
    for data in (data for kind, data in records if kind == _SHEET):
        link = _string(data, 8)
        if link in parts:
            sheets.append(Sheet(_string(data, 12 + 2 * len(link)), partial(reader.rows, parts[link]), data[0] != 0))
    return book_of(sheets)


class _Reader:
    def __init__(self, package: Package, main: str, settings: dict[int, bytes]) -> None:
        self._package = package
        strings, styles = package.linked(main, "sharedStrings"), package.linked(main, "styles")
        records = _records(package.read(strings) if strings else b"")
        self._strings = [trimmed(_string(data, 1)) for kind, data in records if kind == _STRING]
        self._formats, self._struck_styles = _styles(package.read(styles) if styles else b"")
        self._from_1904 = bool(settings.get(_PROPERTIES, b"\0")[0] & 1)
        self._may_be_uncalculated = _CALCULATION not in settings or bool(settings[_CALCULATION][24] & 1)

    def rows(self, part: str, traits: Traits) -> Iterator[Row]:
        content = self._package.read(part)
        calculated = cache(partial(_calculated_columns, content))
        number, column, is_whole = 0, -1, False
        cells: list[tuple[int, Cell]] = []
        for kind, data in _records(content):
            if kind in _SHORT_CELLS:
                kind, data = kind - _SHORT_CELLS.start + _BLANK, pack("<I", column + 1) + data
            if kind == _ROW:
                yield from row_of(number, cells)
                number, column, cells = _whole(data) + 1, -1, []
                if data[11] & 0x10:
                    traits.hide(number)
            elif kind <= _ERROR_FORMULA or kind == _RICH_TEXT:
                column = _whole(data)
                if _whole(data, 4) & 0xFFFFFF in self._struck_styles:
                    traits.strike(number, column)
                is_doubtful = self._may_be_uncalculated and _is_placeholder(kind, data) and column not in calculated()
                cells.append((column, NO_VALUE if is_doubtful else self._value(kind, data)))
            elif kind == _COLUMNS:
                traits.hides_cells |= bool(data[16] & 1)
            elif kind == _MERGE:
                top, bottom, left, right = unpack_from("<4I", data)
                traits.merge(top + 1, left, bottom - top + 1, right - left + 1)
            is_whole |= kind == _END_OF_CELLS
        if not is_whole:
            raise ValueError("the sheet is cut off")
        yield from row_of(number, cells)

    def _value(self, kind: int, data: bytes) -> Cell:
        if kind in (_SMALL, _REAL, _REAL_FORMULA):
            value = _small_number(data[8:12]) if kind == _SMALL else unpack_from("<d", data, 8)[0]
            return number_cell(value, self._formats.get(_whole(data, 4) & 0xFFFFFF, GENERAL), self._from_1904)
        if kind == _SHARED:
            return self._strings[_whole(data, 8)]
        if kind in (_TRUTH, _TRUTH_FORMULA):
            return truth_cell(data[8])
        if kind in (_ERROR, _ERROR_FORMULA):
            return error_cell(error_text_from_code.get(data[8], "#VALUE!"))
        return "" if kind == _BLANK else trimmed(_string(data, 9 if kind == _RICH_TEXT else 8))


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    at = next_checkpoint = 0
    while at < len(content):
        if at >= next_checkpoint:
            checkpoint(at / len(content))
            next_checkpoint = at + _BYTES_AT_ONCE
        kind, at = _packed(content, at)
        size, at = _packed(content, at)
        yield kind, content[at : at + size]
        at += size


def _packed(content: bytes, at: int) -> tuple[int, int]:
    """A number written seven bits to a byte, and where it ends."""
    value = 0
    for shift in (0, 7, 14, 21):
        value |= (content[at] & 0x7F) << shift
        at += 1
        if content[at - 1] < 0x80:
            break
    return value, at


def _whole(data: bytes, at: int = 0) -> int:
    return int(unpack_from("<I", data, at)[0])


def _string(data: bytes, at: int) -> str:
    return data[at + 4 : at + 4 + 2 * _whole(data, at)].decode("utf-16-le", "replace")


def _small_number(data: bytes) -> float:
    """Thirty bits of an integer or of a float, perhaps in hundredths."""
    bits: int = unpack_from("<i", data)[0]
    value: float = bits >> 2 if bits & 2 else unpack_from("<d", pack("<ii", 0, bits & ~3))[0]
    return value / 100 if bits & 1 else value


def _is_placeholder(kind: int, data: bytes) -> bool:
    return kind in (_TEXT_FORMULA, _REAL_FORMULA) and not any(data[8 : 12 if kind == _TEXT_FORMULA else 16])


def _calculated_columns(content: bytes) -> set[int]:
    formulas = (each for each in _records(content) if _TEXT_FORMULA <= each[0] <= _ERROR_FORMULA)
    return {_whole(data) for kind, data in formulas if not _is_placeholder(kind, data)}


def _styles(content: bytes) -> tuple[dict[int, NumberFormat], set[int]]:
    """Each style's number format, and the styles that strike their text through."""
    codes: dict[int, str] = {}
    fonts_strike: list[bool] = []
    styles: list[tuple[int, int]] = []
    for kind, data in _records(content):
        if kind == _FORMAT:
            codes[unpack_from("<H", data)[0]] = _string(data, 2)
        elif kind == _FONT:
            fonts_strike.append(bool(data[2] & 0x08))
        elif kind == _CELL_STYLES:
            styles = []  # Those before were named styles.
        elif kind == _STYLE:
            styles.append(unpack_from("<HH", data, 2))
    formats = {style: number_format(key, codes.get(key)) for style, (key, _) in enumerate(styles)}
    return formats, {style for style, (_, font) in enumerate(styles) if any(fonts_strike[font : font + 1])}
