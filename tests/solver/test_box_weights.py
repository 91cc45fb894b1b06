"""A box's weight that was typed as a piece's."""

import pytest

from solver import BuildSequence, Day, Part, Problem, Station, WorkerType
from solver.explain.part_checks import HeavyBoxes, doubts


@pytest.mark.parametrize(
    ("pack", "kg", "size", "in_litres", "is_doubted"),
    [
        (500, 1.96, 8.82, True, True),
        (500, 1.96, 8.82, False, True),
        (50, 1.96, 8.82, True, True),  # Heavier than solid steel.
        (50, 1.96, 8.82, False, False),
        (50, 1.96, 1, True, False),  # It has no size.
        (500, 0.004, 8.82, True, False),
        (8, 90, 1170, True, False),
        (1, 1200, 900, True, False),
    ],
)
def test_only_a_weight_beyond_belief_is_doubted(pack, kg, size, in_litres, is_doubted):
    part, day = Part("S", "clip", 2, pack=pack, weight_kg=kg, size=size), Day("D", sequence=BuildSequence(["V1"]))
    line = Problem(60, 0, 1, [Station("S", 1, 0)], [WorkerType("w", 9, 1, 1)], [day], parts=[part], in_litres=in_litres)
    assert doubts(line) == [HeavyBoxes((0,))] * is_doubted
