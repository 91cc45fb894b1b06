"""A change in mid-shift on the largest lines, from the edit to the revision and its marks."""

import tempfile
from dataclasses import replace
from pathlib import Path

from app.project import Project
from app.project.daily import mid_shift, routine, sequence_edits
from app.project.model.project import SavedPlan
from app.reports.handout.schedule_text import day_marks
from solver import solve
from solver.model.monitor import Monitor
from tests.benchmarks.measuring import interleaved, line, print_targets
from tests.benchmarks.parts import imported, write_plant


def rescheduling(project):
    """A job that pulls a vehicle out a third of the way through an issued day, so that every later trip changes."""
    plan = SavedPlan("Standing", solve(project.problem).plan.zones)
    project = replace(project, plans=(plan,))
    today = routine.new_running_day(project, project.problem.days[0])
    issued = routine.as_issued(routine.schedule_running_day(project, plan, today, Monitor()))
    project, place = replace(project, running_day=issued), sequence_edits.vehicle_count(issued.day) // 3

    def job():
        later = mid_shift.continuing(project, plan.zones, issued, sequence_edits.pulled_out(issued, place), place)
        scheduled = routine.schedule_running_day(project, plan, later, Monitor())
        assert day_marks(scheduled, scheduled.days[0])

    return job


def main():
    plant = line("plant-500x1500")
    with tempfile.TemporaryDirectory() as folder:
        write_plant(Path(folder))
        full = imported(Path(folder))
    jobs = {
        "plain": lambda: solve(replace(plant)),
        "the full plant": rescheduling(full),
        "plant-500x1500": rescheduling(Project(plant)),
    }
    time = interleaved(jobs, 3)
    plain = time.pop("plain")
    title = f"A reschedule, against a plain solve of plant-500x1500 in {plain * 1e3:.0f} ms"
    print_targets(title, [(name, taken / plain, "x", 20) for name, taken in time.items()])
