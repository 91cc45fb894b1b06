"""Takes out of a mend whatever is not needed, so that no single change in it can be dropped or made smaller."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from math import ceil

from solver.exact.cover import exact
from solver.model.monitor import Monitor
from solver.model.plan import Mend
from solver.model.problem import Problem, Zone
from solver.prices import price_zones
from solver.reserve.within_risk import within_risk
from solver.reserve.zone_risk import KnownTrips

# Each value takes a solve or more. Of more bins than this, all are needed or none.
_MOST_BINS_TO_LOWER = 8
_Values = dict[tuple[str, int], float]  # By the field of `Mend`, and the key in it.


def _best_zones(problem: Problem, monitor: Monitor, known: KnownTrips | None = None) -> tuple[Zone, ...]:
    prices = price_zones(problem, monitor)
    return within_risk(problem, prices, exact(problem, prices, monitor), monitor, known).zones


def lowered(problem: Problem, mend: Mend, monitor: Monitor) -> Mend:
    """`mend` gives the problem a plan, and so does the answer, even after a Stop. Equipment goes before people."""
    known = KnownTrips()

    def works(values: _Values) -> bool:
        if not values or monitor.should_stop():
            return False
        return bool(_best_zones(_mend(values).applied_to(problem), monitor, known))

    values: _Values = {("max_team", 0): mend.max_team} if mend.max_team else {}
    for field in ("capacities", "max_kg", "bins", "available"):
        values |= {(field, key): value for key, value in getattr(mend, field).items()}
    keys = list(values)
    if len(mend.bins) > _MOST_BINS_TO_LOWER:
        keys = [key for key in keys if key[0] != "bins"]
        if works(without_bins := {key: values[key] for key in keys}):
            values = without_bins
    for key in keys:
        if works(rest := {other: value for other, value in values.items() if other != key}):
            values = rest
    for key in (key for key in keys if key in values):
        values[key] = _least(_present(problem, *key), values, key, works)
    return _mend(values)


def _least(present: float, values: _Values, key: tuple[str, int], works: Callable[[_Values], bool]) -> float:
    """The least whole value that will do. Mostly the one given is, which a single solve shows."""
    lower = range(int(present) + 1, ceil(values[key]))
    if not lower or not works({**values, key: lower[-1]}):
        return values[key]
    return lower[bisect_left(lower[:-1], True, key=lambda value: works({**values, key: value}))]


def _present(problem: Problem, field: str, key: int) -> float:
    if field == "bins":
        return int(problem.bins[key])
    worker = problem.workers[key]
    sizes = {"capacities": worker.capacity, "max_kg": worker.max_kg, "available": worker.available}
    return sizes.get(field, problem.max_team) or 0


def _mend(values: _Values) -> Mend:
    def whole(field: str) -> dict[int, int]:
        return {key: int(value) for (own, key), value in values.items() if own == field}

    max_kg = {key: value for (field, key), value in values.items() if field == "max_kg"}
    return Mend(whole("bins"), whole("capacities"), whole("max_team").get(0), whole("available"), max_kg)


def with_further_workers(problem: Problem, mend: Mend, monitor: Monitor) -> Mend | None:
    """`mend` with enough workers available for a plan within the risk, if workers are all that it lacks."""
    line = mend.applied_to(problem)
    limited = {index: x.available for index, x in enumerate(line.workers) if x.available is not None}
    if not limited:
        return None
    line = replace(line, workers=[replace(worker, available=None) for worker in line.workers])
    zones = _best_zones(line, monitor)
    staff = {index: sum(zone.team for zone in zones if zone.worker == index) for index in limited}
    further = {index: count for index, count in staff.items() if count > limited[index]}
    return replace(mend, available=mend.available | further) if zones else None
