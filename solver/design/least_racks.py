"""The least larger racks with which a design exists, or with which it is good enough."""

from collections.abc import Callable

import numpy as np

from solver.design.designer import Designer, with_racks
from solver.design.switching import Found
from solver.model.arrays import Ints
from solver.model.checks import MAX_PARTS
from solver.model.monitor import Monitor

LARGEST_RACK = MAX_PARTS * 1000
Test = Callable[[Found], bool]
_Search = Callable[[Ints], Found]


def without_limits(designer: Designer) -> Ints:
    """The racks, with the largest there can be wherever a station has one."""
    return np.array([0 if station.rack is None else LARGEST_RACK for station in designer.problem.stations])


def least_growth(designer: Designer, found: Found, is_good: Test, monitor: Monitor) -> tuple[Ints, Found]:
    """Racks for a design that is good as `found` is. None is below today's, and none alone could be smaller."""
    racks = np.maximum(designer.racks, designer.spaces(found))

    def holds_with(station: int, size: int, search: _Search) -> bool:
        nonlocal racks, found
        tried = racks.copy()
        tried[station] = size
        other = search(tried)
        if other.zones and is_good(other):
            racks, found = np.maximum(designer.racks, designer.spaces(other)), other
            return True
        return False

    def shrink(station: int, search: _Search) -> None:
        """A size that holds drops at once to what its bins take, so the next one down is often the last to try."""
        middle = int(designer.racks[station])
        too_small = middle - 1
        while racks[station] > too_small + 1 and not monitor.should_stop():
            if not holds_with(station, racks[station] - 1, search):
                return
            if too_small < middle < racks[station] and not holds_with(station, middle, search):
                too_small = middle
            middle = (too_small + int(racks[station])) // 2

    # Keeping the zones is quick, and leaves the full search little more than to confirm each rack.
    for search in (
        lambda tried: designer.with_zones(found, tried),
        lambda tried: designer.best(tried, monitor.quiet()),
    ):
        for station in np.argsort(racks - designer.racks, kind="stable").tolist():
            shrink(station, search)
    return racks, found


def least_racks(designer: Designer, monitor: Monitor) -> dict[int, float]:
    """For a line that has a design only with larger racks: the stations that need one, and the least that will do."""
    problem, racks = designer.problem, designer.racks.copy()
    # A station that cannot be served even by itself is quick to judge, and needs its rack whatever the others get.
    for station, size in enumerate(designer.racks.tolist()):
        monitor.advance(station / len(racks))
        if problem.stations[station].rack is None or monitor.should_stop():
            continue
        alone = Designer(problem.stretch(station, station))
        if not alone.best(np.array([size]), monitor.quiet()).zones:
            roomy = alone.best(without_limits(alone), monitor.quiet())
            if roomy.zones:
                racks[station] = least_growth(alone, roomy, lambda _: True, monitor)[0][0]
    if not designer.best(racks, monitor.quiet()).zones and not monitor.should_stop():
        grown = Designer(with_racks(problem, racks), designer.locked)
        roomy = grown.best(without_limits(grown), monitor.quiet())
        if roomy.zones:
            racks = least_growth(grown, roomy, lambda _: True, monitor)[0]
    if monitor.should_stop():
        return {}
    return {station: int(racks[station]) / 1000 for station in np.flatnonzero(racks > designer.racks).tolist()}
