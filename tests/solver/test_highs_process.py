import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from solver import solve
from solver.exact import highs, highs_process, labels, paths
from solver.exact.program import Answer, Program
from tests.lines import ROOT, random_line


@pytest.fixture(params=[False, True], ids=["from source", "packaged"])
def children(request, monkeypatch):
    started, start = [], highs_process._Child
    monkeypatch.setattr(highs_process, "_IS_PACKAGED", request.param)
    monkeypatch.setattr(highs_process, "_KEPT_IDLE_S", 60)
    monkeypatch.setattr(highs_process, "_Child", lambda: started.append(start()) or started[-1])
    monkeypatch.setattr(paths, "_MOST_COUNTING_CELLS", 0)
    monkeypatch.setattr(labels, "_MOST_STEPS", 0)
    highs_process._end_the_idle()
    yield started
    highs_process._end_the_idle()


def scarce_lines():
    for problem in map(random_line, range(60)):
        yield replace(problem, workers=[replace(each, available=2) for each in problem.workers])


def endless_program():
    """A market split: any choice is a plan at some cost, and the proof takes hours."""
    weights = np.random.default_rng(1).integers(1, 100, (7, 60))
    slack = np.kron(np.eye(7), np.concatenate([2.0 ** np.arange(9), -(2.0 ** np.arange(9))]))
    matrix, half = np.hstack([weights, slack]), weights.sum(axis=1) // 2 * 1.0
    columns, rows = np.nonzero(matrix.T)
    starts = np.searchsorted(columns, np.arange(matrix.shape[1] + 1))
    cost = np.append(np.zeros(60), abs(slack).sum(axis=0))
    return Program(cost, half, half, starts, rows, matrix[rows, columns])


def test_one_process_gives_the_answers_that_counting_gives(children, monkeypatch):
    monkeypatch.setattr(highs, "_MOST_COLUMNS_IN_PROCESS", 0)
    apart = [solve(problem, stop=lambda: False) for problem in scarce_lines()]
    assert len(children) == 1 and highs_process.has_idle_process()
    monkeypatch.setattr(paths, "_MOST_COUNTING_CELLS", 10**7)
    for problem, result in zip(scarce_lines(), apart, strict=True):
        counted = solve(problem)
        assert (result.status, result.cost) == (counted.status, pytest.approx(counted.cost))


def test_small_programs_and_those_that_nobody_can_stop_start_no_process(children, monkeypatch):
    solvable = [problem for problem in scarce_lines() if solve(problem, stop=lambda: False).plan]
    monkeypatch.setattr(highs, "_MOST_COLUMNS_IN_PROCESS", 0)
    assert all(solve(problem).plan for problem in solvable) and not children


def test_stop_kills_the_process_and_keeps_the_best_so_far(children, monkeypatch):
    heard, program = [], endless_program()

    class Listening(highs_process.SimpleQueue):
        def put(self, news):
            super().put(news)
            if isinstance(news, tuple) and news[0].columns and np.isfinite(news[0].bound):
                heard.append(news)

    monkeypatch.setattr(highs_process, "SimpleQueue", Listening)
    answer = highs_process.run_apart(program, lambda: bool(heard))
    chosen = np.repeat(np.isin(np.arange(len(program.cost)), answer.columns), np.diff(program.starts))
    assert np.bincount(program.rows, program.values * chosen).tolist() == program.most.tolist()
    assert -np.inf < answer.bound <= program.cost[list(answer.columns)].sum() and not answer.proven
    while children[0].answers.get(timeout=30) is not None:  # None comes when the process is gone.
        pass


def test_a_process_that_cannot_run_is_done_without(monkeypatch):
    highs_process._end_the_idle()
    monkeypatch.setattr(highs_process, "_SCRIPT", "")
    one = np.ones(1)
    program = Program(one, one, one, np.arange(2), np.arange(1), one)
    assert highs_process.run_apart(program, lambda: False) == Answer((0,), 1, proven=True)


UNGUARDED = """
import os, sys, time
sys.path.insert(0, sys.argv[1])
from solver.exact.highs_process import run_apart
from tests.solver.test_highs_process import endless_program
print("began", file=sys.stderr, flush=True)
end = time.monotonic() + 1.5
run_apart(endless_program(), lambda: time.monotonic() > end and os._exit(7))
"""


def test_a_script_needs_no_guard_and_its_death_ends_the_process(tmp_path):
    (script := tmp_path / "script.py").write_text(UNGUARDED)
    # The process shares the script's stderr, so this returns only when both have ended.
    ended = subprocess.run([sys.executable, script, ROOT], stderr=subprocess.PIPE, text=True, timeout=60)
    assert (ended.returncode, ended.stderr) == (7, "began\n")
