"""Several runs of one method, boiled down."""

from collections.abc import Sequence
from statistics import fmean, stdev

import numpy as np

from solver.model.messages import msg
from solver.model.study_results import Series, Value
from solver.studies.batch import Score

METHOD, MEAN_COST, TIME = msg("Method"), msg("Mean cost"), msg("Time (s a run)")
GAP, MEAN_GAP, WORST_GAP = msg("Gap to the optimum (%)"), msg("Mean gap (%)"), msg("Worst gap (%)")
EVALUATIONS = msg("Evaluations")
COLUMNS = (msg("Best cost"), MEAN_COST, msg("Deviation"), MEAN_GAP, WORST_GAP, TIME, msg("Plans found"))
_CURVE_POINTS = 80


def gap_percent(cost: float, reference: float) -> float:
    """By how many percent a cost lies above a reference."""
    # Sums taken in another order differ in their last bits, which is no gap.
    return round(100 * (cost - reference) / reference, 9) + 0.0 if reference else 0.0


def gaps(scores: Sequence[Score], references: Sequence[Score]) -> list[float]:
    """Each run's gap to its reference, in percent, where both found a plan."""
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
        msg("{found} of {runs}", found=len(costs), runs=len(scores)),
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
