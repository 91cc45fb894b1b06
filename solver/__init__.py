"""Linefeed's solver: numpy only, no Qt and no files. docs/python.md describes this interface."""

from solver.checks import InputError
from solver.control import Progress
from solver.generator import generate
from solver.memory import Memory
from solver.methods import solve
from solver.plan import Mend, Plan, Result, Rule, Status, Violation, ZoneFigures
from solver.problem import Day, Problem, Station, WorkerType, Zone
from solver.replay import Timetable, bin_stock, replay, timetable
from solver.settings import METHODS, Settings

__all__ = [
    "METHODS",
    "Day",
    "InputError",
    "Memory",
    "Mend",
    "Plan",
    "Problem",
    "Progress",
    "Result",
    "Rule",
    "Settings",
    "Station",
    "Status",
    "Timetable",
    "Violation",
    "WorkerType",
    "Zone",
    "ZoneFigures",
    "bin_stock",
    "generate",
    "replay",
    "solve",
    "timetable",
]
