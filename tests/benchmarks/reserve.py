"""Reserves and schedules, against a plain solve."""

import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import median

import numpy as np

from app.project import load_project
from app.reports.text.results import aligned
from solver import Day, Status, cover_absence, plan_risk, schedule, solve
from solver.what_if import Level
from tests.benchmarks.measuring import interleaved, line, print_targets, processor_seconds
from tests.benchmarks.parts import imported, write_plant
from tests.lines import OUTSIDE


def print_unseen_days():
    """Plans on each half of a real day, and meets the other half."""
    halves = {path.stem: load_project(path).problem for path in sorted(OUTSIDE.glob("tomorrow/*.linefeed"))}
    table = [["reserve", "held", "mended", "most changes", "median extra cost", "with a further worker"]]
    for level in (Level(False), Level(True), Level(True, 0.05), Level(True, 0.01)) if halves else ():
        days, extra, further = [], [], 0
        for name, problem in halves.items():
            plain, plan = solve(problem).plan, solve(level.applied_to(problem)).plan
            days.append(schedule(halves[name[:-1] + "ab"[name.endswith("a")]], plan.zones))
            extra.append(plan.cost / plain.cost - 1)
            further += plan.workers > plain.workers
        held, mended = (sum(day.status == status for day in days) for status in ("holds", "adjusted"))
        figures = held, mended, max(day.changes for day in days), f"{median(extra):.1%}", further
        table.append([f"any_start {level.any_start}, risk {level.risk}", *map(str, figures)])
    print(f"\n{len(halves)} half days, each met unseen\n{aligned(table, left={0})}")


def first_solve_seconds(problem, **settings):
    """With the days worked out anew, so that nothing is remembered from an earlier solve."""
    days = [Day(day.name, sequence=day.sequence) if day.sequence else day for day in problem.days]
    fresh = replace(problem, days=days, any_start=True, **settings)
    results = []
    taken = processor_seconds(lambda: results.append(solve(fresh)))
    assert results[0].status is Status.OPTIMAL
    return taken


def print_guarantees(plant):
    with tempfile.TemporaryDirectory() as folder:
        write_plant(Path(folder))
        full = imported(Path(folder)).problem
    levels = {level: {"any_sequence": level} for level in ("staff", "rhythm")}
    kanban = {"kanban": {"box_supply": "kanban"}}
    kanban |= {f"kanban and {level}": kanban["kanban"] | each for level, each in levels.items()}
    rows = []
    for name, problem, cases in (("plant-500x1500", plant, levels), ("the full plant", full, kanban | levels)):
        times = np.median([[first_solve_seconds(problem, **x) for x in ({}, *cases.values())] for _ in range(5)], 0)
        rows += [(f"{name}, {case}", taken / times[0], "x", 2) for case, taken in zip(cases, times[1:], strict=True)]
    print_targets("Kanban and any sequence, against a solve with any_start alone", rows)


def main():
    print_unseen_days()
    print_guarantees(plant := line("plant-500x1500"))
    zones, demand = solve(plant).plan.zones, plant.days[0].demand
    tomorrow = replace(plant, days=[Day("Tomorrow", demand[:, np.random.default_rng(0).permutation(demand.shape[1])])])
    assert solve(replace(plant, risk=0.01)).status is Status.OPTIMAL
    fitted, cover = schedule(tomorrow, zones), cover_absence(tomorrow, zones, ["20"])
    assert not cover.stand_ins
    jobs = {
        "plain": lambda: solve(replace(plant)),
        "any_start": lambda: solve(replace(plant, any_start=True)),
        "risk": lambda: solve(replace(plant, risk=0.01)),
        "both": lambda: solve(replace(plant, any_start=True, risk=0.01)),
        "bound": lambda: plan_risk(plant, zones),
        "schedule": lambda: schedule(tomorrow, zones),
        "cover": lambda: cover_absence(tomorrow, zones, ["20"]),
    }
    time = interleaved(jobs, 5)
    rows = [
        ("any_start", "any_start", 2),
        ("risk 1%", "risk", 30),
        ("any_start and risk 1%", "both", 30),
        ("the risk bound of a plan", "bound", None),
        (f"a schedule for a shuffled day ({fitted.status}, {fitted.changes} changes)", "schedule", 20),
        (f"cover for an absence on that day ({len(cover.moved)} stations change hands)", "cover", 60),
    ]
    title = f"Reserves on plant-500x1500, against its plain solve of {time['plain'] * 1e3:.0f} ms"
    print_targets(title, [(what, time[job] / time["plain"], "x", most) for what, job, most in rows])
