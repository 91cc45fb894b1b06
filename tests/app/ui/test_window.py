import threading
import time

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from app.project import load_project
from app.ui.state import solve_job
from app.ui.widgets.controls import tip
from solver import Status, generate, solve
from tests.app.ui.user import clicking, typing
from tests.lines import case, case_path, with_station

BIN = 2


@pytest.fixture
def endless_solve(monkeypatch):
    """Holds the real solver back until it is asked to stop."""
    threads = []

    def held_back(problem, *arguments, stop, **options):
        threads.append(threading.current_thread())
        while not stop():
            time.sleep(0.002)
        return solve(problem, *arguments, stop=stop, **options)

    monkeypatch.setattr(solve_job, "solve", held_back)
    return threads


def test_opens_solved(user):
    assert user.headline.split(" | ")[:3] == [
        f"2 workers: busiest 35%, mean {user.plan.mean_workload:.0%}",
        "1,390.00 a day: 347,500 a year",
        "Proven best: no plan costs less",
    ]
    assert [row[1] for row in user.window.spaces.panels.zones.table.rows] == ["1–2  S1 to S2", "3  S3"]


def test_edit_solve_save_and_reopen(user, tmp_path):
    user.menu("Plan", "Solve as I edit")
    user.enter(user.window.spaces.inputs.line, 2, BIN, "9")
    assert "Out of date" in user.headline
    assert user.window.isWindowModified()
    user.click(user.window.spaces.solve_bar.solve_button)
    user.wait()
    assert "1,320.00" in user.headline
    with user.answering(typing(tmp_path / "mine")):
        user.press("Ctrl+S")
    assert not user.window.isWindowModified()
    assert load_project(tmp_path / "mine.linefeed").problem.stations[2].bin == 9

    user.menu("File", "Examples", "Car trim")
    assert len(user.problem.stations) == 60
    user.menu("File", "Open recent", str(tmp_path))
    user.wait()
    assert "1,320.00" in user.headline


def test_each_table_edits_and_undoes(user):
    before, inputs = user.bench.project, user.window.spaces.inputs
    user.enter(inputs.demand, 1, 3, "0")
    user.enter(inputs.workers, 0, 1, "12")
    user.enter(inputs.settings, 1, 0, "90,5")
    assert (user.problem.days[0].demand[1, 3], user.problem.workers[0].capacity, user.problem.takt_s) == (0, 12, 90.5)
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert user.bench.project == before
    assert not user.window.isWindowModified()
    user.press("Ctrl+Y")
    assert user.problem.days[0].demand[1, 3] == 0


def test_a_bad_value_is_refused_at_its_cell(user):
    line = user.window.spaces.inputs.line
    user.enter(line, 1, BIN, "2.5")
    assert line.grid.refusal.isVisible()
    assert line.grid.refusal.text() == "Must be a whole number, not 2.5."
    assert (line.grid.currentIndex().row(), user.problem.stations[1].bin) == (1, 5)


def test_a_half_typed_cell_counts_before_solving(user):
    user.click_cell(user.window.spaces.inputs.line.grid, 2, BIN)
    user.type("9")
    user.press("F5")
    user.wait()
    assert "1,320.00" in user.headline


def test_stop_ends_a_solve_that_runs_off_the_windows_thread(user, endless_solve):
    user.load_unsolved(generate(30, 30))
    user.qtbot.waitUntil(lambda: bool(endless_solve))
    assert endless_solve[0] is not threading.main_thread()
    user.stop_solving()
    user.wait()
    assert user.bench.planner.shown.result.status is Status.NOT_FOUND
    assert "stopped" in user.window.spaces.notice.text.text()
    assert not user.window.spaces.solve_bar.stop_button.isVisible()


def test_closing_during_a_solve_is_clean(user, endless_solve):
    user.press("F5")
    user.qtbot.waitUntil(lambda: bool(endless_solve))
    assert user.window.close()
    user.wait()


def test_closing_asks_about_unsaved_work(user):
    user.enter(user.window.spaces.inputs.line, 0, BIN, "7")
    with user.answering(clicking("Cancel", "Save the changes")):
        user.press("Ctrl+Q")
    assert user.window.isVisible()


def test_a_broken_file_leaves_the_open_project_alone(user, tmp_path):
    (tmp_path / "cut.linefeed").write_bytes(case_path("mixed-00").read_bytes()[:99])
    before = user.bench.project
    with user.answering(typing(tmp_path / "cut.linefeed"), clicking("OK", "cut off")):
        user.press("Ctrl+O")
    assert user.bench.project is before


def test_selecting_anywhere_selects_everywhere(user):
    window = user.window
    user.click_station(2)
    assert (
        window.spaces.inputs.line.grid.currentIndex().row(),
        window.spaces.panels.zones.table.currentIndex().row(),
    ) == (2, 1)
    user.click_cell(window.spaces.panels.zones.table, 0, 1)
    assert (window.spaces.diagram.diagram.selected, window.spaces.inputs.demand.grid.currentIndex().row()) == (0, 0)
    user.click_cell(window.spaces.inputs.line.grid, 1, 0)
    assert window.spaces.diagram.diagram.selected == 1


def test_the_wheel_zooms_and_ctrl_0_shows_the_whole_line(user):
    user.load(generate(500, 20))
    diagram = user.window.spaces.diagram
    user.press("Ctrl+0")
    pitch = lambda: diagram.pixel_of(10) - diagram.pixel_of(0)  # noqa: E731
    whole, point = pitch(), QPointF(user.station_point(250))
    turn = (point, diagram.mapToGlobal(point), QPointF().toPoint(), QPointF(0, 1200).toPoint())
    buttons = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(diagram.viewport(), QWheelEvent(*turn, *buttons))
    assert pitch() > 5 * whole
    user.press("Ctrl+0")
    assert pitch() == pytest.approx(whole)


def test_names_stay_text(user):
    user.load(with_station(case("no-plan-bin-too-small"), 1, name="<b>Door"))
    assert user.window.spaces.notice.text.textFormat() == Qt.TextFormat.PlainText
    assert "<b>Door needs 3 parts" in user.window.spaces.notice.text.text()
    assert "&lt;b&gt;Door" in tip(user.window.spaces.diagram.explanation(QPointF(user.station_point(1))))
    assert "&lt;b&gt;Door" in user.window.spaces.inputs.line.grid.model().index(1, 0).data(Qt.ItemDataRole.ToolTipRole)


def test_shows_a_real_production_day_solved(user):
    with user.answering(typing(case_path("renault-048_39_1_EP_RAF_ENP"))):
        user.press("Ctrl+O")
    user.wait()
    assert "1,626.17 a day" in user.headline and "Proven best" in user.headline


def test_fits_a_full_hd_screen_at_200_per_cent(user):
    for index in range(user.window.spaces.panels.count()):
        user.window.spaces.panels.setCurrentIndex(index)
    user.wait()
    needed = user.window.minimumSizeHint()
    assert needed.width() <= 960 and needed.height() <= 490


def test_no_tab_needs_scrolling_on_a_small_laptop(user):
    panels = user.window.spaces.panels
    user.click_station(1)
    user.press("Ctrl+T")  # The notice takes room too.
    for index in range(panels.count()):
        panels.setCurrentIndex(index)
        user.wait()
        holder = panels.currentWidget()
        assert (holder.verticalScrollBar().maximum(), holder.horizontalScrollBar().maximum()) == (0, 0)
