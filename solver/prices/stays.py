"""How many cycles in a row a station's kanban cards last, wherever in a planning day those start."""

from weakref import WeakKeyDictionary

import numpy as np

from solver.model.arrays import Ints
from solver.model.consumption import StationUse, pieces_fitted
from solver.model.days import Day
from solver.model.problem import Problem
from solver.prices.worst_loads import ENDLESS

# By a station's use of a day, and its bins' cards. Both outlive an edit to any other station.
_KNOWN: WeakKeyDictionary[StationUse, dict[tuple[int, ...], int]] = WeakKeyDictionary()


def card_stays(problem: Problem) -> Ints:
    """For each station, the most cycles in a row whose pieces its cards always cover: 0 if a part has no card."""
    stays = np.full(len(problem.stations), ENDLESS)
    for station in np.flatnonzero(problem.has_cards).tolist():
        bins = slice(*problem.bin_starts[station : station + 2])
        pieces = np.where(problem.card_packs[bins] > 0, problem.bins[bins] * problem.card_packs[bins], ENDLESS)
        covered = tuple(pieces.tolist())
        stays[station] = min(_stay_on(day, station, covered) for day in problem.days) if all(covered) else 0
    return stays


def _stay_on(day: Day, station: int, covered: tuple[int, ...]) -> int:
    assert day.use
    known = _KNOWN.setdefault(day.use.stations[station], {})
    if covered not in known:
        items = [item for item in day.use.items[station] if covered[item.bin] < ENDLESS]
        pieces = pieces_fitted(items, day.use.sequence, day.use.signs)
        known[covered] = _longest_run(pieces, np.array([covered[item.bin] for item in items]))
    return known[covered]


def _longest_run(taken: Ints, sizes: Ints) -> int:
    """The most columns in a row over which no row of the table ever adds up to more than its size."""
    places = (taken.ravel() > 0).nonzero()[0]
    amounts, rows = taken.ravel()[places], places // taken.shape[1]
    running = amounts.cumsum()
    # A tightest run begins where something is taken, and ends before the first column that makes it too much.
    too_much = running.searchsorted(running - amounts + sizes[rows], "right")
    in_its_row = np.append(rows, -1)[too_much] == rows
    return int((places[too_much[in_its_row]] - places[in_its_row]).min(initial=ENDLESS))
