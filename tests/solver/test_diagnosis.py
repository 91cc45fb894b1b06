from dataclasses import replace

import pytest

from solver import Mend, solve
from tests import oracle
from tests.lines import case, random_line, with_station, with_worker


@pytest.mark.parametrize(
    ("problem", "words", "mend"),
    [
        (
            case("no-plan-bin-too-small"),
            "S2 needs 3 parts in cycle 2 but its bin holds 2; a bin of 3 is enough.",
            Mend(bins={1: 3}),
        ),
        (
            with_worker(case("worked-trip-time"), capacity=2),
            "S3 needs 3 parts in cycle 1 but walker carries 2; a capacity of 3 is enough.",
            Mend(capacities={0: 3}),
        ),
        (
            replace(case("needs-a-team"), max_team=1, allowed_intervals=[1]),
            "A trip to S1 takes walker 70 s, but one is due every 1 cycle, which leaves 40 s; a team of 2 is enough.",
            Mend(max_team=2),
        ),
        (
            with_worker(case("worked-trip-time"), available=0, capacity=5),
            "Too few workers: 0 of type walker available; 2 would be enough.",
            Mend(available={0: 2}),
        ),
    ],
)
def test_says_why_and_what_would_do(problem, words, mend):
    result = solve(problem)
    assert result.reasons == (words,)
    assert result.mend == mend


def test_every_mend_works_and_none_could_be_smaller():
    mended = smallest = 0
    for seed in range(600, 850):
        problem = random_line(seed)
        mend = solve(problem).mend
        if mend is None:
            continue
        mended += 1
        after = mend.applied_to(problem)
        assert oracle.least_cost(after) is not None
        smaller = [with_worker(after, index, available=count - 1) for index, count in mend.available.items()]
        if mend == Mend(bins=mend.bins):
            smaller = [with_station(after, index, bin=size - 1) for index, size in mend.bins.items()]
        for each in smaller:
            smallest += 1
            assert solve(each).plan is None
    assert mended > 40
    assert smallest > 30
