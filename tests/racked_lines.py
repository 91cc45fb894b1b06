"""Lines with racks and other ways."""

import json
import random
from dataclasses import replace

from app.project import load_project
from app.tables.basics.source import Source, TableKind
from app.tables.importing import Request, import_tables
from tests.lines import CASES, random_line, random_real_line

RACK_CASES = json.loads((CASES / "racks/expected.json").read_text())


def rack_case(name):
    folder = CASES / "racks" / name
    sources = [Source(folder / "sequence.csv", TableKind.SEQUENCE), Source(folder / "parts.csv", TableKind.PARTS)]
    return import_tables(Request(sources, load_project(folder / "base.linefeed"))).project


def random_racked_line(seed, most_stations=3, most_vehicles=4, most_choices=2):
    """Racks are often tight, and now and then missing. Other cost has either sign."""
    dice = random.Random(f"racks {seed}")
    line = random_line(seed, most_stations) if seed % 10 == 9 else random_real_line(seed, most_stations, most_vehicles)
    families = sorted({(part.station, part.family) for part in line.parts})
    chosen = dice.sample(families, min(len(families), most_choices))
    parts = [
        replace(
            part,
            other_pack=1 if part.pack > 1 and dice.random() < 0.8 else dice.choice([2, 3, 8]),
            other_size=dice.choice([0, 0.5, 1, 2.5]),
            other_pick_s=dice.choice([0, 1.5, 6]),
            other_cost=dice.choice([0, 0, -0.5, 0.25, 30]),
            pinned=dice.random() < 0.04,
        )
        if (part.station, part.family) in chosen
        else part
        for part in line.parts
    ]
    stations = [replace(x, rack=dice.choice([None, 4, 7.5, 10, 14, 20, 35])) for x in line.stations]
    return (
        replace(line, parts=parts, stations=stations, days=line.days[:2], workers=line.workers[:2])
        if False
        else replace(
            line, parts=parts, stations=stations, days=line.days[:2], allowed_intervals=dice.sample(range(1, 7), 3)
        )
    )
