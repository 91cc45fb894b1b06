"""Workbooks to fill in. Each imports as it is."""

from app.reports.xlsx_writer import SheetContent, workbook_bytes

_STATIONS = SheetContent(
    "Stations",
    ["Station", "Part", "Bin (parts)", "Walk (m)", "New section"],
    [["Dashboard", "P-100", 8, 0, "no"], ["Seats", "P-200", 12, 7.5, "no"], ["Sunroof", "P-300", 4, 6, "no"]],
)
_NAMES = ["Dashboard", "Seats", "Sunroof"]
_MODELS = ["Base", "Sport", "Base", "Family", "Sport", "Base"]
_USAGE = {"Base": [1, 2, 0], "Sport": [1, 2, 1], "Family": [1, 3, 0]}
_HELP = {
    "Stations": "One row for each station, in line order. Walk is from the station before, in (m) or (s).",
    "Demand": "One row for each cycle and one column for each station. Add sheets Demand 2, Demand 3 for more days.",
    "Sequence": "One row for each vehicle, in build order. Format the ids as text to keep leading zeros.",
    "Usage": "The parts that one vehicle of each model takes at each station.",
}
TEMPLATES = {
    "demand": [
        _STATIONS,
        SheetContent("Demand", ["Cycle", *_NAMES], [[n, *_USAGE[model]] for n, model in enumerate(_MODELS, 1)]),
    ],
    "sequence": [
        _STATIONS,
        SheetContent("Sequence", ["Vehicle", "Model"], [[f"{n:05}", model] for n, model in enumerate(_MODELS, 1)]),
        SheetContent("Usage", ["Model", *_NAMES], [[model, *parts] for model, parts in _USAGE.items()]),
    ],
}


def template_bytes(name: str) -> bytes:
    sheets = TEMPLATES[name]
    advice = [[sheet.name, _HELP[sheet.name]] for sheet in sheets]
    return workbook_bytes([*sheets, SheetContent("How to fill in", ["Sheet", "Replace its made-up rows with"], advice)])
