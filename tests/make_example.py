"""Makes the first-start example, a made-up trim line: `python -m tests.make_example`."""

import random
from dataclasses import replace
from itertools import count
from pathlib import Path

from app.project import Project, save_project
from app.project.edits.floor_layouts import joined_up
from app.project.model.shift import Shift
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType

PATH = Path(__file__).parents[1] / "resources" / "examples" / "trim-line.linefeed"
MODELS = ("Hatch", "Saloon", "Estate", "SUV")
COLOURS = {"white": 28, "black": 24, "grey": 22, "blue": 16, "red": 10}
TRIMS = ("Base", "Comfort", "Sport")
# Vehicles, and the mix of models and of trims.
DAYS = {
    "Monday": (410, (35, 20, 20, 25), (40, 40, 20)),
    "Tuesday": (420, (25, 20, 20, 35), (30, 45, 25)),
    "Wednesday": (400, (30, 15, 35, 20), (35, 45, 20)),
    "Thursday": (415, (25, 30, 15, 30), (25, 40, 35)),
    "Friday": (360, (45, 20, 15, 20), (50, 35, 15)),
}
# The share of vehicles with each option, by trim.
OPTIONS = {
    "RHD": (0.2, 0.2, 0.2),
    "AUTO": (0.3, 0.7, 0.8),
    "HYBRID": (0.15, 0.35, 0.2),
    "SUNROOF": (0.05, 0.3, 0.5),
    "NAV": (0.2, 0.7, 0.9),
    "HUD": (0, 0.2, 0.5),
    "HEAT": (0.1, 0.7, 0.6),
    "LED": (0.2, 0.6, 1),
    "HIFI": (0, 0.25, 0.5),
    "TOW": (0.1, 0.2, 0.05),
}


def _either(code, without, having):
    return {without: f"NOT {code}", having: code}


def _crossed(ones, others):
    return {f"{a}, {b}": f"{x} AND {y}" for a, x in ones.items() for b, y in others.items()}


# Variants by name, with their rules. Every vehicle matches exactly one of each set.
MODEL = {name: name for name in MODELS}
COLOUR = {name: f"Colour = {name}" for name in COLOURS}
TRIM = {name: f"Trim = {name}" for name in TRIMS}
BODY = {"short": "(Hatch OR Saloon)", "long": "(Estate OR SUV)"}
HAND = _either("RHD", "LHD", "RHD")
GEARS = _either("AUTO", "manual", "automatic")
DRIVE = _either("HYBRID", "petrol", "hybrid")
ROOF = _either("SUNROOF", "closed roof", "sunroof")
NAV = _either("NAV", "radio", "navigation")
HEAT = _either("HEAT", "unheated", "heated")
LAMP = _either("LED", "halogen", "LED")
SOUND = _either("HIFI", "standard", "hi-fi")

# Container, cart space, kilograms, seconds to pick, and what the bin holds.
SMALL = "Tray", 0.4, 0.5, 3, 48
MEDIUM = "Shelf rack", 1, 1.8, 4.5, 36
LARGE = "Hanging rack", 2, 4.5, 7, 28
HEAVY = "Pallet rack", 3, 14, 11, 24

# The other way, where there is one: the pieces in a box, and its cart space.
IN_BOXES = {SMALL: (24, 6), MEDIUM: (8, 6)}
# The room beside a station.
RACKS = {SMALL: 60, MEDIUM: 80, LARGE: 80, HEAVY: 100}

# A station is named after its family of sequenced parts.
SECTIONS = {
    "T1": [
        ("Main harness", HEAVY, _crossed(BODY, DRIVE)),
        ("Roof harness", SMALL, ROOF),
        ("Sunroof", HEAVY, {"tilting": "SUNROOF AND NOT SUV", "panoramic": "SUNROOF AND SUV"}),
        ("Antenna", SMALL, COLOUR),
        ("Curtain airbags", MEDIUM, MODEL),
        ("Bulkhead mat", LARGE, HAND),
        ("Pedal box", MEDIUM, _crossed(HAND, GEARS)),
        ("Brake booster", MEDIUM, DRIVE),
        ("ABS unit", MEDIUM, DRIVE),
        ("Heater unit", LARGE, HAND),
        ("Steering column", LARGE, HAND),
        ("Dashboard", HEAVY, _crossed(HAND, TRIM)),
        ("Head-up display", MEDIUM, {"LHD": "HUD AND NOT RHD", "RHD": "HUD AND RHD"}),
        ("Front belts", SMALL, TRIM),
        ("Rear belts", SMALL, BODY),
        ("Headliner", LARGE, _crossed(MODEL, ROOF)),
        ("Sun visors", SMALL, TRIM),
        ("Roof console", SMALL, ROOF),
        ("A-pillar trim", MEDIUM, SOUND),
        ("B-pillar trim", MEDIUM, TRIM),
    ],
    "T2": [
        ("C-pillar trim", MEDIUM, MODEL),
        ("Carpet", LARGE, _crossed(BODY, HAND)),
        ("Gear selector", MEDIUM, GEARS),
        ("Centre console", LARGE, _crossed(TRIM, GEARS)),
        ("Head unit", SMALL, _crossed(NAV, SOUND)),
        ("Instruments", SMALL, _crossed(DRIVE, NAV)),
        ("Glovebox", MEDIUM, HAND),
        ("Subwoofer", MEDIUM, {"short": "HIFI AND (Hatch OR Saloon)", "long": "HIFI AND (Estate OR SUV)"}),
        ("Boot lining", LARGE, MODEL),
        ("Tailgate trim", MEDIUM, MODEL),
        ("Windscreen", HEAVY, _crossed(_either("HUD", "plain", "head-up"), HEAT)),
        ("Rear window", LARGE, MODEL),
        ("Quarter glass", MEDIUM, BODY),
        ("Wiper motor", MEDIUM, HAND),
        ("Roof rails", LARGE, {"Estate": "Estate", "SUV": "SUV"}),
        ("Spoiler", MEDIUM, {name: f"NOT Saloon AND {rule}" for name, rule in COLOUR.items()}),
        ("Tail lamps", MEDIUM, _crossed(BODY, LAMP)),
        ("Fuel flap", SMALL, COLOUR),
        ("Charging port", SMALL, {"type 2": "HYBRID"}),
        ("Tow bar", HEAVY, {"fixed": "TOW AND NOT SUV", "folding": "TOW AND SUV"}),
    ],
    "F1": [
        ("Battery", HEAVY, DRIVE),
        ("Washer tank", MEDIUM, LAMP),
        ("Air filter box", MEDIUM, DRIVE),
        ("Radiator", LARGE, _crossed(DRIVE, _either("TOW", "standard", "towing"))),
        ("Headlamps", MEDIUM, _crossed(HAND, LAMP)),
        ("Grille", MEDIUM, TRIM),
        ("Front bumper", LARGE, COLOUR),
        ("Rear bumper", LARGE, _crossed(BODY, COLOUR)),
        ("Wheel arch liners", MEDIUM, BODY),
        ("Sill covers", MEDIUM, TRIM),
        ("Rear bench", HEAVY, TRIM),
        ("Driver's seat", HEAVY, _crossed(TRIM, HEAT)),
        ("Passenger seat", HEAVY, _crossed(TRIM, HEAT)),
        ("Steering wheel", MEDIUM, _crossed(TRIM, HEAT)),
        ("Left mirror", MEDIUM, _crossed(COLOUR, HEAT)),
        ("Right mirror", MEDIUM, _crossed(COLOUR, HEAT)),
        ("Door panels", LARGE, _crossed(TRIM, SOUND)),
        ("Door handles", SMALL, COLOUR),
        ("Parcel shelf", MEDIUM, {"fixed": "Hatch OR Saloon", "roller": "Estate OR SUV"}),
        ("Badges", SMALL, MODEL),
    ],
}
TUGGER_ONLY = ("Windscreen", "Battery", "Driver's seat", "Passenger seat")
IN_PAIRS = ("Curtain airbags", "Front belts", "Sun visors", "Tail lamps", "Headlamps", "Door handles")
# Description, pieces in a box, and kilograms a piece.
BOXED = [
    ("Flange bolt M6x20", 400, 0.008),
    ("Flange bolt M8x30", 200, 0.02),
    ("Torx screw 4.2x16", 800, 0.002),
    ("Lock nut M6", 600, 0.004),
    ("Lock nut M8", 400, 0.008),
    ("Trim clip", 500, 0.002),
    ("Cable tie", 500, 0.001),
    ("Grommet 20 mm", 250, 0.005),
    ("Blind rivet 4.8", 600, 0.003),
    ("Foam pad", 150, 0.004),
    ("Cover cap", 200, 0.003),
    ("Bracket", 100, 0.06),
]


def _day(name, rng, serials):
    size, model_mix, trim_mix = DAYS[name]
    trims = rng.choices(range(len(TRIMS)), trim_mix, k=size)
    sequence = BuildSequence(
        ids=[f"V{next(serials)}" for _ in trims],
        models=rng.choices(MODELS, model_mix, k=size),
        options=[[code for code, shares in OPTIONS.items() if rng.random() < shares[trim]] for trim in trims],
        columns={
            "Colour": rng.choices(list(COLOURS), list(COLOURS.values()), k=size),
            "Trim": [TRIMS[trim] for trim in trims],
        },
    )
    return Day(name, sequence=sequence)


def _sequenced_parts(place, station, family, kind, variants, rng):
    container, size, weight_kg, pick_s, holds = kind
    quantity = 2 if family in IN_PAIRS else 1
    stem, weight_kg = rng.randrange(41_000_000, 89_000_000), round(weight_kg * rng.uniform(0.7, 1.3), 1)
    other_way = {}
    if kind in IN_BOXES:  # Each variant that the fitter must search among costs a little.
        other_way = dict(zip(["other_pack", "other_size"], IN_BOXES[kind], strict=True), other_pick_s=6, other_cost=0.5)
    for number, (variant, rule) in enumerate(variants.items(), 1):
        yield Part(
            station,
            f"{stem}{10 + 3 * number}",
            holds * quantity,
            family=family,
            rule=rule,
            quantity=quantity,
            size=size,
            weight_kg=weight_kg,
            pick_s=pick_s,
            workers=["Tugger"] if family in TUGGER_ONLY else [],
            description=f"{family}, {variant}",
            location=f"{'ABCDEF'[place // 10]}-{place % 10 + 1:02}-{number:02}",
            container=container,
            **other_way,
        )


def _boxed_parts(station, rng, shelves):
    for description, pack, weight_kg in rng.sample(BOXED, rng.choice((1, 1, 2, 2))):
        shelf = next(shelves)
        yield Part(
            station,
            f"90{rng.randrange(10**8):08}",
            3,
            quantity=rng.choice((2, 4, 6)) if pack > 200 else rng.choice((1, 2)),
            pack=pack,
            size=0.5,
            weight_kg=weight_kg,
            pick_s=4,
            description=description,
            location=f"K-{shelf // 12 + 1:02}-{shelf % 12 + 1:02}",
            container="Small box",
        )


def _hall(stations):
    """A row for each section. Aisles cross at both ends and at two supermarkets; the far end is one-way."""
    rows, places, x = [[]], {}, 0
    for station in stations:
        if station.new_section:
            rows.append([])
        else:
            x += round(station.walk_s * 1.2, 1) * (-1) ** (len(rows) - 1)
        rows[-1].append(x)
        places[station.name] = x, 20 * (len(rows) - 1)
    west, east = min(map(min, rows)) - 5, max(map(max, rows)) + 5
    markets = {
        "West market": (round(west + (east - west) * 0.3), 10),
        "East market": (round(west + (east - west) * 0.7), 30),
    }
    crossings = [west, *(x for x, _ in markets.values()), east]
    ways = [[(x, 20 * number) for x in sorted(row + crossings)] for number, row in enumerate(rows)]
    ways += [[(x, y) for y in range(0, 41, 10) if y % 20 == 0 or (x, y) in markets.values()] for x in crossings]
    floor = joined_up(ways, markets, places)
    is_east = [x == round(east, 3) for x, _ in floor.points]
    return replace(floor, aisles=[replace(x, one_way=is_east[x.start] and is_east[x.end]) for x in floor.aisles])


def example():
    rng, shelves, serials = random.Random(1), count(), count(260_001)
    stations, parts = [], []
    for section, families in SECTIONS.items():
        for number, (family, kind, variants) in enumerate(families, 1):
            name, starts_section = f"{section}-{number:02} {family}", number == 1 and bool(stations)
            parts += _sequenced_parts(len(stations), name, family, kind, variants, rng)
            parts += _boxed_parts(name, rng, shelves)
            walk_s = 15 if starts_section else rng.choice((5, 5, 6)) if stations else 0
            stations.append(Station(name, 0, walk_s, new_section=starts_section, rack=RACKS[kind]))
    problem = Problem(
        takt_s=60,
        approach_s=25,
        cost_per_s=0.002,
        margin_s=60,
        max_utilisation=0.85,
        allowed_intervals=range(8, 31),
        any_start=True,
        box_supply="kanban",
        stations=stations,
        workers=[
            WorkerType("Hand cart", 100, 230, handling_s=30, max_kg=250, stop_s=6),
            WorkerType("Tugger", 220, 275, handling_s=60, max_kg=900, pace=0.5, stop_s=8),
        ],
        days=[_day(name, rng, serials) for name in DAYS],
        parts=parts,
        floor=_hall(stations),
    )
    return Project(
        problem,
        currency="EUR",
        title="Car trim line (made-up data)",
        notes="Made-up data: four models on one trim line, a 60 s takt, and a week of single shifts. "
        "It describes no real plant.",
        shift=Shift("06:00", ["08:30-08:40", "11:00-11:30"]),
    )


if __name__ == "__main__":
    save_project(example(), PATH)
