import csv
import multiprocessing
from statistics import fmean, stdev

import pytest

from solver import Settings, generate, solve
from solver.model.monitor import Monitor
from solver.studies import STUDIES, Scale, compare_methods, run_studies
from tests.app.test_cli import run
from tests.lines import case


def test_a_comparison_reports_what_single_solves_give():
    problem = generate(25, 20)
    findings = compare_methods(problem, Settings(seed=7, evaluations=60), ["sa", "nested"], 3, Monitor())
    costs, best = [solve(problem, "sa", seed=seed, evaluations=60).cost for seed in (7, 8, 9)], solve(problem).cost
    gaps = [100 * (cost / best - 1) for cost in costs]
    assert findings.rows[0][1:6] == pytest.approx([min(costs), fmean(costs), stdev(costs), fmean(gaps), max(gaps)])
    curve = findings.plots[0].series[0]
    assert (curve.low[-1], curve.y[-1], curve.high[-1]) == pytest.approx((min(gaps), fmean(gaps), max(gaps)))


def test_a_comparison_on_a_line_with_no_plan_says_so():
    findings = compare_methods(case("no-plan-bin-too-small"), Settings(), ["aco"], 1, Monitor())
    assert (findings.remark, findings.rows[0][-1]) == ("No plan exists.", "0 of 1")


def test_a_stopped_study_leaves_no_process_behind():
    assert run_studies(["table2"], Scale(2, 10**9), Monitor(time_limit_s=0.5)) is None
    assert not multiprocessing.active_children()


def test_the_command_writes_every_table_and_picture_with_no_display(tmp_path):
    options = ("--runs", "1", "--evaluations", "50", "-o", str(tmp_path / "out"))
    done = run("-m", "app", "study", *options, without=("DISPLAY", "QT_QPA_PLATFORM"))
    assert done.returncode == 0, done.stderr
    for name, title in STUDIES.items():
        assert title in done.stdout
        assert (tmp_path / f"out/{name}.png").read_bytes().startswith(b"\x89PNG")
        assert "<svg" in (tmp_path / f"out/{name}.svg").read_text(encoding="utf-8")
    rows = list(csv.reader((tmp_path / "out/fig6.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert (rows[6][0], float(rows[6][1])) == ("500", pytest.approx(solve(generate(10, 20, 0)).cost))
