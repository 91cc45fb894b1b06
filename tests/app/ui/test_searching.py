from contextlib import suppress
from dataclasses import replace
from queue import Empty, Queue

import pytest

from app.project import Project, load_project
from app.ui.methods import studies
from app.ui.state import solve_job
from solver import Progress, Settings, Status, generate, solve
from solver.studies import Scale
from tests.app.ui.user import typing

LINE = generate(40, 20)


def test_a_method_and_its_parameters_are_used_and_saved(user, tmp_path):
    window = user.window
    user.load(LINE)
    user.choose(window.spaces.methods.run.method, "annealing")
    user.enter(window.spaces.methods.run.search, 1, 0, "4")
    user.enter(window.spaces.methods.run.search, 2, 0, "90")
    user.enter(window.spaces.methods.run.search, 4, 0, "0.5")
    user.enter(window.spaces.methods.run.search, 5, 0, "1000")
    assert "over the limit of 100" in window.spaces.methods.run.search.grid.refusal.text()
    user.press("F5")
    user.wait()
    settings = Settings("sa", 4, 90, parameters={"sa": {"start": 0.5}})
    assert user.plan == solve(LINE, settings).plan
    assert "above the best" in user.headline
    with user.answering(typing(tmp_path / "tuned")):
        user.press("Ctrl+S")
    assert load_project(tmp_path / "tuned.linefeed").search == settings


def test_the_plot_and_the_diagram_follow_a_search_and_stop_keeps_its_best(user):
    panel = user.window.spaces.methods.run.convergence
    user.press("Ctrl+5")
    user.load_unsolved(Project(LINE, search=Settings("hs", evaluations=10**9)))
    user.qtbot.waitUntil(lambda: bool(panel.chart.traces) and len(panel.chart.traces[0].points) > 3 and bool(user.plan))
    assert panel.isVisible() and "Searching" in user.headline and "gap" in panel.status.text()
    assert user.window.spaces.diagram.diagram.plan.feasible
    user.stop_solving()
    user.wait()
    assert user.plan.cost == pytest.approx(panel.chart.traces[0].points[-1].best_cost)
    assert panel.chart.optimum == solve(LINE).cost


def test_earlier_runs_stay_until_cleared(user):
    panel = user.window.spaces.methods.run.convergence
    user.load(Project(LINE, search=Settings("aco", evaluations=200)))
    user.choose(user.window.spaces.methods.run.method, "Modified")
    user.press("F5")
    user.wait()
    user.choose(panel.against, "seconds")
    legend = [text.text for _, text in panel.chart.plotItem.legend.items]
    assert legend == ["proven optimum", "1: aco, seed 0", "2: mhsa, seed 0", "mean of the last run"]
    user.click(panel.clear_button)
    assert not panel.chart.plotItem.listDataItems()


def test_compare_methods(user):
    user.load(Project(LINE, search=Settings(evaluations=100)))
    dialog = user.open_tab(user.window.spaces.methods.comparison)
    user.click(dialog.ticks["ghs"])
    user.click(dialog.run_button)
    user.wait()
    rows = dialog.pages.widget(0).table.rows
    assert [row[0] for row in rows] == ["nested", "mhsa", "hs", "ihs", "nghs", "sa", "aco"]
    assert rows[-1][1] == f"{min(solve(LINE, 'aco', seed=x, evaluations=100).cost for x in range(5)):,.2f}"


def test_studies_stop_run_and_export(user, monkeypatch, tmp_path):
    monkeypatch.setattr(studies, "QUICK", Scale(1, 30))
    dialog = user.open_tab(user.window.spaces.methods.studies)
    user.choose(dialog.scale, "Full")
    user.click(dialog.run_button)
    user.click(dialog.stop_button)
    user.wait()
    assert dialog.status.text() == "Stopped."
    user.choose(dialog.scale, "Quick")
    user.click(dialog.run_button)
    user.wait()
    assert dialog.pages.count() == 6
    with user.answering(typing(tmp_path)):
        user.click(dialog.export_button)
    assert len(list(tmp_path.glob("fig*"))) == 16


def test_the_gap_shows_as_it_closes_and_stays_after_stop(user, monkeypatch):
    best, steps = solve(LINE), Queue()

    def slow_proof(problem, *_, stop, observer, **__):
        observer(Progress(0.5, 1, best_cost=best.cost, zones=best.plan.zones, bound=best.cost / 1.2))
        while not stop():
            with suppress(Empty):
                observer(Progress(0.6, 2, zones=best.plan.zones, bound=steps.get(timeout=0.005)))
        return replace(best, status=Status.FEASIBLE, bound=best.cost / 1.00501, stopped=True)

    monkeypatch.setattr(solve_job, "solve", slow_proof)
    user.load_unsolved(LINE)
    user.qtbot.waitUntil(lambda: "Proving…: at most 20.0" in user.headline)
    steps.put(best.cost / 1.03001)
    user.qtbot.waitUntil(lambda: "Proving…: at most 3.01% above the best" in user.headline)
    user.stop_solving()
    user.wait()
    assert "Not proven best: at most 0.51% above the best" in user.headline
