"""Whether the planning days could be random days, so that a risk says something about the days to come.

On random days, every order of the known vehicles is as likely as any other. So we measure how much the demand bunches,
within short runs of vehicles and within whole days, and compare that with shuffles of the same vehicles. Days that are
more even than chance, as levelled sequences are, pass.
"""

from itertools import pairwise

import numpy as np

from solver.model.arrays import Counts, Floats, Ints
from solver.model.parts import Measure
from solver.model.problem import Problem
from solver.reserve.random_days import VehiclePool

_RUN_LENGTHS = (5, 25)
# Days are disowned if they are among the 2 most bunched of 200 orders: 1 in 100, for days that are random.
_SHUFFLES, _RANKS_DISOWNED = 199, 2
# By Chebyshev's inequality, chance gives so large a score less than once in this many times.
_PLAIN_WITHOUT_SHUFFLING = 2000
# Past so many flows times vehicles, flows are sampled evenly along the line.
_MOST_CELLS, _LEAST_FLOWS = 2**17, 32


def risk_applies(problem: Problem) -> bool:
    """False where the planning days are plainly not random days, as in a plant that builds in batches.

    Their peaks, or the differences between their mixes, then pass what chance gives, and a risk bound promises nothing.
    """
    pool = VehiclePool(problem)
    flows = _standardised(_sampled_flows(problem, pool))
    groupings = _groupings(pool.day_counts)
    if not flows.size or not groupings:
        return True
    found = _bunching(flows, groupings)
    if found > np.sqrt(_PLAIN_WITHOUT_SHUFFLING * flows.shape[1] * len(groupings)):
        return False
    dice, as_bunched = np.random.default_rng(0), 0
    for _ in range(_SHUFFLES):
        if _bunching(flows[dice.permutation(len(flows))], groupings) >= found - 1e-3:
            as_bunched += 1
            if as_bunched == _RANKS_DISOWNED:
                return True
    return False


def _sampled_flows(problem: Problem, pool: VehiclePool) -> Counts:
    """[flow, known vehicle]: what fills each bin and each cart. Variants that are alike to both count as one."""
    flows: dict[bytes, Counts] = {}
    most = max(_LEAST_FLOWS, _MOST_CELLS // pool.pieces.shape[1])
    stations = len(problem.stations)
    # In strides, so that the stations seen before there are enough flows lie all along the line.
    stride = max(1, stations // 8)
    for station in sorted(range(stations), key=lambda station: station % stride):
        items = pool.items_at(station, station)
        pieces, is_loose, bins = pool.pieces[items].astype(np.int64), pool.packs[items] == 1, pool.item_bins[items]
        rows = list(pieces[~is_loose])
        rows += [pieces[is_loose & (bins == index)].sum(axis=0) for index in sorted(set(bins[is_loose].tolist()))]
        rows += [(pool.unit_values[x][items] * is_loose) @ pieces for x in Measure if x in problem.measures]
        for row in rows:
            if np.ptp(row):
                reduced = (row - row.min()) // np.gcd.reduce(row - row.min())
                flows[reduced.tobytes()] = reduced
        if len(flows) >= most:
            break
    return np.array(list(flows.values()), np.int64).reshape(len(flows), pool.pieces.shape[1])


def _standardised(flows: Counts) -> Floats:
    """[vehicle, flow], each flow with mean 0 and variance 1."""
    centred = flows - flows.mean(axis=1, keepdims=True)
    return np.ascontiguousarray((centred / centred.std(axis=1, keepdims=True)).T)


def _groupings(day_counts: list[int]) -> list[Ints]:
    """Ways to cut the known vehicles into runs, each as its edges: short runs, longer ones, and whole days."""
    day_edges = np.cumsum([0, *day_counts])
    groupings = [day_edges]
    for length in _RUN_LENGTHS:
        starts = [np.arange(first, end, length) for first, end in pairwise(day_edges)]
        groupings.append(np.concatenate([*starts, day_edges[-1:]]))
    return [edges for edges in groupings if 1 < len(edges) - 1 < day_edges[-1]]


def _bunching(flows: Floats, groupings: list[Ints]) -> float:
    """The most standard deviations by which the runs of any grouping differ more, in any flow, than by chance."""
    before = np.zeros((len(flows) + 1, flows.shape[1]))
    np.cumsum(flows, axis=0, out=before[1:])
    scores = []
    for edges in groupings:
        between_runs = (1 / np.diff(edges)) @ np.diff(before[edges], axis=0) ** 2
        freedom = len(edges) - 2
        scores.append((between_runs.max() - freedom) / np.sqrt(2 * freedom))
    return float(max(scores))
