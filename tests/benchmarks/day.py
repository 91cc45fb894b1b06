"""A changed sequence and an absence in mid-shift on the largest lines, each up to the revision and its marks."""

import tempfile
from dataclasses import replace
from pathlib import Path

from app.project import Project
from app.project.daily import absences, mid_shift, routine, sequence_edits
from app.project.model.project import SavedPlan
from app.reports.handout.schedule_text import day_marks
from solver import solve
from solver.model.monitor import Monitor
from tests.benchmarks.measuring import interleaved, line, print_targets
from tests.benchmarks.parts import imported, write_plant


def changing(project):
    """Two jobs, a third of the way through an issued day: a vehicle is pulled out, and a worker goes off."""
    plan = SavedPlan("Standing", solve(project.problem).plan.zones)
    project = replace(project, plans=(plan,))
    today = routine.new_running_day(project, project.problem.days[0])
    issued = routine.as_issued(routine.schedule_running_day(project, plan, today, Monitor()))
    project, place = replace(project, running_day=issued), sequence_edits.vehicle_count(issued.day) // 3
    workers = list(absences.workers_of(plan))

    def show(later):
        scheduled = routine.schedule_running_day(project, plan, later, Monitor())
        assert day_marks(scheduled, scheduled.days[0]) and not scheduled.stand_ins

    def pull():
        show(mid_shift.continuing(project, plan.zones, issued, sequence_edits.pulled_out(issued, place), place))

    def cover():
        show(absences.with_absent(project, plan, issued, [workers[len(workers) // 2]], Monitor(), place))

    return {("a reschedule", 20): pull, ("cover", 60): cover}


def main():
    plant = line("plant-500x1500")
    with tempfile.TemporaryDirectory() as folder:
        write_plant(Path(folder))
        projects = {"the full plant": imported(Path(folder)), "plant-500x1500": Project(plant)}
    jobs = {(f"{what}, {name}", most): job for name, x in projects.items() for (what, most), job in changing(x).items()}
    time = interleaved({"plain": lambda: solve(replace(plant)), **jobs}, 5)
    plain = time.pop("plain")
    title = f"Changes in mid-shift, against a plain solve of plant-500x1500 in {plain * 1e3:.0f} ms"
    print_targets(title, [(what, taken / plain, "x", most) for (what, most), taken in time.items()])
