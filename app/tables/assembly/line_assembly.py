"""Puts what the tables hold together with a base project's line, settings and plans."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from app.project import Project
from app.project.edits import line_edits
from app.tables.basics.findings import Finding, Note, about_line
from app.tables.basics.watching import checkpoint, watched
from app.tables.readers.quantities import DayTable
from app.tables.readers.station_list import Listed
from app.words import msg
from solver import Day, Station
from solver.model import checks
from solver.model.checks import name_key

_USUAL_WALK_S = 6
_CYCLES_IN_A_BIN = 10
_BINS_ON_A_CART = 5


def line_of(days: Sequence[DayTable], listed: Sequence[Listed], base: Project | None, keep_line: bool) -> list[Listed]:
    """The stations in line order, with whatever the list and the base know of them."""
    known = {name_key(x.name): vars(x) for x in base.problem.stations} if base else {}
    in_files: dict[str, str] = {}
    allowed = {name_key(each["name"]) for each in listed}
    for day in days:
        for index, name in enumerate(day.found.stations):
            if listed and name_key(name) not in allowed:
                raise day.found.blame(
                    index, msg("the station {name} is not in the station list", name=checks.shown(name))
                )
            in_files.setdefault(name_key(name), name)
    if not listed:
        is_cherished = keep_line or bool(base and (base.plans or base.locks))
        if is_cherished and in_files.keys() & known.keys():
            _refuse_misspelt(days, known, {key: each["name"] for key, each in known.items() if key not in in_files})
        holds_on = is_cherished or all(day.found.omits_idle_stations for day in days)
        if in_files.keys() == known.keys() or (holds_on and in_files.keys() <= known.keys()):
            return list(map(dict, known.values()))
        listed = [{"name": name} for name in in_files.values()]
    measured = {"walk_is_assumed": False}
    return [{**known.get(name_key(x["name"]), {}), **(measured if "walk_s" in x else {}), **x} for x in listed]


def _refuse_misspelt(days: Sequence[DayTable], known: Container[str], lacking: Mapping[str, str]) -> None:
    """An unknown name, while a known one is missing, is more likely a slip than a change to the line."""
    for day in days if lacking else ():
        for index, name in enumerate(day.found.stations):
            if name_key(name) not in known:
                meant = lacking[get_close_matches(name_key(name), lacking, n=1, cutoff=0)[0]]
                cause = msg(
                    "the line has no station {name}, and the file lacks {meant}; "
                    "correct the name, or give a station list to change the line",
                    name=checks.shown(name),
                    meant=checks.shown(meant),
                )
                raise day.found.blame(index, cause)


def day_of(table: DayTable, line: Sequence[Listed], notes: list[Finding]) -> Day:
    """A table as a day on the line. Station s sees vehicle p in cycle p + its offset, which is s by default."""
    rows = {name_key(name): index for index, name in enumerate(table.found.stations)}
    is_sequence = table.vehicles is not None
    offsets = [x if each.get("shift") is None else each["shift"] for x, each in enumerate(line)]
    shifts = offsets if is_sequence else [0] * len(line)
    length = table.found.parts.shape[1]
    checks.line_size(len(line), [length + max(shifts)])
    demand = np.zeros((len(line), length + max(shifts)), np.int32)
    idle = []
    for index, (station, shift) in watched(enumerate(zip(line, shifts, strict=True)), 50):
        if (row := rows.get(name_key(station["name"]))) is None:
            idle.append(station["name"])
        else:
            demand[index, shift : shift + length] = table.found.parts[row]
    if idle:
        notes.append(about_line(Note.NOT_IN_DAY, day=table.name, stations=idle))
    return Day(table.name, demand, table.vehicles or (), shifts if table.vehicles else ())


def _busiest_stretch(days: Sequence[Day], station: int) -> int:
    checkpoint()
    peaks = [int(np.convolve(day.demand[station], np.ones(_CYCLES_IN_A_BIN, np.int64)).max()) for day in days]
    return min(checks.MAX_PARTS, max(1, *peaks))


def stations_of(line: Sequence[Listed], days: Sequence[Day], notes: list[Finding]) -> list[Station]:
    """The line's stations, with a default bin and walk wherever none was given."""
    if unsized := [each["name"] for each in line if "bin" not in each]:
        notes.append(about_line(Note.DEFAULT_BINS, cycles=_CYCLES_IN_A_BIN, stations=unsized))
    if unplaced := [each["name"] for each in line[1:] if "walk_s" not in each]:
        notes.append(about_line(Note.DEFAULT_WALK, seconds=_USUAL_WALK_S, stations=unplaced))
    sizes = [each["bin"] if "bin" in each else _busiest_stretch(days, index) for index, each in enumerate(line)]
    return [
        Station(**{"walk_s": _USUAL_WALK_S if index else 0, **each, "bin": sizes[index]})
        for index, each in enumerate(line)
    ]


def with_defaults(stations: Sequence[Station], days: Sequence[Day], notes: list[Finding]) -> Project:
    """A project with default settings, whose cart carries any one station's busiest stretch."""
    peaks = [_busiest_stretch(days, station) for station in range(len(stations))]
    capacity = min(checks.MAX_PARTS, max(*peaks, _BINS_ON_A_CART * sum(peaks) // len(peaks)))
    usual = line_edits.blank_project()
    problem, worker = usual.problem, replace(usual.problem.workers[0], capacity=capacity)
    notes.append(
        about_line(
            Note.DEFAULTS,
            takt=problem.takt_s,
            approach=problem.approach_s,
            delivery=problem.cost_per_s,
            worker=worker.name,
            capacity=capacity,
            handling=worker.handling_s,
            cost=worker.fixed_cost,
        )
    )
    return line_edits.with_problem(usual, stations=stations, days=days, workers=[worker])


def on_new_line(base: Project, line: Sequence[Listed], notes: list[Finding]) -> Project:
    """The base with its demand, locks and plans following the stations that stay. Other fields are set later."""
    places = {name_key(station.name): index for index, station in enumerate(base.problem.stations)}
    order = [places.get(name_key(each["name"])) for each in line]
    if order == list(range(len(places))):
        return base
    if all(index is None for index in order):
        if base.plans or base.locks:
            notes.append(about_line(Note.PLANS_LEFT_OUT))
        base = replace(base, plans=(), locks=(), draft=())
    else:
        staying = set(order)
        if gone := [station.name for index, station in enumerate(base.problem.stations) if index not in staying]:
            notes.append(about_line(Note.STATIONS_GONE, stations=gone))
        if new := [each["name"] for each, index in zip(line, order, strict=True) if index is None]:
            notes.append(about_line(Note.STATIONS_NEW, stations=new))
    return line_edits.with_station_order(base, order)
