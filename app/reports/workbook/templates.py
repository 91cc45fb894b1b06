"""Workbooks to fill in. Each imports as it is."""

from app.reports.workbook.xlsx_writer import SheetContent, workbook_bytes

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
    "Parts": "One row for each part number at a station. Rule says which vehicles take it; empty means all. "
    "Pack is the pieces in a box, or 1 for a part picked in sequence. A family's variants share a bin.",
}
_PARTS = SheetContent(
    "Parts",
    ["Station", "Part", "Description", "Family", "Rule", "Quantity", "Pack", "Bin", "Size", "Weight (kg)", "Location"],
    [
        ["Dashboard", "0100-1", "Display, plain", "Display", "NOT NAV", 1, 1, 12, 1, 0.8, "A-01"],
        ["Dashboard", "0100-2", "Display, navigation", "Display", "NAV", 1, 1, 12, 1, 1.1, "A-02"],
        ["Dashboard", "0190-6", "Screw M6", None, None, 4, 200, 2, 1, 0.004, "K-17"],
        ["Seats", "0200-1", "Headrest, red", "Headrest", "Colour = red", 2, 1, 20, 0.5, 0.9, "B-01"],
        ["Seats", "0200-2", "Headrest, black", "Headrest", "Colour != red", 2, 1, 20, 0.5, 0.9, "B-02"],
        ["Sunroof", "0300-1", "Sunroof", None, "Sport OR (Family AND ROOF)", 1, 1, 6, 4, 11, "C-01"],
    ],
)
_BUILDS = [("", "red"), ("NAV", "black"), ("NAV", "white"), ("NAV ROOF", "red"), ("", "black"), ("", "white")]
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
    "parts": [
        SheetContent("Stations", ["Station", "Walk (m)"], [["Dashboard", 0], ["Seats", 7.5], ["Sunroof", 6]]),
        SheetContent(
            "Sequence",
            ["Vehicle", "Model", "Options", "Colour"],
            [[f"{n:05}", model, *_BUILDS[n - 1]] for n, model in enumerate(_MODELS, 1)],
        ),
        _PARTS,
    ],
}


def template_bytes(name: str) -> bytes:
    sheets = TEMPLATES[name]
    advice = [[sheet.name, _HELP[sheet.name]] for sheet in sheets]
    return workbook_bytes([*sheets, SheetContent("How to fill in", ["Sheet", "Replace its made-up rows with"], advice)])
