"""Random test lines, like those of the paper's experiments."""

import numpy as np

from solver.model import checks
from solver.model.days import Day
from solver.model.problem import WORST_UNIT_TIME, Problem
from solver.model.stations import Station
from solver.model.workers import WorkerType


def generate(stations: int, cycles: int, seed: int = 0) -> Problem:
    """Times and demand are the paper's. It gives no bins, capacity or wage: those are ours."""
    checks.whole("stations", stations, 1, checks.MAX_STATIONS)
    checks.whole("cycles", cycles, 1, checks.MAX_CYCLES)
    checks.line_size(stations, [cycles])
    random = np.random.default_rng(checks.whole("seed", seed, 0, checks.MAX_SEED))
    bins = random.integers(5, 10, stations, endpoint=True).tolist()
    demand = np.rint(random.uniform(0, 3, (stations, cycles))).astype(np.int32)
    return Problem(
        takt_s=100,
        approach_s=20,
        cost_per_s=1,
        objective=WORST_UNIT_TIME,
        stations=[Station(f"S{number}", size, walk_s=10) for number, size in enumerate(bins, 1)],
        workers=[WorkerType("walker", capacity=10, fixed_cost=500, handling_s=30)],
        days=[Day("Day 1", demand)],
    )
