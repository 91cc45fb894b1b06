"""The exact method's time and memory, as ratios within one run."""

import sys
import tempfile
import tracemalloc
from dataclasses import replace
from pathlib import Path
from statistics import median

import numpy as np

from app.project import Project, save_project
from solver import Day, Memory, Status, solve
from tests.benchmarks.measuring import interleaved, line, print_targets, processor_seconds, repeated, solve_megabytes
from tests.lines import with_station


def with_scarce_workers(plant):
    """Two better types, which the plan would use everywhere if it could."""
    cart = plant.workers[0]
    tugger = replace(cart, name="tugger", capacity=cart.capacity * 2, pick_s=cart.pick_s / 2, available=8)
    helper = replace(cart, name="helper", fixed_cost=cart.fixed_cost * 0.7, available=12)
    return replace(plant, workers=[cart, tugger, helper])


def with_many_scarce_types(plant):
    cart = plant.workers[0]
    kinds = [{"capacity": 80 + 10 * k, "fixed_cost": 700 + 5 * k, "pick_s": round(2 - k / 10, 1)} for k in range(12)]
    return replace(plant, workers=[replace(cart, name=f"type {k}", available=5, **x) for k, x in enumerate(kinds)])


def variants(plant):
    roomy = [replace(station, bin=10**6) for station in plant.stations]
    demand, dice = plant.days[0].demand, np.random.default_rng(0)
    shuffled = [demand[:, dice.permutation(demand.shape[1])] for _ in range(10)]
    return {
        "plant": plant,
        "ten times": repeated(plant, 10),
        "cycles": replace(plant, days=[Day("Day 1", np.hstack(shuffled))]),
        "days": replace(plant, days=[Day(f"Day {n}", each) for n, each in enumerate(shuffled)]),
        "many types": with_many_scarce_types(plant),
        "no demand": replace(plant, days=[Day("Day 1", np.zeros_like(plant.days[0].demand))]),
        "million": replace(plant, stations=roomy, workers=[replace(plant.workers[0], capacity=10**6)]),
        "scarce": with_scarce_workers(plant),
    }


def edits(plant, station):
    demand = plant.days[0].demand.copy()
    demand[station, 700] += 1
    return {
        "one cell": replace(plant, days=[Day("Day 1", demand)]),
        "one bin": with_station(plant, station, bin=plant.stations[station].bin + 5),
        "costs": replace(plant, cost_per_s=plant.cost_per_s * (2 + station % 7)),
    }


def speed_ups(plant):
    ratios = {}
    for station in range(20, len(plant.stations), 40):
        for name, edited in edits(plant, station).items():
            memory = Memory()
            solve(plant, memory=memory)
            reusing = processor_seconds(lambda: solve(edited, memory=memory))  # noqa: B023
            ratios.setdefault(name, []).append(processor_seconds(lambda: solve(replace(edited))) / reusing)  # noqa: B023
    return {name: median(each) for name, each in ratios.items()}


def traced_peak(problem):
    tracemalloc.start()
    solve(replace(problem))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def process_megabytes(problem):
    with tempfile.TemporaryDirectory() as folder:
        save_project(Project(problem), path := Path(folder, "line.linefeed"))
        return solve_megabytes(path)


def main():
    lines = variants(plant := line("plant-500x1500")) | {"paper": line("paper-120x500")}
    assert all(solve(problem).status is Status.OPTIMAL for problem in lines.values())
    demand = plant.days[0].demand
    # `replace` drops what a problem has cached.
    jobs = {name: lambda problem=problem: solve(replace(problem)) for name, problem in lines.items()}
    time = interleaved(jobs | {"passes": lambda: [demand.cumsum(axis=1, dtype=np.int32).size for _ in range(20)]}, 9)
    rows = [
        ("one pass", time["passes"] / 20 * 1e6, "µs", None),
        ("paper-120x500", time["paper"] * 1e3, "ms", None),
        ("plant-500x1500", time["plant"] * 1e3, "ms", None),
        ("  in passes", time["plant"] / time["passes"] * 20, "passes", 100),
        ("ten times the stations, time", time["ten times"] / time["plant"], "x", 12),
        ("ten times the stations, solver's memory", traced_peak(lines["ten times"]) / traced_peak(plant), "x", 12),
        ("ten times the cycles", time["cycles"] / time["plant"], "x", 12),
        ("ten times the days", time["days"] / time["plant"], "x", 12),
        ("twelve scarce types, proven best", time["many types"] / time["plant"], "x", 50),
        ("no demand", time["no demand"] / time["plant"], "x", 10),
        ("bins and capacity of a million", time["million"] / time["plant"], "x", 10),
        ("three worker types, two scarce", time["scarce"] / time["plant"], "x", 20),
        *((f"speed-up after a change of {name}", ratio, "x", -5) for name, ratio in speed_ups(plant).items()),
    ]
    if sys.platform == "linux":
        one, ten = process_megabytes(plant), process_megabytes(lines["ten times"])
        rows += [("the whole solve process", one, "MB", 200), ("  with ten times the stations", ten / one, "x", 12)]
    print_targets("The exact method", rows)
