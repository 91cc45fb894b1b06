"""Works out what each column of a table holds. The roles also say which way round the table is."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from app.project.sheets.fields import has_sides
from app.tables.basics.source import ROLES, Role, TableKind, may_be_in_several_columns
from app.tables.formats.book import Cell
from app.tables.layout.bom_roles import with_bom_roles
from app.tables.layout.dead_rows import status_roles
from app.tables.layout.part_roles import part_roles, usage_roles
from app.tables.layout.sequence_roles import with_sequence_roles
from app.tables.layout.table import SAMPLE, Roles, Table
from app.tables.layout.vehicle_roles import Asked, with_vehicle_roles
from app.tables.layout.vehicle_words import VehicleWords
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_text, date_in, is_word, rough_number
from app.tables.vocabulary.titles import cycle_number, is_plain, rough_quantity
from solver.model.checks import name_key

_NO_STATION = (Role.VEHICLE, Role.SHIFT)
_SURELY_A_COUNT = 5


@dataclass(frozen=True)
class Known:
    """Names from the import's other tables, as keys, and the user's patterns for a sequence's station columns."""

    stations: Collection[str] = ()
    models: Collection[str] | None = None
    patterns: Sequence[str] = ()
    asked: Asked | None = None  # With a part list.
    vehicles: VehicleWords = field(default_factory=VehicleWords)
    goes_by_usage: bool = False  # With no sequence, a part list's daily usage and take rates count.


def _mostly_words(cells: Sequence[Cell]) -> bool:
    """Marks and units repeat, and names such as X and Y do not."""
    words = list(filter(is_word, cells))
    units = [split[1] if (split := titles.split_count(cell_text(x))) else x for x in words]
    are_quantities = all(rough_quantity(x) is not None for x in words) and len(set(units)) < len(cells)
    return 2 * len(words) > sum(cell != "" for cell in cells) and not are_quantities


def _counts_up(cells: Sequence[Cell]) -> bool:
    """A few words may stand among the numbers, as the labels of totals do."""
    found = [cycle_number(cell_text(cell)) for cell in cells if cell != ""]
    numbers = [number for number in found if number is not None]
    return 3 * len(numbers) > 2 * len(found) and any(
        numbers == list(range(start, start + len(numbers))) for start in (0, 1)
    )


def _mostly_rises(cells: Sequence[Cell]) -> bool:
    return 2 * sum(b == a + 1 for a, b in pairwise(rough_number(cell) or 0 for cell in cells)) >= len(cells)


def _is_remark(table: Table, column: int) -> bool:
    """Words and never a number. One bad cell among numbers is an error instead."""
    cells = table.column(column, SAMPLE)
    if any(rough_number(cell) is not None for cell in cells):
        return False
    if not titles.is_remark_title(table.title(column)) and not _mostly_words(cells):
        return False
    remarks = sum(is_word(cell) and not titles.stands_for_a_number(cell_text(cell)) for cell in cells)
    return titles.is_remark_title(table.title(column)) or 2 * remarks > len(cells)


def _station_rows(table: Table, name_column: int) -> Roles:
    def holds_quantities(column: int) -> bool:
        title = table.title(column)
        if cycle_number(title) is not None:
            return True
        return is_plain(title) and (bool(title) or not table.titles) and not _is_remark(table, column)

    columns = [column for column in table.columns if column != name_column and holds_quantities(column)]
    # Beside a run of numbered cycles, a column such as Min or Max is something else.
    numbered = [column for column in columns if cycle_number(table.title(column)) is not None]
    are_cycles = table.source.kind is TableKind.DEMAND and len(numbered) > 1
    return {name_column: Role.STATION, **dict.fromkeys(numbered if are_cycles else columns, Role.QUANTITY)}


def _station_columns(table: Table, roles: Roles, stations: Collection[str]) -> Roles:
    def is_station(column: int) -> bool:
        title = table.title(column)
        if name_key(title) in stations:
            return True
        is_extra = titles.is_total(title) or titles.is_remark_title(title) or titles.role_of(title) in _NO_STATION
        is_extra = is_extra or (titles.is_counter(title) and _mostly_rises(table.column(column, SAMPLE)))
        return (bool(title) or not table.titles) and not is_extra and not _is_remark(table, column)

    return roles | {x: Role.QUANTITY for x in table.columns if x not in roles and is_station(x)}


def _demand(table: Table, stations: Collection[str]) -> Roles:
    titled = table.titled(ROLES[TableKind.DEMAND])
    by_role = {role: column for column, role in titled.items()}
    has_names = Role.STATION in by_role and name_key(table.title(by_role[Role.STATION])) not in stations
    if Role.CYCLE in by_role and has_names:
        others = [x for x in table.titles if x not in titled and is_plain(table.title(x)) and not _is_remark(table, x)]
        return titled if Role.QUANTITY in by_role else titled | dict.fromkeys(others, Role.QUANTITY)
    if Role.CYCLE in by_role:
        return _station_columns(table, {by_role[Role.CYCLE]: Role.CYCLE}, stations)
    first = by_role.get(Role.STATION, table.columns[0])
    role = _role_of_first_column(table, first, stations)
    if role is Role.STATION:
        return _station_rows(table, first)
    return _station_columns(table, {first: role} if role else {}, stations)


def _role_of_first_column(table: Table, column: int, stations: Collection[str]) -> Role | None:
    """Where no title says Cycle: whether it names stations, numbers cycles, or does neither."""
    corner, down = table.title(column), table.column(column, SAMPLE)
    across = [title for other, title in table.titles.items() if other != column and not titles.is_total(title)]
    says_station = titles.role_of(corner) is Role.STATION
    if _mostly_words(down):
        if _counts_up(down) and not _counts_up(across):
            return Role.CYCLE  # "Cycle 1", "Cycle 2"
        is_dated = not says_station and bool(date_in(cell_text(down[0])))
        return (
            None
            if is_dated or titles.is_remark_title(corner) or titles.role_of(corner) is Role.VEHICLE
            else Role.STATION
        )
    if name_key(corner) in stations:
        return None
    if says_station:
        return Role.CYCLE if _counts_up(down) and not _counts_up(across) else Role.STATION
    if not corner and _counts_up(across) and not _counts_up(down):
        return Role.STATION  # Stations that go by numbers.
    is_count = _counts_up(down) and (not corner or len(down) >= _SURELY_A_COUNT or is_word(down[-1]))
    return Role.CYCLE if is_count or titles.is_counter(corner) else None


def _untitled_long_usage(table: Table, models: Collection[str]) -> Roles:
    """Models that repeat, another column of names, and one of numbers."""
    named = [x for x in table.columns if _mostly_words(table.column(x, SAMPLE))]
    if len(table.columns) != 3 or len(named) != 2:
        return {}
    keys = {x: [name_key(cell_text(cell)) for cell in table.column(x, SAMPLE)] for x in named}
    station, model = sorted(named, key=lambda x: sum(key in models for key in keys[x]))
    if len(set(keys[model]) - {""}) == len(keys[model]) or not any(key in models for key in keys[model]):
        return {}
    return dict.fromkeys(table.columns, Role.QUANTITY) | {station: Role.STATION, model: Role.MODEL}


def _usage(table: Table, stations: Collection[str], models: Collection[str]) -> Roles:
    titled = table.titled(ROLES[TableKind.USAGE])
    if len(titled) == 3:
        return titled
    if long_form := _untitled_long_usage(table, models):
        return long_form
    first = next((column for column, role in titled.items() if role is not Role.QUANTITY), table.columns[0])
    down = {name_key(cell_text(cell)) for cell in table.column(first)}
    across = {name_key(title) for column, title in table.titles.items() if column != first}
    votes = sum(x in models for x in across) - sum(x in models for x in down)
    if votes > 0 or (votes == 0 and titled.get(first) is Role.STATION):
        named = {x: Role.QUANTITY for x, title in table.titles.items() if x != first and name_key(title) in models}
        return _station_rows(table, first) | named
    return _station_columns(table, {first: Role.MODEL}, stations)


def _names_racks(table: Table, column: int) -> bool:
    """A column titled Rack may say which rack it is, and not how large."""
    cells = [cell for cell in table.column(column, SAMPLE) if cell != ""]
    are_sizes = any(has_sides(cell_text(cell)) for cell in cells)
    return not are_sizes and (_mostly_words(cells) or (len(cells) >= _SURELY_A_COUNT and _mostly_rises(cells)))


def _station_list(table: Table, mentioned: Collection[str]) -> Roles:
    """The names are in the column that agrees best with the other tables."""
    axes = {axis: column for column, title in reversed(table.titles.items()) if (axis := titles.axis_of(title))}
    roles = table.titled(ROLES[TableKind.STATIONS]) | {column: axis for axis, column in axes.items()}
    roles = {x: role for x, role in roles.items() if role is not Role.RACK or not _names_racks(table, x)}
    titled = [x for x, role in roles.items() if role is Role.STATION]
    others = [x for x in table.columns if x not in roles and _mostly_words(table.column(x, SAMPLE))]
    hits = {x: len({name_key(cell_text(y)) for y in table.column(x)}.intersection(mentioned)) for x in titled + others}
    if not any(hits.values()):
        return roles
    return {x: role for x, role in roles.items() if x not in titled} | {max(hits, key=hits.__getitem__): Role.STATION}


def with_roles(table: Table, known: Known) -> Table:
    """The table with a role for each column that is to be read. The source's own choices win."""
    match table.source.kind:
        case TableKind.DEMAND:
            roles = _demand(table, known.stations)
        case TableKind.USAGE:
            roles = _usage(table, known.stations, known.models or ())
        case TableKind.PARTS:
            roles = part_roles(table, known.stations) | (usage_roles(table) if known.goes_by_usage else {})
        case TableKind.SEQUENCE if known.asked:
            table = with_vehicle_roles(table, known.asked)
            roles = dict(table.roles)
        case TableKind.SEQUENCE:
            table = with_sequence_roles(table, known.patterns, known.models)
            roles = dict(table.roles)
        case TableKind.STATIONS:
            roles = _station_list(table, known.stations)
    chosen = {column: role for column, role in table.chosen.items() if column in table.columns}
    taken = {role for role in chosen.values() if not may_be_in_several_columns(role, table.source.kind)}
    roles = {column: role for column, role in roles.items() if role not in taken} | chosen
    table = replace(table, roles={column: role for column, role in sorted(roles.items()) if role is not Role.SKIP})
    if table.source.kind is TableKind.PARTS:
        return with_bom_roles(table, known.vehicles)
    if table.source.kind is TableKind.SEQUENCE:
        return table.with_roles(status_roles(table, table.free_columns))
    return table
