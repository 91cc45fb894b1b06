"""Linefeed's solver: numpy only, no Qt and no files. docs/python.md describes this interface."""

from solver.absence import AbsenceCover, cover_absence
from solver.methods.dispatch import solve
from solver.methods.reuse import Memory
from solver.methods.settings import METHODS, Settings
from solver.model.checks import InputError
from solver.model.days import Day
from solver.model.floor import Aisle, Floor, Supermarket
from solver.model.monitor import Progress
from solver.model.parts import Part
from solver.model.plan import Mend, Plan, Result, Rule, Status, Violation, ZoneFigures
from solver.model.problem import Problem, Station, WorkerType, Zone
from solver.model.random_lines import generate
from solver.model.sequence import BuildSequence
from solver.replay import Timetable, bin_stock, least_bins, replay, timetable
from solver.reserve.randomness import risk_applies
from solver.reserve.schedule import DaySchedule, ZoneSchedule, schedule
from solver.reserve.simulation import simulated_risk
from solver.reserve.zone_risk import PlanRisk, plan_risk

__all__ = [
    "METHODS",
    "AbsenceCover",
    "Aisle",
    "BuildSequence",
    "Day",
    "DaySchedule",
    "Floor",
    "InputError",
    "Memory",
    "Mend",
    "Part",
    "Plan",
    "PlanRisk",
    "Problem",
    "Progress",
    "Result",
    "Rule",
    "Settings",
    "Station",
    "Status",
    "Supermarket",
    "Timetable",
    "Violation",
    "WorkerType",
    "Zone",
    "ZoneFigures",
    "ZoneSchedule",
    "bin_stock",
    "cover_absence",
    "generate",
    "least_bins",
    "plan_risk",
    "replay",
    "risk_applies",
    "schedule",
    "simulated_risk",
    "solve",
    "timetable",
]
