"""Changes to a project's part list and build sequences."""

from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from app.project.model.project import Project
from app.words import msg
from solver import BuildSequence, Day, InputError, Part, Problem
from solver.model import checks
from solver.model.arrays import Counts, Demand, Ints
from solver.model.rules import quoted

CYCLES_IN_A_BIN = 20
CYCLES_IN_A_LOOP = 2 * CYCLES_IN_A_BIN  # A kanban card waits for one trip, and its box comes with the next.
_LEAST_BOXES = 2  # One to use up, and one in reserve.


def with_proposed_bins(problem: Problem, names: Container[tuple[str, str]]) -> Problem:
    """The problem with `proposed_bins` for these bins, each given by the names of its station and of itself."""
    stations = (problem.stations[station].name for station in problem.bin_stations)
    wanted = [index for index, key in enumerate(zip(stations, problem.bin_families, strict=True)) if key in names]
    return problem.with_bins(proposed_bins(problem, wanted))


def proposed_bins(problem: Problem, wanted: Sequence[int]) -> dict[int, int]:
    """For each of these bins, a size for its busiest `CYCLES_IN_A_BIN` cycles, or cards for `CYCLES_IN_A_LOOP`."""
    sizes, uses = {}, [day.use for day in problem.days if day.use]
    for station, own in groupby(sorted(wanted), key=problem.bin_stations.__getitem__):
        first = problem.bin_starts[station]
        boxed = {first + item.bin for item in problem.station_parts[station].items if item.pack > 1}
        units = np.max([_busiest(use.by_bin_at([station]), CYCLES_IN_A_BIN) for use in uses], axis=0)
        if problem.has_cards[station]:
            pieces = np.max([_busiest(use.pieces_by_bin(station), CYCLES_IN_A_LOOP) for use in uses], axis=0)
        for index in own:
            pack = problem.card_packs[index]
            need = -(-pieces[index - first] // pack) if pack else units[index - first]
            sizes[index] = min(max(int(need), _LEAST_BOXES if index in boxed else 1), checks.MAX_PARTS)
    return sizes


def _busiest(table: Counts, cycles: int) -> Ints:
    """Each row's largest sum over so many columns in a row."""
    used = np.pad(table.cumsum(axis=1, dtype=np.int64), ((0, 0), (cycles, 0)))
    return np.asarray((used[:, cycles:] - used[:, :-cycles]).max(axis=1))


def as_part_list(project: Project) -> Project:
    """A bare demand table as parts and vehicles, with the same demand and so the same plan.

    Vehicles go by model where the project remembers a usage table that explains them. Otherwise each station becomes
    a column of the sequence, which holds the vehicle's quantity there.
    """
    problem = project.problem
    if problem.has_part_list:
        raise InputError("", msg("this line has a part list already"))
    shifts = _shared_shifts(problem)
    tables = [_by_vehicle(day, shifts) for day in problem.days]
    names = [station.name for station in problem.stations]
    usage = {model: [parts.get(name, 0) for name in names] for model, parts in project.usage.items()}
    model_of = {tuple(parts): model for model, parts in reversed(usage.items())}
    models = [[model_of.get(tuple(vehicle), "") for vehicle in table.T.tolist()] for table in tables]
    by_model = all(map(all, models))
    parts, columns = [], {}
    for index, station in enumerate(problem.stations):
        used = sorted({quantity for table in tables for quantity in table[index].tolist()})
        if by_model:
            quantities = sorted({each[index] for each in usage.values()})
            rules = {x: " OR ".join(quoted(model) for model in usage if usage[model][index] == x) for x in quantities}
        elif len(used) == 1:
            rules = {used[0]: ""}
        else:
            columns[station.name] = index
            rules = {quantity: f"{quoted(station.name)} = {quantity}" for quantity in used}
        number = station.part.strip() or station.name
        parts += [Part(station.name, number, station.bin, rule=rule, quantity=x) for x, rule in rules.items() if x]
    days = []
    for day, table, its_models in zip(problem.days, tables, models, strict=True):
        ids = day.vehicles if len(day.vehicles) == table.shape[1] else [str(n + 1) for n in range(table.shape[1])]
        values = {name: list(map(str, table[index].tolist())) for name, index in columns.items()}
        days.append(Day(day.name, sequence=BuildSequence(ids, its_models if by_model else (), (), values)))
    stations = [
        replace(x, shift=None if shift == s else shift)
        for s, (x, shift) in enumerate(zip(problem.stations, shifts, strict=True))
    ]
    return replace(project, problem=replace(problem, stations=stations, parts=parts, days=days), usage={})


def _shared_shifts(problem: Problem) -> Sequence[int]:
    """The line's own shifts if all demand lies within them. Otherwise each cycle counts as a vehicle."""
    shifts = problem.days[0].shifts or problem.shifts
    fits = all(day.cycles > max(shifts) and _by_vehicle(day, shifts).sum() == day.demand.sum() for day in problem.days)
    return shifts if fits else [0] * len(shifts)


def _by_vehicle(day: Day, shifts: Sequence[int]) -> Demand:
    count = day.cycles - max(shifts)
    return np.array([row[shift : shift + count] for row, shift in zip(day.demand, shifts, strict=True)])
