"""Sizes a design's bins: the least that keep the limits, and then the room that is left."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush

import numpy as np

from solver.design.designer import rhythms
from solver.model.arrays import Ints
from solver.model.checks import MAX_PARTS
from solver.model.problem import Zone
from solver.prices.bin_needs import BinNeeds


def bin_sizes(needs: BinNeeds, zones: Sequence[Zone], spare: Ints) -> dict[int, int]:
    """By bin, at stations with a rack. Each one's `spare` thousandths go to the bins nearest to running out."""
    problem = needs.problem
    sizes, demands = np.zeros(len(problem.bins), np.int64), np.zeros(len(problem.bins))
    for rhythm, stations in rhythms(problem, zones).items():
        bins = np.flatnonzero(np.isin(problem.bin_stations, stations))
        sizes[bins] = demands[bins] = needs.sizes(rhythm, bins)
        # A last card may be needed for one piece only, so cards go by the pieces that their loop takes.
        cards = bins[problem.card_packs[bins] > 0]
        demands[cards] = np.maximum(needs.peaks(cards, rhythm.loop(rhythm.interval)), 1) / problem.card_packs[cards]
        demands[cards] = np.maximum(demands[cards], sizes[cards] - 1)
    found: dict[int, int] = {}
    for station, room in enumerate(spare.tolist()):
        if problem.stations[station].rack is not None:
            own = problem.bins_at(station)
            lists = sizes[own].tolist(), [each or 1 for each in demands[own].tolist()], needs.unit_spaces[own].tolist()
            found.update(zip(own, _topped_up(*lists, room), strict=True))
    return found


def _topped_up(sizes: list[int], demands: list[float], spaces: list[int], spare: int) -> list[int]:
    """One piece or box after another goes to the bin that holds the least for its demand. One of no size gets none."""
    growing = [place for place, space in enumerate(spaces) if space]
    if growing:
        # Most of a large rack is shared out in one step, which that order would reach too.
        ratio = spare / sum(demands[place] * spaces[place] for place in growing)
        for place in growing:
            size = min(MAX_PARTS, max(sizes[place], int(ratio * demands[place])))
            spare -= (size - sizes[place]) * spaces[place]
            sizes[place] = size
    waiting = [(sizes[place] / demands[place], place) for place in growing]
    heapify(waiting)
    while waiting:
        _, place = heappop(waiting)
        if spaces[place] <= spare and sizes[place] < MAX_PARTS:
            sizes[place], spare = sizes[place] + 1, spare - spaces[place]
            heappush(waiting, (sizes[place] / demands[place], place))
    return sizes
