"""A quarter of a year's planning days, from a made-up plant that builds in batches."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import median

from app.project import Project, save_project
from solver import Day, InputError, Memory, Status, solve
from solver.model.monitor import Monitor
from solver.what_if import back_test
from tests.benchmarks.batch_plant import batch_day, batch_plant
from tests.benchmarks.measuring import print_targets, processor_seconds, solve_megabytes

_SAFE = {"any_start": True, "box_supply": "kanban"}


def solved(problem, memory=None):
    assert solve(problem, memory=memory).status is Status.OPTIMAL


def process_rows(problem, most):
    if sys.platform != "linux":
        return []
    with tempfile.TemporaryDirectory() as folder:
        save_project(Project(problem), path := Path(folder, "line.linefeed"))
        return [("the whole solve process, with its back-test", solve_megabytes(path), "MB", most)]


def print_quarter():
    problem, memory = batch_plant(53, **_SAFE), Memory()
    by_day = {}
    for count in (5, 13):
        fewer = replace(problem, days=[Day(day.name, sequence=day.sequence) for day in problem.days[:count]])
        by_day[count] = processor_seconds(lambda fewer=fewer: solved(fewer)) / count
    fresh = processor_seconds(lambda: solved(problem, memory))
    tested = processor_seconds(lambda: back_test(problem, Monitor()))
    process = process_rows(problem, 400)

    def edit(row):
        nonlocal problem
        parts = list(problem.parts)
        parts[row] = replace(parts[row], quantity=1 + parts[row].quantity % 2)
        solved(problem := replace(problem, parts=parts), memory)

    def add(day):
        nonlocal problem
        solved(problem := replace(problem, days=[*problem.days, day]), memory)

    edits = [processor_seconds(lambda row=row: edit(row)) for row in range(100, 2800, 600)]
    days = [processor_seconds(lambda day=day: add(day)) for day in map(batch_day, range(53, 58))]
    rows = [
        ("a fresh solve", fresh, "s", None),
        *(
            (f"  against one of {count} days", fresh / (each * count), "x", 53 / count)
            for count, each in by_day.items()
        ),
        ("  against one after an edit of one part (median of 5)", fresh / median(edits), "x", -5),
        ("  against one after adding a day (median of 5)", fresh / median(days), "x", -5),
        ("  against the slowest of those ten", fresh / max(edits + days), "x", -5),
        ("the back-test against a fresh solve", tested / fresh, "x", 5),
    ]
    print_targets("53 days of 1,000 vehicles, 300 stations, 2,800 part rows", rows + process)


def refuse(problem, days):
    try:
        replace(problem, days=days)
    except InputError:
        return
    raise AssertionError("not refused")


def print_largest(title, **size):
    problem = batch_plant(vehicles=1500, **size, **_SAFE)
    twice = [*problem.days, *(Day(f"{day.name} again", sequence=day.sequence) for day in problem.days)]
    rows = [
        ("a fresh solve", processor_seconds(lambda: solved(problem)), "s", None),
        ("refusing twice the days", processor_seconds(lambda: refuse(problem, twice)), "s", None),
    ]
    print_targets(title, rows)


def main():
    print_quarter()
    print_largest("65 days of 1,500 vehicles, 500 stations, 5,000 part rows", days=65, stations=500, rows=5000)
    print_largest(
        "31 days of 1,500 vehicles, 500 stations, 20,000 boxed parts", days=31, stations=500, rows=20_000, families=0
    )
