"""The benchmark lines, and how things are timed."""

import subprocess
import sys
from dataclasses import replace
from statistics import median
from time import perf_counter, process_time

import numpy as np

from app.project import load_project
from app.reports.text.results import aligned
from solver import Day, Problem, Station, WorkerType
from tests.lines import CASES, OUTSIDE, ROOT

# A child's peak as the parent sees it would include the parent's own memory at the fork.
_PEAK_OF_A_SOLVE = """
import re, sys
from app.cli import main
assert not main(["solve", sys.argv[1]])
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def line(name):
    """The plants are too large for the repository. Without a copy beside it, a made-up one of that size stands in."""
    for folder in (CASES, OUTSIDE / "cases"):
        if (folder / f"{name}.linefeed").exists():
            return load_project(folder / f"{name}.linefeed").problem
    print(f"({name} is not at hand, so a random line of its size stands in)")
    count, cycles = map(int, name.split("-")[1].split("x"))
    dice = np.random.default_rng(0)
    demand = (dice.random((count, cycles)) < dice.uniform(0.05, 1, (count, 1))).astype(np.int32)
    stations = [Station(f"S{n}", int(dice.integers(12, 40)), 6) for n in range(count)]
    worker = WorkerType("cart", 80, 750, 45, 4)
    return Problem(60, 15, 0.005, stations, [worker], [Day("Day 1", demand)], max_utilisation=0.85)


def repeated(problem, times):
    stations = [replace(x, name=f"{x.name}/{n}") for n in range(times) for x in problem.stations]
    return replace(problem, stations=stations, days=[Day(x.name, np.tile(x.demand, (times, 1))) for x in problem.days])


def seconds(work, clock=perf_counter):
    started = clock()
    work()
    return clock() - started


def processor_seconds(work):
    """Other programs disturb this less. On Windows its clock is too coarse."""
    return seconds(work, perf_counter if sys.platform == "win32" else process_time)


def solve_megabytes(path):
    """The most memory that `linefeed solve` holds for this project. It needs Linux."""
    printed = subprocess.check_output([sys.executable, "-c", _PEAK_OF_A_SOLVE, path], cwd=ROOT, text=True)
    return int(printed.split()[-1]) * 1024 / 1e6


def interleaved(jobs, rounds):
    """Each job's median time. Taking turns exposes them all to the same noise."""
    times = [[processor_seconds(job) for job in jobs.values()] for _ in range(rounds + 1)][1:]
    return dict(zip(jobs, map(median, zip(*times, strict=True)), strict=True))


def print_targets(title, rows):
    """A row is what was measured, its value, its unit, and the most or (negative) least that it should be."""
    table = [["", "measured", "target", ""]]
    for what, value, unit, bound in rows:
        target = "" if bound is None else f"{'at most' if bound > 0 else 'at least'} {abs(bound):g}"
        verdict = "" if bound is None else "met" if (value <= bound if bound > 0 else value >= -bound) else "MISSED"
        table.append([what, f"{value:,.1f} {unit}", target, verdict])
    print(f"\n{title}\n{aligned(table, left={0, 2, 3})}", flush=True)
