"""Several runs of one method, boiled down."""

from collections.abc import Sequence
from statistics import fmean, stdev

import numpy as np

from solver.model.study_results import Series, Value
from solver.studies.batch import Score

COLUMNS = ("Best cost", "Mean cost", "Deviation", "Mean gap (%)", "Worst gap (%)", "Time (s a run)", "Plans found")
_CURVE_POINTS = 80


def gap_percent(cost: float, reference: float) -> float:
    # Sums taken in another order differ in their last bits, which is no gap.
    return round(100 * (cost - reference) / reference, 9) + 0.0 if reference else 0.0


def gaps(scores: Sequence[Score], references: Sequence[Score]) -> list[float]:
    pairs = zip(scores, references, strict=True)
    return [
        gap_percent(one.cost, other.cost) for one, other in pairs if one.cost is not None and other.cost is not None
    ]


def figures(scores: Sequence[Score], optima: Sequence[Score]) -> list[Value]:
    """A row under `COLUMNS`."""
    costs, behind = [score.cost for score in scores if score.cost is not None], gaps(scores, optima)
    return [
        min(costs, default=None),
        fmean(costs) if costs else None,
        stdev(costs) if len(costs) > 1 else None,
        fmean(behind) if behind else None,
        max(behind, default=None),
        fmean(score.seconds for score in scores),
        f"{len(costs)} of {len(scores)}",
    ]


def gap_curve(name: str, scores: Sequence[Score], optima: Sequence[Score], budget: int) -> Series:
    """The mean gap, with the least and the greatest, from when every run that finds a plan has one."""
    grid = np.unique(np.geomspace(1, budget, _CURVE_POINTS).round())
    runs = []
    for score, optimum in zip(scores, optima, strict=True):
        if score.cost is not None and optimum.cost is not None:
            evaluations, costs = zip(*(score.curve or [(1, score.cost)]), strict=True)
            behind = np.array([np.nan, *(gap_percent(cost, optimum.cost) for cost in costs)])
            runs.append(behind[np.searchsorted(evaluations, grid, "right")])
    if not runs:
        return Series(name, (), ())
    known = ~np.isnan(runs).any(axis=0)
    table = np.array(runs)[:, known]
    return Series(name, *(each.tolist() for each in (grid[known], table.mean(0), table.min(0), table.max(0))))
