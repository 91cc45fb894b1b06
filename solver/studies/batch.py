"""Runs many solves in processes, one for each core."""

import multiprocessing
import os
import signal
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from dataclasses import dataclass, replace
from threading import Thread
from typing import Any

from solver.methods.dispatch import solve
from solver.methods.settings import Settings
from solver.model.monitor import Monitor
from solver.model.problem import Problem
from solver.model.random_lines import generate

_POLL_S = 0.05
_MOST_PROCESSES = 61  # Windows cannot wait on more.


@dataclass(frozen=True)
class RandomLine:
    """The recipe of a random test line, which is quicker to send to a process than the line."""

    stations: int
    cycles: int
    seed: int
    wage: float = 500

    def problem(self) -> Problem:
        """The line itself."""
        problem = generate(self.stations, self.cycles, self.seed)
        return replace(problem, workers=[replace(problem.workers[0], fixed_cost=self.wage)])


@dataclass(frozen=True)
class Trial:
    """One solve with these settings. With no `line`, it runs on the batch's own problem."""

    settings: Settings
    line: RandomLine | None = None


@dataclass(frozen=True)
class Score:
    """How one trial went. `curve` is the best cost so far, by evaluations."""

    cost: float | None
    workers: int | None
    seconds: float
    evaluations: int
    curve: tuple[tuple[int, float], ...]


def run_trials(trials: Sequence[Trial], monitor: Monitor, problem: Problem | None = None) -> dict[Trial, Score] | None:
    """Each trial's score, or None if the batch was stopped. A trial that is listed twice runs once."""
    distinct = list(dict.fromkeys(trials))
    # Forking a process that has Qt's threads is not safe, and Windows cannot fork at all.
    context = multiprocessing.get_context("spawn")
    stopping = context.RawValue("b", 0)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    pool = ProcessPoolExecutor(min(cores, len(distinct), _MOST_PROCESSES), context, _prepare, (problem, stopping))
    try:
        futures = [pool.submit(_score, trial) for trial in distinct]
        while unfinished := wait(futures, _POLL_S).not_done:
            if monitor.should_stop():
                return None
            monitor.advance(1 - len(unfinished) / len(futures))
        return {trial: future.result() for trial, future in zip(distinct, futures, strict=True)}
    finally:
        stopping.value = 1
        pool.shutdown(cancel_futures=True)


_in_this_process: dict[str, Any] = {}


def _prepare(problem: Problem | None, stopping: Any) -> None:
    _in_this_process.update(problem=problem, stopping=stopping)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches us through `stopping`.
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _score(trial: Trial) -> Score:
    problem = trial.line.problem() if trial.line else _in_this_process["problem"]
    stopping = _in_this_process["stopping"]
    result = solve(problem, trial.settings, stop=lambda: bool(stopping.value))
    curve = tuple((each.evaluations, each.best_cost) for each in result.history if each.best_cost is not None)
    evaluations = result.history[-1].evaluations if result.history else 0
    return Score(result.cost, result.plan.workers if result.plan else None, result.solve_s, evaluations, curve)
