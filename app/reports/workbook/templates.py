"""Workbooks to fill in. Each imports as it is."""

from collections.abc import Callable, Mapping, Sequence

from app.project.model.project import METRES
from app.project.sheets.column_titles import DISTANCE_UNITS, titled
from app.reports.workbook.xlsx_writer import SheetContent, Value, workbook_bytes
from app.tables.basics.source import Role, TableKind
from app.tables.vocabulary.titles import OPTIONS_TITLE, OWN_TITLES, SHEET_NAMES
from app.words import msg, say, tr
from solver import Part, Station
from solver.model.columns import Column, Unit, columns_of

Sheets = dict[TableKind, tuple[Sequence[str], Sequence[Sequence[Value]]]]

_STATIONS = (msg("Dashboard"), msg("Seats"), msg("Sunroof"))
_WALKS_M = (0, 7.5, 6)
_MODELS = ("Base", "Sport", "Base", "Family", "Sport", "Base")
_USAGE = {"Base": [1, 2, 0], "Sport": [1, 2, 1], "Family": [1, 3, 0]}
_BUILDS = [("", "red"), ("NAV", "black"), ("NAV", "white"), ("NAV ROOF", "red"), ("", "black"), ("", "white")]
_PARTS: dict[str, Sequence[Value]] = {
    "station": [_STATIONS[place] for place in (0, 0, 0, 1, 1, 2)],
    "number": ["0100-1", "0100-2", "0190-6", "0200-1", "0200-2", "0300-1"],
    "description": [
        msg("Display, plain"),
        msg("Display, navigation"),
        msg("Screw M6"),
        msg("Headrest, red"),
        msg("Headrest, black"),
        msg("Sunroof"),
    ],
    "family": [msg("Display"), msg("Display"), None, msg("Headrest"), msg("Headrest"), None],
    "rule": ["NOT NAV", "NAV", None, "Colour = red", "Colour != red", "Sport OR (Family AND ROOF)"],
    "quantity": [1, 1, 4, 2, 2, 1],
    "pack": [1, 1, 200, 1, 1, 1],
    "bin": [12, 12, 2, 20, 20, 6],
    "size": [1, 1, 1, 0.5, 0.5, 4],
    "weight_kg": [0.8, 1.1, 0.004, 0.9, 0.9, 11],
    "location": ["A-01", "A-02", "K-17", "B-01", "B-02", "C-01"],
    "other_pack": [None, None, None, 8, 8, None],
    "other_size": [None, None, None, 3, 3, None],
    "other_pick_s": [None, None, None, 4, 4, None],
    "other_cost": [None, None, None, 1.5, 1.5, None],
}
_HELP = {
    TableKind.STATIONS: msg(
        "One row for each station, in line order. Walk is from the station before, in (m) or (s). "
        "Rack is optional: the room beside the line, for a design."
    ),
    TableKind.DEMAND: msg(
        "One row for each cycle and one column for each station. Add sheets Demand 2, Demand 3 for more days."
    ),
    TableKind.SEQUENCE: msg("One row for each vehicle, in build order. Format the ids as text to keep leading zeros."),
    TableKind.USAGE: msg("The parts that one vehicle of each model takes at each station."),
    TableKind.PARTS: msg(
        "One row for each part number at a station. Rule says which vehicles take it; empty means all. "
        "Pack is the pieces in a box, or 1 for a part picked in sequence. A part family's variants share a bin. "
        "The Other columns are optional: how else the part could be fed, for a design."
    ),
}


def _title(column: Column) -> str:
    if isinstance(column.unit, Unit):
        return titled(column.title, DISTANCE_UNITS[METRES] if column.unit is Unit.DISTANCE else "")
    return titled(column.title, column.unit)


def _declared(record_type: type, cells: Mapping[str, Sequence[Value]]) -> tuple[list[str], list[Sequence[Value]]]:
    """The titles and rows of these declared columns."""
    return [_title(columns_of(record_type)[key]) for key in cells], list(zip(*cells.values(), strict=True))


def _bare_stations() -> Sheets:
    cells: dict[str, Sequence[Value]] = {
        "name": _STATIONS,
        "part": ["P-100", "P-200", "P-300"],
        "bin": [8, 12, 4],
        "walk_s": _WALKS_M,
        "new_section": [tr("no")] * len(_STATIONS),
        "rack": [None] * len(_STATIONS),
    }
    return {TableKind.STATIONS: _declared(Station, cells)}


def _demand() -> Sheets:
    rows = [[cycle, *_USAGE[model]] for cycle, model in enumerate(_MODELS, 1)]
    return _bare_stations() | {TableKind.DEMAND: ([OWN_TITLES[Role.CYCLE], *_STATIONS], rows)}


def _sequence() -> Sheets:
    vehicles = [[f"{number:05}", model] for number, model in enumerate(_MODELS, 1)]
    return _bare_stations() | {
        TableKind.SEQUENCE: ([OWN_TITLES[Role.VEHICLE], OWN_TITLES[Role.MODEL]], vehicles),
        TableKind.USAGE: ([OWN_TITLES[Role.MODEL], *_STATIONS], [[model, *parts] for model, parts in _USAGE.items()]),
    }


def _parts() -> Sheets:
    vehicles = [[f"{number:05}", model, *_BUILDS[number - 1]] for number, model in enumerate(_MODELS, 1)]
    return {
        TableKind.STATIONS: _declared(Station, {"name": _STATIONS, "walk_s": _WALKS_M, "rack": [20, 18, 30]}),
        TableKind.SEQUENCE: ([OWN_TITLES[Role.VEHICLE], OWN_TITLES[Role.MODEL], OPTIONS_TITLE, "Colour"], vehicles),
        TableKind.PARTS: _declared(Part, _PARTS),
    }


TEMPLATES: dict[str, Callable[[], Sheets]] = {"demand": _demand, "sequence": _sequence, "parts": _parts}


def _said(cells: Sequence[Value]) -> list[Value]:
    return [say(cell) if isinstance(cell, str) else cell for cell in cells]


def template_bytes(name: str) -> bytes:
    """The workbook of one of the `TEMPLATES`, in the language being spoken."""
    sheets = TEMPLATES[name]()
    contents = [
        SheetContent(say(SHEET_NAMES[kind]), list(map(say, titles)), list(map(_said, rows)))
        for kind, (titles, rows) in sheets.items()
    ]
    advice = [_said([SHEET_NAMES[kind], _HELP[kind]]) for kind in sheets]
    titles = [tr("Sheet"), tr("Replace its made-up rows with")]
    return workbook_bytes([*contents, SheetContent(tr("How to fill in"), titles, advice)])
