"""Reads a part list."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Any

from app.project.model.numbers import ZEROS
from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import PART_ROLES, Role
from app.tables.basics.watching import watched
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.readers.declared_columns import cell_reader
from app.tables.readers.measures import measured, sizes_of
from app.tables.readers.station_list import bin_doubts
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import cell_at
from app.tables.vocabulary.part_titles import EVERYONE, stem_and_unit
from app.words import msg
from solver import InputError, Part
from solver.model import checks
from solver.model.checks import name_key, shown
from solver.model.parts import PartError

_BIN_FIELDS = ("station", "family", "number", "pack")
_STOCK = "库存"  # Stock at the line is more often counted in pieces than in boxes.
_ROLES = {column.key: role for role, column in PART_ROLES.items()}


@dataclass(frozen=True)
class PartTable:
    """A part list as read, a part for each row of `table`. The `unsized` lack a bin; `stations` are in its order."""

    table: Table
    parts: Sequence[Part]
    stations: Sequence[str]
    unsized: Sequence[int]
    in_litres: bool
    findings: Sequence[Finding]

    def error(self, row: int, key: str, cause: str) -> InputError:
        """An error at the cell that gave this field of this part."""
        return self.table.error(self.table.rows[row][0], self.column(key), cause)

    def column(self, key: str) -> int | None:
        """The column that gave a part's field, if any did."""
        return next(iter(self.table.columns_of(_ROLES[key])), None)

    def placed(self, error: PartError) -> InputError:
        """The model's error about a part, at its cell in the file."""
        return self.error(error.row, error.key, error.cause)


def read_parts(table: Table, workers: Sequence[str], *, kanban: bool = False) -> PartTable:
    """Reads the parts. Names of stations, part families and worker types get one spelling each."""
    station, part = table.columns_of(Role.STATION)[0], table.columns_of(Role.PART)[0]
    places = _one_spelling(table.read(station, table.name))
    is_heading = [cell_at(x, part) == "" and sum(cell != "" for cell in x) == 1 for _, x in table.rows]
    headed = {name for name, heads in zip(places, is_heading, strict=True) if heads}
    table = replace(table, rows=[row for row, heads in zip(table.rows, is_heading, strict=True) if not heads])
    if not table.rows:
        raise table.error(None, None, msg("has no parts"))
    if len(table.rows) > checks.MAX_PART_ROWS:
        cause = msg(
            "has {rows} rows, over the limit of {most} part rows", rows=len(table.rows), most=checks.MAX_PART_ROWS
        )
        raise table.error(None, None, cause)
    findings: list[Finding] = []
    fields = _fields(table, workers, findings)
    fields["station"] = [name for name, heads in zip(places, is_heading, strict=True) if not heads]
    fields["size"], in_litres = sizes_of(table, fields["container"], fields["left_out"], findings)
    for role, declared in PART_ROLES.items():
        for column in table.columns_of(role)[:1] if declared.key not in fields else ():
            fields[declared.key] = table.read(column, cell_reader(table, column, declared), fields["left_out"])
    unsized = _share_bins(table, fields, kanban)
    parts = []
    for (number, _), values in watched(zip(table.rows, zip(*fields.values(), strict=True), strict=True)):
        try:
            parts.append(Part(**{key: x for key, x in zip(fields, values, strict=True) if x is not None}))
        except InputError as error:
            raise table.error(number, next(iter(table.columns_of(_ROLES[error.place])), None), error.cause) from None
    fed = headed | {each.station for each in parts if not each.left_out}
    findings += [*_about_rows(table, parts), *bin_doubts(table)]
    return PartTable(table, parts, [x for x in dict.fromkeys(places) if x in fed], unsized, in_litres, findings)


def _one_spelling(names: Sequence[str]) -> list[str]:
    firsts: dict[str, str] = {}
    spelled = {name: firsts.setdefault(name_key(name), name) for name in dict.fromkeys(names)}
    return [spelled[name] for name in names]


def _fields(table: Table, workers: Sequence[str], findings: list[Finding]) -> dict[str, list[Any]]:
    """Each field's value in every row, with None for its default."""
    spellings = {name_key(name): name for name in workers}

    def count(cell: Cell) -> int | None:
        return None if cell in ZEROS else table.quantity(cell)

    def carriers(cell: Cell) -> list[str]:
        text = table.text(cell)
        names = [text] if name_key(text) in spellings else map(str.strip, re.split("[,;/|]", text))
        known = [x for x in names if name_key(x) in spellings or (x not in ZEROS and name_key(x) not in EVERYONE)]
        return [spellings.setdefault(name_key(x), x) for x in known]

    def number(cell: Cell) -> str:
        if cell == "":
            raise InputError("", msg("needs a part number"))
        return table.text(cell)

    def read(role: Role, convert: Callable[[Cell], Any], blank: Any = None) -> list[Any]:
        columns = table.columns_of(role)
        return table.read(columns[0], convert, excused=left_out) if columns else [blank] * len(table.rows)

    left_out: list[bool] = []
    left_out = read(Role.LEFT_OUT, table.flag, False)
    fields = {key: read(_ROLES[key], table.text, "") for key in ("rule", "description", "location", "container")}
    families = read(Role.FAMILY, table.text, "")
    fields |= {
        "number": table.read(table.columns_of(Role.PART)[0], number),
        "family": _one_spelling(["" if name in (None, *ZEROS) else name for name in families]),
        "quantity": read(Role.QUANTITY, lambda cell: None if cell == "" else table.quantity(cell)),
        "pack": read(Role.PACK, count),
        "bin": read(Role.BIN, count),
        "workers": read(Role.WORKERS, carriers),
        "left_out": left_out,
    }
    for key in ("weight_kg", "pick_s"):
        fields[key] = exact = read(_ROLES[key], partial(measured, table, _ROLES[key]))
        fields[key] = [None if x is None else round(x, 3) for x in exact]
        if rows := [row[0] for row, x in zip(table.rows, exact, strict=True) if x and abs(round(x, 3) - x) > 1e-9]:
            findings.append(table.finding(Note.ROUNDED, rows, table.columns_of(_ROLES[key])[0]))
    for key in ("quantity", "pack"):
        for column in table.columns_of(_ROLES[key]):
            values = zip(table.rows, fields[key], left_out, strict=True)
            if rows := [row[0] for row, x, is_out in values if x is None and not is_out]:
                findings.append(table.finding(Note.BLANK_IS_ONE, rows, column))
            odd = (split for x in set(table.column(column)) if isinstance(x, str) and (split := titles.split_count(x)))
            if example := next((" ".join(x) for x in odd if not titles.is_piece(x[1])), ""):
                findings.append(table.finding(Doubt.UNKNOWN_UNIT, column=column, example=shown(example)))
    fields["rule"] = ["" if rule in ZEROS else rule for rule in fields["rule"]]
    return fields


def _share_bins(table: Table, fields: dict[str, list[Any]], kanban: bool) -> list[int]:
    """A size that one row of a bin gives holds for the others. Returns the rows of bins that have none."""
    bins, left_out = fields["bin"], fields["left_out"]
    keys = []
    for station, family, number, pack in zip(*map(fields.__getitem__, _BIN_FIELDS), strict=True):
        has_cards = kanban and (pack or 1) > 1
        keys.append((station, number if has_cards else family or number, has_cards))
    firsts: dict[tuple[str, str, bool], int] = {}
    for row, key in enumerate(keys):
        if bins[row] is None or left_out[row]:
            continue
        first = firsts.setdefault(key, row)
        has_boxes = any((fields["pack"][x] or 1) > 1 for x in (first, row))  # The model judges those.
        if bins[first] != bins[row] and not has_boxes:
            cause = msg(
                "is {bin}, but row {row:d} of the same part family says {other}",
                bin=bins[row],
                row=table.rows[first][0],
                other=bins[first],
            )
            raise table.error(table.rows[row][0], table.columns_of(Role.BIN)[0], cause)
    unsized = [row for row, key in enumerate(keys) if key not in firsts and not left_out[row]]
    for row, key in enumerate(keys):
        if bins[row] is None:
            bins[row] = bins[firsts[key]] if key in firsts else 1
    return unsized


def _overlap(parts: Sequence[Part]) -> bool:
    """Whether any two of these rows are valid on the same day."""
    in_turn = sorted(parts, key=lambda part: part.valid_from)
    return any(not earlier.valid_to or later.valid_from <= earlier.valid_to for earlier, later in pairwise(in_turn))


def _about_rows(table: Table, parts: Sequence[Part]) -> Iterator[Finding]:
    alike, left_out = defaultdict(list), []
    for (number, _), part in zip(table.rows, parts, strict=True):
        if part.left_out:
            left_out.append(number)
        else:
            alike[part.station, part.number, part.rule.casefold().replace(" ", "")].append((number, part))
    again = {key: [number for number, _ in each] for key, each in alike.items() if _overlap([x for _, x in each])}
    if again:
        rows = sorted(row for each in again.values() for row in each)
        names = [msg("{part} at {station}", part=shown(number), station=station) for station, number, _ in again]
        yield table.finding(Doubt.REPEATED_PART, rows, parts=names)
    for column in table.columns_of(Role.BIN) if any(part.pack > 1 for part in parts) else ():
        unit = stem_and_unit(table.title(column))[1] or table.units.get(column, "").strip("()[]")
        if titles.is_piece(unit) and not unit.startswith("unit"):
            yield table.finding(Doubt.BIN_IN_PIECES, column=column)
    in_pieces = [x for x in table.columns_of(Role.BIN) if _STOCK in table.title(x) and x not in table.chosen]
    if in_pieces and any(part.pack > 1 and part.bin >= part.pack for part in parts):
        yield table.finding(Doubt.BIN_IN_PIECES, column=in_pieces[0])
    if left_out:
        yield table.finding(Note.LEFT_OUT, left_out)
