"""Works out what each column of a table holds. The roles also say which way round the table is."""

from collections.abc import Collection, Sequence
from fnmatch import fnmatchcase

from app.tables import vocabulary
from app.tables.cells import cell_text, column_letters, is_word, rough_number
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.source import ROLES, Kind, Role
from app.tables.vocabulary import cycle_number, name_key
from solver.model.checks import shown

Roles = dict[int, Role]

_SAMPLE = 300
_NO_STATION = (Role.VEHICLE, Role.SHIFT)
_SURELY_A_COUNT = 5
_LARGEST_USUAL_QUANTITY = 50


def _titled(table: Table, wanted: Sequence[Role]) -> Roles:
    """The first column whose title names each role."""
    found: dict[Role, int] = {}
    for column, title in table.titles.items():
        with_unit = f"{title} ({table.units[column].strip('()[]')})" if table.units.get(column) else title
        if (role := vocabulary.role_of(with_unit)) is not None and role in wanted:
            found.setdefault(role, column)
    return {column: role for role, column in found.items()}


def _mostly_words(cells: Sequence[Cell]) -> bool:
    return 2 * sum(map(is_word, cells)) > sum(cell != "" for cell in cells)


def _counts_up(cells: Sequence[Cell]) -> bool:
    numbers = [cycle_number(cell_text(cell)) for cell in cells if cell != ""]
    return bool(numbers) and any(numbers == list(range(start, start + len(numbers))) for start in (0, 1))


def _is_remark(table: Table, column: int) -> bool:
    """Words and never a number. One bad cell among numbers is an error instead."""
    cells = table.column(column, _SAMPLE)
    if any(rough_number(cell) is not None for cell in cells):
        return False
    remarks = sum(is_word(cell) and not vocabulary.stands_for_a_number(cell_text(cell)) for cell in cells)
    return vocabulary.is_aside(table.title(column)) or 2 * remarks > len(cells)


def _station_rows(table: Table, name_column: int) -> Roles:
    def holds_quantities(column: int) -> bool:
        title = table.title(column)
        if cycle_number(title) is not None:
            return True
        return _is_plain(title) and (bool(title) or not table.titles) and not _is_remark(table, column)

    columns = [column for column in table.columns if column != name_column and holds_quantities(column)]
    # Beside a run of numbered cycles, a column such as Min or Max is something else.
    numbered = [column for column in columns if cycle_number(table.title(column)) is not None]
    are_cycles = table.source.kind is Kind.DEMAND and len(numbered) > 1
    return {name_column: Role.STATION, **dict.fromkeys(numbered if are_cycles else columns, Role.QUANTITY)}


def _is_plain(title: str) -> bool:
    """Not a word that means something else than a station, a model or a cycle."""
    return not any(
        test(title) for test in (vocabulary.role_of, vocabulary.is_counter, vocabulary.is_aside, vocabulary.is_total)
    )


def _station_columns(table: Table, roles: Roles, stations: Collection[str]) -> Roles:
    def is_station(column: int) -> bool:
        title = table.title(column)
        if name_key(title) in stations:
            return True
        is_extra = vocabulary.is_total(title) or vocabulary.is_aside(title) or vocabulary.role_of(title) in _NO_STATION
        return (bool(title) or not table.titles) and not is_extra and not _is_remark(table, column)

    return roles | {x: Role.QUANTITY for x in table.columns if x not in roles and is_station(x)}


def _demand(table: Table, stations: Collection[str]) -> Roles:
    titled = _titled(table, ROLES[Kind.DEMAND])
    by_role = {role: column for column, role in titled.items()}
    has_names = Role.STATION in by_role and name_key(table.title(by_role[Role.STATION])) not in stations
    if Role.CYCLE in by_role and has_names:
        others = [x for x in table.titles if x not in titled and _is_plain(table.title(x)) and not _is_remark(table, x)]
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
    corner, down = table.title(column), table.column(column, _SAMPLE)
    across = [title for other, title in table.titles.items() if other != column and not vocabulary.is_total(title)]
    says_station = vocabulary.role_of(corner) is Role.STATION
    if _mostly_words(down):
        if _counts_up(down) and not _counts_up(across):
            return Role.CYCLE  # "Cycle 1", "Cycle 2"
        return None if vocabulary.is_aside(corner) or vocabulary.role_of(corner) is Role.VEHICLE else Role.STATION
    if name_key(corner) in stations:
        return None
    if says_station:
        return Role.CYCLE if _counts_up(down) and not _counts_up(across) else Role.STATION
    if not corner and _counts_up(across) and not _counts_up(down):
        return Role.STATION  # Stations that go by numbers.
    is_count = _counts_up(down) and (not corner or len(down) >= _SURELY_A_COUNT)
    return Role.CYCLE if is_count or vocabulary.is_counter(corner) else None


def _usage(table: Table, stations: Collection[str], models: Collection[str]) -> Roles:
    titled = _titled(table, ROLES[Kind.USAGE])
    if len(titled) == 3:
        return titled
    first = next((column for column, role in titled.items() if role is not Role.QUANTITY), table.columns[0])
    down = {name_key(cell_text(cell)) for cell in table.column(first)}
    across = {name_key(title) for column, title in table.titles.items() if column != first}
    votes = sum(x in models for x in across) - sum(x in models for x in down)
    if votes > 0 or (votes == 0 and titled.get(first) is Role.STATION):
        named = {x: Role.QUANTITY for x, title in table.titles.items() if x != first and name_key(title) in models}
        return _station_rows(table, first) | named
    return _station_columns(table, {first: Role.MODEL}, stations)


def _sequence(table: Table, patterns: Sequence[str], models: Collection[str] | None) -> Roles:
    roles = _titled(table, (Role.VEHICLE,))
    if models is not None:
        hits = {x: sum(name_key(cell_text(cell)) in models for cell in table.column(x, _SAMPLE)) for x in table.columns}
        likeliest = max(hits, key=hits.__getitem__)
        roles |= _titled(table, (Role.QUANTITY,))
        return roles | (_titled(table, (Role.MODEL,)) or ({likeliest: Role.MODEL} if hits[likeliest] else {}))
    if patterns:
        return roles | _matching(table, patterns)
    for column, title in table.titles.items():
        numbers = [rough_number(cell) for cell in table.column(column, _SAMPLE) if cell != ""]
        is_small = all(each is not None and each <= _LARGEST_USUAL_QUANTITY for each in numbers)
        if is_small and _is_plain(title):
            roles[column] = Role.QUANTITY
    return _titled(table, (Role.MODEL,)) | roles


def _matching(table: Table, patterns: Sequence[str]) -> Roles:
    roles, idle = {}, []
    for pattern in patterns:
        key = name_key(pattern)
        found = [x for x, title in table.titles.items() if name_key(title) == key or fnmatchcase(name_key(title), key)]
        roles.update(dict.fromkeys(found, Role.QUANTITY))
        idle += [pattern] * (not found)
    if not roles:
        titles = ", ".join(list(table.titles.values())[:20])
        raise table.error(table.header_row, None, f"no column matches {', '.join(patterns)}; the columns are {titles}")
    for pattern in idle:
        table.note(f"warning: no column matches {shown(pattern)}")
    return roles


def detect_roles(
    table: Table, stations: Collection[str] = (), models: Collection[str] | None = None, patterns: Sequence[str] = ()
) -> Roles:
    """The source's own choices win. `stations` and `models` are names known from other tables, as keys."""
    match table.source.kind:
        case Kind.DEMAND:
            roles = _demand(table, stations)
        case Kind.USAGE:
            roles = _usage(table, stations, models or ())
        case Kind.SEQUENCE:
            roles = _sequence(table, patterns, models)
        case Kind.STATIONS:
            roles = _titled(table, ROLES[Kind.STATIONS])
    chosen = {column: role for column, role in table.source.roles.items() if column in table.columns}
    taken = set(chosen.values()) - {Role.QUANTITY}
    roles = {column: role for column, role in roles.items() if role not in taken} | chosen
    return {column: role for column, role in sorted(roles.items()) if role is not Role.SKIP}


def columns_of(roles: Roles, role: Role) -> list[int]:
    return [column for column, each in roles.items() if each is role]


def check_unused(table: Table, roles: Roles) -> None:
    """Says which columns are skipped. A value just past the titles means a shifted row, and is an error."""
    unused = [column for column in table.columns if column not in roles]
    for column in unused:
        cells = table.column(column)
        is_beside = column not in table.titles and column not in table.source.roles and column - 1 in table.titles
        if (
            is_beside
            and (odd := next((x for x, cell in enumerate(cells) if rough_number(cell) is not None), None)) is not None
        ):
            raise table.error(table.rows[odd][0], column, "holds a number, but the column has no title")
    if unused:
        names = [shown(table.titles[x]) if x in table.titles else column_letters(x) for x in unused[:10]]
        table.note(f"skipped column{'s' * (len(unused) > 1)} {', '.join(names)}{', …' * (len(unused) > 10)}")
