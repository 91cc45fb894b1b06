"""The price of room: the least cost as all racks shrink or grow, and where more room would save a worker."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.design.designer import Designer
from solver.design.least_racks import LARGEST_RACK, least_growth, without_limits
from solver.design.switching import Found
from solver.design.whole import built
from solver.model.arrays import Ints
from solver.model.monitor import Monitor
from solver.model.problem import Problem, Zone

PERCENTS = 50, 60, 70, 80, 90, 100, 110, 120, 130, 150, 175, 200
_CURVE_SHARE, _SEARCH_SHARE = 0.4, 0.4  # Of the progress.


@dataclass(frozen=True)
class RoomPoint:
    """The best design with every rack at this percentage of its size. `cost` includes Other cost."""

    percent: int
    cost: float
    workers: int
    is_proven: bool


@dataclass(frozen=True)
class MoreRoom:
    """Larger racks, by station, that together save workers. None of them could be smaller by itself."""

    racks: dict[int, float]
    workers_saved: int
    saving: float


@dataclass(frozen=True)
class PriceOfRoom:
    """The curve has only the sizes that have a design. The savings are against the best design in today's racks."""

    curve: tuple[RoomPoint, ...]
    savings: tuple[MoreRoom, ...]
    is_complete: bool = False


def price_of_room(problem: Problem, monitor: Monitor, locked: Sequence[Zone] = ()) -> PriceOfRoom:
    """Designs the line for each size of its racks. Like a design, it leaves the risk aside."""
    designer, points = Designer(problem, locked), list[RoomPoint]()
    found = today = Found((), frozenset(), np.inf, np.inf)
    for done, percent in enumerate(PERCENTS):
        monitor.advance(_CURVE_SHARE * done / len(PERCENTS))
        racks = np.minimum(designer.racks * percent // 100, LARGEST_RACK)
        best = designer.best(racks, monitor.quiet())
        if monitor.should_stop():
            return PriceOfRoom(tuple(points), ())
        # A design for smaller racks fits these too.
        found = replace(min(best, found, key=lambda each: each.cost), bound=best.bound)
        if found.zones:
            built(designer, found, racks, least_bins=True)
            points.append(RoomPoint(percent, found.cost, found.workers, found.is_proven))
        if percent == 100:
            today = found
    savings = sorted(_savings(designer, today, monitor), key=lambda each: -each.saving) if today.zones else []
    return PriceOfRoom(tuple(points), tuple(savings), not monitor.was_stopped)


def _savings(designer: Designer, today: Found, monitor: Monitor) -> Iterator[MoreRoom]:
    """Groups of neighbours get all the room they want. One that saves a worker is halved, as long as a half does."""
    roomy = without_limits(designer)

    def saves_a_worker(found: Found) -> bool:
        return bool(found.zones) and found.workers < today.workers and found.cost < today.cost

    def smallest_groups(group: Ints) -> list[Found]:
        racks = designer.racks.copy()
        racks[group] = roomy[group]
        found = designer.best(racks, monitor.quiet())
        monitor.advance(_CURVE_SHARE + _SEARCH_SHARE * group[0] / len(racks))
        if monitor.should_stop() or not saves_a_worker(found):
            return []
        halves = np.array_split(group, 2) if len(group) > 1 else []
        return [each for half in halves for each in smallest_groups(half)] or [found]

    for found in smallest_groups(np.flatnonzero(roomy)) if roomy.any() else []:
        racks, least = least_growth(designer, found, saves_a_worker, monitor)
        if monitor.should_stop():
            return
        built(designer, least, racks, least_bins=True)
        grown = {station: int(racks[station]) / 1000 for station in np.flatnonzero(racks > designer.racks).tolist()}
        if grown:
            yield MoreRoom(grown, today.workers - least.workers, today.cost - least.cost)
