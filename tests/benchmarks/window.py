"""How soon the real window answers. With no display, it paints off screen."""

import os
import tempfile
from itertools import pairwise
from pathlib import Path
from statistics import median
from time import perf_counter

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from app.cli.display import why_no_window
from app.project import Project
from app.project.edits.floor_edits import Marker, with_marker_at
from app.project.edits.floor_layouts import Shape, with_floor
from app.project.edits.line_edits import with_problem
from app.project.edits.plans import with_plan_saved
from app.ui.shell import autosave
from app.ui.shell.rail import Space
from app.ui.shell.start import application, keep_settings_in
from app.ui.shell.window import MainWindow
from app.ui.state.jobs import Runner
from solver import Settings, solve
from solver.search import SEARCHES
from tests.benchmarks.batch_plant import batch_plant
from tests.benchmarks.measuring import line, print_targets, seconds
from tests.benchmarks.parts import imported, write_plant

_TICK_MS = 5


def run_until(signal, done):
    loop = QEventLoop()
    signal.connect(loop.quit)
    while not done():
        loop.exec()
    signal.disconnect(loop.quit)


def settle(window):
    runner = window.bench.planner.runner
    run_until(runner.busy_changed, lambda: not runner.busy)
    QApplication.processEvents()


def edit_to_redrawn_plan(window, problem):
    window.bench.document.open(Project(problem))
    settle(window)
    model = window.spaces.inputs.line.grid.sheet_model

    def edit(row):
        model.write("bin", [(row, 2, str(problem.stations[row].bin + 3))])
        settle(window)
        window.spaces.diagram.viewport().repaint()
        assert window.spaces.diagram.diagram.problem is window.bench.project.problem

    return [seconds(lambda row=row: edit(row)) for row in range(0, len(problem.stations), len(problem.stations) // 25)]


def scrolled_frames(window):
    window.spaces.reveal(window.spaces.inputs.demand)
    grid = window.spaces.inputs.demand.grid

    def scroll(step):
        grid.horizontalScrollBar().setValue(step * 30)
        grid.viewport().repaint()

    return [seconds(lambda step=step: scroll(step)) for step in range(40)]


def during_a_search(window, problem, method):
    """How late each tick of a timer comes over two seconds, and how long Stop then takes."""
    window.bench.document.open(Project(problem, search=Settings(method, evaluations=10**9)))
    ticks, timer = [], QTimer(interval=_TICK_MS, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(perf_counter()))
    timer.start()
    run_until(timer.timeout, lambda: len(ticks) > 1 and ticks[-1] - ticks[0] > 2)
    timer.stop()
    assert window.bench.planner.runner.busy
    stop_s = seconds(lambda: (window.spaces.solve_bar.stop_button.click(), settle(window)))
    return [later - earlier - _TICK_MS / 1000 for earlier, later in pairwise(ticks)], stop_s


def full_plant(folder):
    """The plant of the `parts` benchmark, with a reserve, a floor and a standing plan."""
    write_plant(folder)
    project = with_floor(with_problem(imported(folder), any_start=True, risk=0.05), Shape.SERPENTINE)
    return with_plan_saved(project, "Today", solve(project.problem).plan.zones)


def at_work(window, project):
    """How late each tick of a timer comes while each job is done, until all that it set off has ended."""
    spaces, bench = window.spaces, window.bench

    def edit_part(step):
        spaces.inputs.parts.model.write("quantity", [(400 * step + 7, 4, "2")])

    def drag_station(step):
        name, floor = project.problem.stations[30 * step + 3].name, project.problem.floor
        x, y = floor.points[floor.stations[name]]
        spaces.floor.hall.editor.edit("move", lambda each: with_marker_at(each, Marker(name), (x + 1, y)))

    jobs = {
        "edit a part": (lambda: spaces.reveal(spaces.inputs.parts), edit_part),
        "move a station": (lambda: spaces.enter(Space.FLOOR), drag_station),
        "select a zone": (lambda: spaces.reveal(spaces.panels.zones), lambda step: bench.select(40 * step)),
        "schedule a day": (lambda: spaces.enter(Space.DAY), lambda _: spaces.day.scheduler.choose(0)),
    }
    ticks, delays, timer = [], {}, QTimer(interval=_TICK_MS, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(perf_counter()))
    timer.start()

    def wind_down():
        runners, count = window.findChildren(Runner), len(ticks)
        run_until(timer.timeout, lambda: len(ticks) > count + 10 and not any(runner.busy for runner in runners))

    bench.document.open(project)
    for name, (go_there, job) in jobs.items():
        go_there()
        wind_down()
        del ticks[:-1]
        for step in range(3):
            job(step)
            wind_down()
        delays[name] = [later - earlier - _TICK_MS / 1000 for earlier, later in pairwise(ticks)]
    timer.stop()
    return delays


def with_a_quarter(window):
    """How late each tick of a timer comes with 53 planning days: until the first plan, and over three edits."""
    project, runner = Project(batch_plant(53, any_start=True, box_supply="kanban")), window.bench.planner.runner
    ticks, timer = [], QTimer(interval=_TICK_MS, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(perf_counter()))
    timer.start()

    def delays(job):
        """The headline's back-test begins in the seconds after the plan."""
        ticks[:] = [perf_counter()]
        job()
        run_until(timer.timeout, lambda: len(ticks) > 10 and not runner.busy)
        solved = ticks[-1]
        run_until(timer.timeout, lambda: ticks[-1] > solved + 3)
        return [later - earlier - _TICK_MS / 1000 for earlier, later in pairwise(ticks)]

    found = {"open and solve": delays(lambda: window.bench.document.open(project)), "edit a part": []}
    window.spaces.reveal(parts := window.spaces.inputs.parts)
    for row in (7, 907, 1807):
        found["edit a part"] += delays(lambda row=row: parts.model.write("quantity", [(row, 4, "3")]))
    timer.stop()
    return found


def main():
    if why_no_window():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    app, small, large = application(), line("plant-100x480"), line("plant-500x1500")
    with tempfile.TemporaryDirectory() as folder:
        keep_settings_in(folder)
        autosave.data_folder = lambda: Path(folder)
        window = MainWindow(Project(small))
        window.resize(1366, 768)
        window.show()
        edits = edit_to_redrawn_plan(window, small)
        rows = [
            ("edit to redrawn plan, plant-100x480, median", median(edits) * 1e3, "ms", 100),
            ("  slowest of 25", max(edits) * 1e3, "ms", 100),
            ("the same on plant-500x1500, median", median(edit_to_redrawn_plan(window, large)) * 1e3, "ms", None),
            ("a scrolled page of its demand", median(scrolled_frames(window)) * 1e3, "ms", None),
        ]
        for name, problem in (("paper-120x100", line("paper-120x100")), ("plant-500x1500", large)):
            runs = [during_a_search(window, problem, method) for method in SEARCHES]
            delay = max(np.percentile(delays, 99) for delays, _ in runs)
            rows.append((f"loop delay in a search, {name}, 99th percentile", delay * 1e3, "ms", 50))
            rows.append(("  Stop answers in", max(stop_s for _, stop_s in runs) * 1e3, "ms", 200))
        plants = {"full plant": at_work(window, full_plant(Path(folder))), "53 days": with_a_quarter(window)}
        for plant, jobs in plants.items():
            for name, delays in jobs.items():
                rows.append(
                    (f"loop delay, {plant}, {name}, 99th percentile", np.percentile(delays, 99) * 1e3, "ms", 50)
                )
                rows.append(("  the longest", max(delays) * 1e3, "ms", None))
        window.bench.document.undo_stack.setClean()
        window.close()
    print_targets(f"The window ({app.platformName()}); for searches, the worst of all methods", rows)
