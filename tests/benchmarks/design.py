"""Designs: bins alone on the full plant, and the example with its switches."""

import re
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from time import process_time

from app.project import save_project
from app.project.file.examples import FIRST_EXAMPLE, load_example
from solver import solve
from solver.design import design
from solver.model.racks import choices, space_used
from tests.benchmarks.measuring import print_targets
from tests.benchmarks.parts import imported, write_plant
from tests.lines import ROOT

_PEAK = """
import sys
from app.cli import main
assert not main(sys.argv[1:])
print(open("/proc/self/status").read())
"""


def with_racks_from_bins(problem):
    return replace(problem, stations=[replace(x, rack=space_used(problem, s)) for s, x in enumerate(problem.stations)])


def against_its_solve(problem, rounds):
    """The least processor time of a design over that of a solve, which take turns. Also the design."""
    times = {solve: [], design: []}
    for _ in range(rounds):
        for work in (solve, solve, design):
            started = process_time()
            made = work(replace(problem))
            times[work].append(process_time() - started)
    return min(times[design]) / min(times[solve]), made


def peak_megabytes(project, folder):
    save_project(project, path := folder / "line.linefeed")
    command = [sys.executable, "-c", _PEAK, "design", path, "-o", folder / "designed.linefeed", "--json"]
    return int(re.search(r"VmHWM:\s*(\d+)", subprocess.check_output(command, cwd=ROOT, text=True))[1]) * 1024 / 1e6


def main():
    example = load_example(FIRST_EXAMPLE)
    with tempfile.TemporaryDirectory() as scratch:
        write_plant(folder := Path(scratch))
        plant = imported(folder)
        plant = replace(plant, problem=with_racks_from_bins(plant.problem))
        kanban = with_racks_from_bins(replace(plant.problem, box_supply="kanban"))
        ratio, made = against_its_solve(example.problem, 1)
        rows = [
            ("bins alone on the full plant, against its solve", against_its_solve(plant.problem, 3)[0], "x", 3),
            ("  with kanban", against_its_solve(kanban, 3)[0], "x", 3),
            (f"the example's {len(choices(example.problem))} families, against its solve", ratio, "x", 200),
            ("  above its bound", 100 * (made.total_cost / made.result.bound - 1), "%", 1),
        ]
        if sys.platform == "linux":
            rows.append(("a process that designs the full plant", peak_megabytes(plant, folder), "MB", 400))
            rows.append(("  the example", peak_megabytes(example, folder), "MB", 400))
    print_targets("Designs", rows)
