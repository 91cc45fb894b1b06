"""Reads a station list."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from app.project.sheets.fields import has_sides
from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import STATION_ROLES, Role
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.readers.declared_columns import cell_reader
from app.tables.readers.quantities import names_down
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_text, is_running_number, rough_number
from app.tables.vocabulary.part_titles import FACTORS, stem_and_unit
from app.words import msg
from solver.model import checks

# A station's fields, as far as the list gives them.
Listed = dict[str, Any]

_SHORTEST_LOCATION = 3
_VOLUMES = FACTORS[Role.SIZE].keys() - {"slots", "cart space"}


def read_stations(table: Table, walking_speed: float) -> tuple[list[Listed], list[Finding]]:
    """Each listed station's fields, and the findings about them."""
    if Role.STATION not in table.roles.values():
        raise table.error(table.header_row, None, msg('has no column titled "Station" or "Name"'))
    with table.at(None, None):
        checks.line_size(len(table.rows), [])

    def walk_s(cell: Cell, per_second: float = 1) -> float | None:
        if cell == "":
            return None
        walk = checks.number("", table.number(cell), 0, checks.MAX_SECONDS)
        return checks.seconds("", round(walk / per_second, 3))

    readers: dict[Role, tuple[str, Callable[[Cell], Any]]] = {
        Role.PART: ("part", table.text),
        Role.BIN: ("bin", lambda cell: None if cell == "" else table.parts(_bare(cell, Role.BIN))),
        Role.WALK_M: ("walk_s", lambda cell: walk_s(_bare(cell, Role.WALK_M), walking_speed)),
        Role.WALK_S: ("walk_s", lambda cell: walk_s(_bare(cell, Role.WALK_S))),
    }
    for role, declared in STATION_ROLES.items():
        for column in table.columns_of(role)[:1] if role not in (*readers, Role.STATION) else ():
            readers[role] = declared.key, cell_reader(table, column, declared)
    listed: list[Listed] = [{"name": x} for x in names_down(table, table.columns_of(Role.STATION)[0])]
    for role, (key, convert) in readers.items():
        for column in table.columns_of(role)[:1]:
            is_foreign = titles.has_foreign_unit(f"{table.title(column)} {table.units.get(column, '')}")
            if key == "walk_s" and is_foreign and column not in table.chosen:
                raise table.error(table.header_row, column, msg("must be in seconds or metres"))
            for station, value in zip(listed, table.read(column, convert), strict=True):
                if value is not None:
                    station[key] = value
    for station in (x for x in listed if "rack" in x):
        station.setdefault("rack_is_assumed", False)  # The base's mark does not go for a rack that the list gives.
    findings = list(bin_doubts(table))
    if Role.WALK_M in table.roles.values() and Role.WALK_S not in table.roles.values():
        findings.append(table.finding(Note.METRES, speed=walking_speed))
    return listed, findings


def racks_in_litres(tables: Iterable[Table]) -> Iterator[Finding]:
    """Warns of racks given by their sides or in a volume, for a line whose sizes may count something else."""
    for table in tables:
        for column in table.columns_of(Role.RACK):
            has_volumes = stem_and_unit(table.title(column))[1] in _VOLUMES and any(table.column(column))
            if has_volumes or any(map(has_sides, table.values(column))):
                yield table.finding(Doubt.RACK_IN_LITRES, column=column)


def _bare(cell: Cell, role: Role) -> Cell:
    """Without the unit, if that is the column's own."""
    split = titles.split_count(cell_text(cell))
    return split[0] if split and titles.is_unit_of(role, split[1]) else cell


def bin_doubts(table: Table) -> Iterator[Finding]:
    """Warns of a Bin column that holds places in a warehouse: codes of one length, each used once."""

    def is_rival(other: int, title: str) -> bool:
        is_size = titles.mentions_quantity(title) or titles.role_of(title) is Role.BIN
        return is_size and other not in table.roles and rough_number(table.column(other, 1)[0]) is not None

    for column in (x for x in table.columns_of(Role.BIN) if x not in table.chosen):
        codes = [cell_text(cell) for cell in table.column(column) if cell != ""]
        if not codes or not all(map(str.isdecimal, codes)) or len(set(codes)) < len(codes):
            continue
        is_bare = len(table.title(column).split()) == 1
        # Sizes that large are round numbers.
        are_codes = min(map(len, codes)) >= _SHORTEST_LOCATION and any(int(x) % 5 and int(x) % 4 for x in codes)
        are_codes = are_codes or (min(map(len, codes)) > _SHORTEST_LOCATION and any(int(x) % 250 for x in codes))
        are_padded = any(len(code) > 1 and code.startswith("0") for code in codes)
        has_rival = any(is_rival(*each) for each in table.titles.items())
        if are_padded or (is_bare and (are_codes or has_rival or is_running_number(list(map(int, codes))))):
            yield table.finding(Doubt.BIN_IS_A_PLACE, column=column, example=codes[0])
