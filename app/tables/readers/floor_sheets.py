"""The floor plan in a workbook written by Linefeed: its sheets, and how they are read back."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from app.project.model.numbers import simplest
from app.tables.basics.source import Source
from app.tables.formats.book import Book, Cell
from app.tables.layout.framing import HEAD_ROWS
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import cell_text
from app.tables.vocabulary.titles import spellings_of
from app.words import Message, msg, say, tr
from solver import Aisle, Floor, InputError, Supermarket
from solver.model import checks
from solver.model.checks import name_key, shown
from solver.model.floor import MAX_AISLES, MAX_METRES, MAX_POINTS, MAX_SUPERMARKETS

_POINTS, _AISLES = msg("Floor points"), msg("Floor aisles")
_MARKETS, _STATIONS = msg("Floor supermarkets"), msg("Floor stations")
_TITLES = {
    _POINTS: (msg("Point"), msg("X (m)"), msg("Y (m)")),
    _AISLES: (msg("From point"), msg("To point"), msg("One-way")),
    _MARKETS: (msg("Supermarket"), msg("Point")),
    _STATIONS: (msg("Station"), msg("Point")),
}
_MOST_ROWS = {_POINTS: MAX_POINTS, _AISLES: MAX_AISLES, _MARKETS: MAX_SUPERMARKETS, _STATIONS: checks.MAX_STATIONS}

Rows = Sequence[Sequence[str | float]]


def floor_sheets(floor: Floor) -> Iterator[tuple[str, Sequence[str], Rows]]:
    """Each sheet's name, titles and rows. Points count from 1."""
    rows: dict[Message, Rows] = {
        _POINTS: [(number, *map(simplest, point)) for number, point in enumerate(floor.points, 1)],
        _AISLES: [(x.start + 1, x.end + 1, tr("yes") if x.one_way else tr("no")) for x in floor.aisles],
        _MARKETS: [(market.name, market.point + 1) for market in floor.supermarkets],
        _STATIONS: [(name, point + 1) for name, point in floor.stations.items()],
    }
    return ((say(name), list(map(say, titles)), rows[name]) for name, titles in _TITLES.items())


def read_floor_sheets(book: Book, source: Source, line: Sequence[str]) -> Floor | None:
    """None if the workbook has no such sheets. The place of a station that is not on the `line` is left out."""
    present = {kind: sheet for kind in _TITLES for sheet in book.sheets if name_key(sheet) in spellings_of(kind)}
    if not present:
        return None
    found, lacking = list(present.values()), [say(kind) for kind in _TITLES if kind not in present]
    if lacking:
        raise InputError(
            str(source.path),
            msg("has the sheet {found}, but lacks {lacking}", found=shown(found[0]), lacking=shown(lacking[0])),
        )
    points, aisles, markets, stations = (_Sheet(book, source, present[name], name) for name in _TITLES)
    labels = {name_key(label): index for index, label in enumerate(points.names(0))}

    def point(cell: Cell) -> int:
        key = name_key(Table.text(cell))
        if not key:
            raise InputError("", msg("needs a point"))
        if key not in labels:
            sheet = shown(points.table.sheet)
            raise InputError("", msg("the sheet {sheet} has no point {point}", sheet=sheet, point=shown(key)))
        return labels[key]

    def points_in(sheet: _Sheet, place: int) -> list[int]:
        return sheet.table.read(sheet.columns[place], point)

    one_way = aisles.table.read(aisles.columns[2], Table.flag)
    places = dict(zip(map(name_key, stations.names(0)), points_in(stations, 1), strict=True))
    return Floor(
        list(zip(points.metres(1), points.metres(2), strict=True)),
        list(map(Aisle, points_in(aisles, 0), points_in(aisles, 1), one_way)),
        list(map(Supermarket, markets.names(0, key=str), points_in(markets, 1))),
        {name: places[name_key(name)] for name in line if name_key(name) in places},
    )


class _Sheet:
    """Every row under the titles is data, and there may be none. `columns` are in the order of the titles."""

    def __init__(self, book: Book, source: Source, sheet: str, kind: Message) -> None:
        table, wanted, most = Table(source, sheet), list(map(spellings_of, _TITLES[kind])), _MOST_ROWS[kind]
        try:
            rows = list(islice(book.rows(sheet), HEAD_ROWS + most + 1))
        except InputError as error:
            raise error.within(table.place) from None
        for index, (number, cells) in enumerate(rows[:HEAD_ROWS]):
            titles = [name_key(cell_text(cell)) for cell in cells]
            matches = [[x for x, title in enumerate(titles) if title in spellings] for spellings in wanted]
            if all(matches):
                self.table = replace(table, header_row=number, header=cells, rows=rows[index + 1 :])
                self.columns = [columns[0] for columns in matches]
                break
        else:
            raise InputError(
                table.place, msg("needs the columns {titles}", titles=[shown(say(x)) for x in _TITLES[kind]])
            )
        if len(self.table.rows) > most:
            raise InputError(table.place, msg("is over the limit of {most} rows", most=most))

    def names(self, place: int, key: Callable[[str], str] = name_key) -> list[str]:
        column, rows = self.columns[place], dict[str, int]()
        names = self.table.read(column, Table.name)
        for (row, _), name in zip(self.table.rows, names, strict=True):
            if (earlier := rows.setdefault(key(name), row)) != row:
                raise self.table.error(row, column, msg("{name} is in row {row:d} too", name=shown(name), row=earlier))
        return names

    def metres(self, place: int) -> list[float]:
        def read(cell: Cell) -> float:
            if cell == "":
                raise InputError("", msg("is empty, but a point needs both X and Y"))
            return checks.number("", self.table.number(cell), -MAX_METRES, MAX_METRES)

        return self.table.read(self.columns[place], read)
