"""A quarter of a year's planning days, from a made-up plant that builds in batches."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from statistics import median

from app.project import Project, load_project, save_project
from solver import Memory, Status, solve
from solver.model.monitor import Monitor
from solver.what_if import back_test
from tests.benchmarks.batch_plant import batch_day, batch_plant
from tests.benchmarks.measuring import print_targets, processor_seconds, solve_megabytes


def solved(problem, memory=None):
    assert solve(problem, memory=memory).status is Status.OPTIMAL


def fresh_seconds(path, memory=None):
    """Opening the file, which works out each day's demand, and solving it."""
    return processor_seconds(lambda: solved(load_project(path).problem, memory))


def saved(problem, folder):
    save_project(Project(problem), path := Path(folder, f"{len(problem.days)} days.linefeed"))
    return path


def quarter_rows(folder):
    problem, memory = batch_plant(53, any_start=True, box_supply="kanban"), Memory()
    path, short = saved(problem, folder), saved(replace(problem, days=problem.days[:13]), folder)
    fresh = processor_seconds(lambda: solved(problem, memory))

    def edit(row):
        nonlocal problem
        parts = list(problem.parts)
        parts[row] = replace(parts[row], quantity=1 + parts[row].quantity % 2)
        solved(problem := replace(problem, parts=parts), memory)

    def add(day):
        nonlocal problem
        solved(problem := replace(problem, days=[*problem.days, day]), memory)

    tested = processor_seconds(lambda: back_test(problem, Monitor()))
    edits = [processor_seconds(lambda row=row: edit(row)) for row in range(100, 2800, 600)]
    days = [processor_seconds(lambda day=batch_day(number): add(day)) for number in range(53, 58)]
    rows = [
        ("a fresh solve", fresh, "s", None),
        (
            "opening and solving, a day of 53 against a day of 13",
            fresh_seconds(path) / 53 / fresh_seconds(short) * 13,
            "x",
            1,
        ),
        ("a fresh solve against one after an edit of one part (median of 5)", fresh / median(edits), "x", -5),
        ("a fresh solve against one after adding a day (median of 5)", fresh / median(days), "x", -5),
        ("  the slowest of those ten", fresh / max(edits + days), "x", None),
        ("the back-test against a fresh solve", tested / fresh, "x", 5),
    ]
    return (
        rows + [("the whole solve process", solve_megabytes(path), "MB", 400)] * (sys.platform == "linux")
        if sys.platform == "linux"
        else rows
    )


def main():
    with tempfile.TemporaryDirectory() as folder:
        print_targets("53 days of 1,000 vehicles, 300 stations, 2,800 part rows", quarter_rows(folder))
