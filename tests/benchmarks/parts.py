"""A large part list, from two CSV files to a proven plan, and after an edit."""

import csv
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from random import Random

from app.project import Project, load_project, save_project
from app.project.edits import line_edits
from app.tables.basics.source import Source, TableKind
from app.tables.importing import Request, import_tables
from solver import Memory, Station, Status, WorkerType, solve
from solver.model.rules import parse_rule
from tests.benchmarks.measuring import interleaved, line, print_targets
from tests.lines import ROOT

_PEAK_OF_BOTH = """
import re, sys
from app.cli import main
assert not main(sys.argv[1:]) and not main(["solve", sys.argv[-1]])
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""
_MODELS, _COLOURS = ["SEDAN", "WAGON", "SUV", "VAN"], ["red", "blue", "grey", "black", "white"]


def write_plant(folder, stations=200, rows=5000, vehicles=1500):
    """At each station: three families with four variants each, and the rest in boxes."""
    dice = Random(0)
    codes = {f"S{n:03}": dice.uniform(0.05, 0.7) for n in range(120)}
    sequence = [["VIN", "Model", "Colour", "Options"]]
    for n in range(vehicles):
        options = " ".join(code for code, share in codes.items() if dice.random() < share)
        sequence.append([f"V{n:06}", dice.choice(_MODELS), dice.choice(_COLOURS), options])
    parts = [["Station", "Family", "Part", "Rule", "Quantity", "Pack", "Bin", "Size", "Weight (kg)", "Pick (s)"]]
    for station in range(stations):
        for family in range(3):
            a, b = dice.sample(list(codes), 2)
            rules = [f"{a} AND {b}", f"{a} AND NOT {b}", f"NOT {a} AND Colour IN (red, blue)"]
            rules.append(f"NOT {a} AND NOT Colour IN (red, blue)")
            size, units = dice.choice([0.5, 1, 1.5]), dice.randint(24, 48)
            parts += [[f"St{station}", f"F{family}", "", rule, 1, 1, units, size, 0.8, 1] for rule in rules]
        for _ in range(rows // stations - 12):
            rule = f"{dice.choice(list(codes))} OR {dice.choice(_MODELS)}"
            parts.append([f"St{station}", "", "", rule, dice.randint(1, 4), dice.choice([60, 200]), 4, 2, 0.02, 5])
    for number, part in enumerate(parts[1:]):
        part[2] = f"{number:010}"
    for name, table in (("sequence.csv", sequence), ("parts.csv", parts)):
        with (folder / name).open("w", newline="") as file:
            csv.writer(file).writerows(table)
    blank = line_edits.blank_project(stations).problem
    base = replace(
        blank,
        max_utilisation=0.85,
        stations=[Station(f"St{n}", 1, 6) for n in range(stations)],
        workers=[WorkerType("tugger", 400, 750, 45, 1, max_kg=600, pace=0.6, stop_s=8)],
    )
    save_project(Project(base), folder / "base.linefeed")


def imported(folder):
    parse_rule.cache_clear()
    sources = [Source(folder / "sequence.csv", TableKind.SEQUENCE), Source(folder / "parts.csv", TableKind.PARTS)]
    return import_tables(Request(sources, load_project(folder / "base.linefeed"))).project


def peak_megabytes(folder):
    files = [f"--{name}={folder / name}.csv" for name in ("sequence", "parts")]
    command = ["import", *files, "--base", folder / "base.linefeed", "-o", folder / "line.linefeed"]
    printed = subprocess.check_output([sys.executable, "-c", _PEAK_OF_BOTH, *command], cwd=ROOT, text=True)
    return int(printed.split()[-1]) * 1024 / 1e6


def main():
    plant, memory = line("plant-500x1500"), Memory()
    with tempfile.TemporaryDirectory() as scratch:
        write_plant(folder := Path(scratch))
        project = imported(folder)
        assert solve(project.problem, memory=memory).status is Status.OPTIMAL

        def edit():
            nonlocal project
            parts = list(project.problem.parts)
            parts[2520] = replace(parts[2520], quantity=1 + parts[2520].quantity % 3)
            project = line_edits.with_problem(project, parts=parts)
            assert solve(project.problem, memory=memory).status is Status.OPTIMAL

        jobs = {"plant": lambda: solve(replace(plant)), "files": lambda: solve(imported(folder).problem), "edit": edit}
        time = interleaved(jobs, 5)
        rows = [
            ("two CSV files to a proven plan", time["files"] * 1e3, "ms", None),
            ("  against plant-500x1500's solve", time["files"] / time["plant"], "x", 40),
            ("  against an edit of one part and its solve", time["files"] / time["edit"], "x", -5),
        ]
        if sys.platform == "linux":
            rows.append(("a process that imports and solves", peak_megabytes(folder), "MB", 400))
    print_targets("200 stations, 5,000 part rows, 1,500 vehicles", rows)
