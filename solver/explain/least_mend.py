"""Takes out of a mend whatever is not needed, so that no single change in it can be dropped or made smaller."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from math import ceil

from solver.exact.cover import exact
from solver.model.monitor import Monitor
from solver.model.plan import Mend
from solver.model.problem import Problem
from solver.prices import price_zones
from solver.reserve.within_risk import within_risk

# Each value takes a solve or more. Of more bins than this, all are needed or none.
_MOST_BINS_TO_LOWER = 8
_Values = dict[tuple[str, int], float]  # By the field of `Mend`, and the key in it.


def has_a_plan(problem: Problem, monitor: Monitor) -> bool:
    """Whether a plan keeps every limit and the reserve. False if stopped."""
    prices = price_zones(problem, monitor)
    return bool(within_risk(problem, prices, exact(problem, prices, monitor), monitor).zones)


def lowered(problem: Problem, mend: Mend, monitor: Monitor) -> Mend:
    """`mend` gives the problem a plan, and so does the answer, even after a Stop. Equipment goes before people."""

    def works(values: _Values) -> bool:
        return bool(values) and not monitor.should_stop() and has_a_plan(_mend(values).applied_to(problem), monitor)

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
    prices = price_zones(line, monitor)
    zones = within_risk(line, prices, exact(line, prices, monitor), monitor).zones
    staff = {index: sum(zone.team for zone in zones if zone.worker == index) for index in limited}
    further = {index: count for index, count in staff.items() if count > limited[index]}
    return replace(mend, available=mend.available | further) if zones else None
