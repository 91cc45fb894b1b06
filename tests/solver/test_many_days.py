"""Months of planning days: what is held, and what is refused before any work is done."""

from dataclasses import replace

import numpy as np
import pytest

from solver import BuildSequence, Day, InputError, Part, Problem, Station, WorkerType
from solver.model import problem as problem_module
from solver.model.compact import BitTable
from solver.prices.sums import Sums


class WorkBeganError(Exception):
    pass


@pytest.mark.parametrize(
    ("boxed_parts", "days_held", "days_refused", "cause"),
    [(5000, 65, 71, "cells are over the limit"), (20_000, 31, 33, "bins times cycles .* over the limit")],
)
def test_a_quarter_is_taken_and_more_is_refused_unworked(monkeypatch, boxed_parts, days_held, days_refused, cause):
    def begin(*_):
        raise WorkBeganError

    monkeypatch.setattr(problem_module, "day_use", begin)
    stations, cart = [Station(f"S{n}", 1, 6) for n in range(500)], WorkerType("cart", 50, 100, 10)
    parts = [Part(f"S{n % 500}", f"B{n}", 2, pack=50) for n in range(boxed_parts)]
    day = Day("Day", sequence=BuildSequence([f"V{n}" for n in range(1500)]))

    def with_days(count):
        days = [replace(day, name=f"Day {n}") for n in range(count)]
        return Problem(60, 10, 1, stations, [cart], days, parts=parts, box_supply="kanban")

    with pytest.raises(WorkBeganError):
        with_days(days_held)
    with pytest.raises(InputError, match=cause):
        with_days(days_refused)


@pytest.mark.parametrize("most", [1, 127, 128, 32_767, 32_768, 10**6])
def test_a_table_kept_as_bits_adds_up_to_the_same(most):
    first = np.random.default_rng(most).integers(0, most + 1, 21)
    table = np.array([first, most - first, np.full(21, most)])
    assert BitTable(table).grouped(np.array([0, 0, 2]), 3, most).tolist() == [[most] * 21, [0] * 21, [most] * 21]


def test_running_sums_that_wrap_round_still_give_each_day_its_own():
    days = [np.full((2, 300), 100 + day, np.int32) for day in range(5)]
    used = Sums(days).used
    assert used.dtype == np.int16
    assert (used[:, 300::300] - used[:, :-1:300]).tolist() == [[300 * (100 + day) for day in range(5)]] * 2
