"""A hall of 500 stations: what its floor adds to a solve, and how smoothly its day plays."""

import os
import tempfile
from dataclasses import replace
from time import perf_counter

import numpy as np
from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication, QWidget

from app.cli.display import why_no_window
from app.project import Project
from app.project.edits.floor_layouts import Shape, with_floor
from app.ui.floor.playback.panel import PlaybackPanel
from app.ui.shell.start import application, keep_settings_in
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import column
from solver import solve
from solver.explain.day_in_motion import day_in_motion
from tests.benchmarks.measuring import interleaved, line, print_targets
from tests.benchmarks.window import run_until

_WATCHED_S = 4


class Paints(QObject):
    def __init__(self, widget):
        super().__init__(widget)
        self.times = []
        widget.installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            self.times.append(perf_counter())
        return False


def solve_rows(plain, hall):
    """Copies, so that no run finds the shortest ways of the one before."""
    plan = solve(hall).plan
    jobs = {
        "plain": lambda: solve(replace(plain)),
        "hall": lambda: solve(replace(hall, floor=replace(hall.floor))),
        "day": lambda: day_in_motion(hall, plan),
    }
    times = interleaved(jobs, 15)
    return [
        ("solve with no floor", times["plain"] * 1e3, "ms", None),
        ("solve in the hall", times["hall"] * 1e3, "ms", None),
        ("  against no floor", times["hall"] / times["plain"], "times", 2),
        ("working out the day to play", times["day"] * 1e3, "ms", None),
    ]


def playing_rows(title, project):
    """The panel's own timer drives it from the middle of the day, and each painting of the map is a frame."""
    window = QWidget()
    bench = Workbench(project, window)
    panel = PlaybackPanel(bench)
    window.setLayout(column(panel))
    window.resize(1366, 768)
    bench.document.open(project)
    window.show()
    for runner in (bench.planner.runner, panel.runner, bench.planner.assurance.runner):
        run_until(runner.busy_changed, lambda runner=runner: not runner.busy)
    QApplication.processEvents()
    panel.clock.go_to((panel.clock.first_s + panel.clock.last_s) / 2)
    frames = Paints(panel.stage).times
    panel.toggle()
    run_until(panel.clock.moved, lambda: frames and frames[-1] - frames[0] > _WATCHED_S)
    window.close()
    bench.planner.assurance.runner.shut_down()
    gaps, motion = np.diff(frames), panel.stage.motion
    title = f"{title}: {motion.plan.workers} workers, {len(motion.faults):,} problems"
    rows = [
        (title, 1 / gaps.mean(), "frames/s", -30),
        ("  between frames, 99th percentile", np.percentile(gaps, 99) * 1e3, "ms", None),
    ]
    return rows, motion.plan


def main():
    if why_no_window():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    app, plain = application(), line("plant-500x1500")
    hall = with_floor(Project(plain), Shape.SERPENTINE)
    with tempfile.TemporaryDirectory() as folder:
        keep_settings_in(folder)
        best, plan = playing_rows("the best plan", hall)
        too_rare = tuple(replace(zone, interval=2 * zone.interval) for zone in plan.zones)
        failing, _ = playing_rows("every interval doubled", replace(hall, draft=too_rare))
    title = f"plant-500x1500 as a serpentine, played at 1366x768 ({app.platformName()})"
    print_targets(title, solve_rows(plain, hall.problem) + best + failing)
