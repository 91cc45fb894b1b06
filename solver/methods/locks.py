"""Locked zones. They are taken out of the line, and what is left is solved as a line of its own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from solver.explain.mend_words import describe_mend
from solver.model.checks import InputError
from solver.model.days import Day
from solver.model.monitor import Progress
from solver.model.plan import Mend
from solver.model.problem import Problem, Zone
from solver.model.wording import describe, percent, span
from solver.replay import assembled, check_crew, replay_zones
from solver.reserve.random_days import knows_its_vehicles
from solver.reserve.zone_risk import plan_risk


def checked_locks(problem: Problem, locked: Sequence[Zone]) -> tuple[Zone, ...]:
    """In line order."""
    for number, zone in enumerate(locked, 1):
        if not 0 <= zone.first <= zone.last < len(problem.stations):
            raise InputError(f"locked zone {number}", f"must lie within stations 1 to {len(problem.stations)}")
        check_crew(problem, zone, f"locked zone {number}")
    ordered = tuple(sorted(locked, key=lambda zone: zone.first))
    for one, other in pairwise(ordered):
        if other.first <= one.last:
            raise InputError("locked zones", f"two of them hold station {other.first + 1}")
    return ordered


class Locks:
    def __init__(self, problem: Problem, locked: Sequence[Zone]) -> None:
        self._whole = problem
        self.plan = assembled(problem, replay_zones(problem, checked_locks(problem, locked)))
        taken = {station for zone in locked for station in zone.stations}
        self.free = [station for station in range(len(problem.stations)) if station not in taken]
        self._risk = 0.0 if problem.risk is None else plan_risk(problem, self.plan.zones).bound
        self._staff: Counter[int] = Counter()
        for zone in locked:
            self._staff[zone.worker] += zone.team

    @property
    def objections(self) -> tuple[str, ...]:
        if self.plan.feasible and self._risk > (self._whole.risk or 0):
            allowed = percent(self._whole.risk or 0)
            return (f"The locked zones alone have a risk of {percent(self._risk)}, over the {allowed} allowed.",)
        first_of_each = {violation.zone: violation for violation in reversed(self.plan.violations)}
        return tuple(
            f"The locked zone {span(self._whole, zone)} breaks a rule: {describe(self._whole, violation)}."
            for zone, violation in reversed(first_of_each.items())
        )

    def rest(self) -> Problem:
        whole = self._whole
        workers = [
            worker if worker.available is None else replace(worker, available=worker.available - self._staff[index])
            for index, worker in enumerate(whole.workers)
        ]
        rest = replace(whole.only(self.free), workers=workers)
        if whole.risk is None:
            return rest
        # The rest must be drawn from the same random days as the whole.
        days = rest.days if knows_its_vehicles(whole) else [Day(day.name, day.demand) for day in rest.days]
        return replace(rest, days=days, risk=max(0, whole.risk - self._risk))

    def whole_zones(self, zones: Sequence[Zone]) -> tuple[Zone, ...]:
        moved = [zone.moved(self.free[zone.first] - zone.first) for zone in zones]
        return tuple(sorted([*moved, *self.plan.zones], key=lambda zone: zone.first))

    def whole_cost(self, cost: float | None) -> float | None:
        return None if cost is None else cost + self.plan.cost

    def whole_progress(self, progress: Progress) -> Progress:
        return replace(
            progress,
            best_cost=self.whole_cost(progress.best_cost),
            bound=self.whole_cost(progress.bound),
            mean_cost=self.whole_cost(progress.mean_cost),
            zones=progress.zones and self.whole_zones(progress.zones),
        )

    def whole_mend(self, mend: Mend) -> Mend:
        free_bins = [index for station in self.free for index in self._whole.bins_at(station)]
        return replace(
            mend,
            bins={free_bins[index]: size for index, size in mend.bins.items()},
            risk=None if mend.risk is None else min(1, round(mend.risk + self._risk, 9)),
            available={worker: count + self._staff[worker] for worker, count in mend.available.items()},
        )

    def whole_reasons(self, reasons: Sequence[str], mend: Mend | None) -> tuple[str, ...]:
        if mend and mend.risk is not None:  # The risk to allow is that of the whole line.
            said, meant = (describe_mend(self._whole, x) for x in (mend, self.whole_mend(mend)))
            reasons = [reason.replace(said, meant) for reason in reasons]
        counts_workers = bool(mend and mend.available)
        return (*reasons, *(["These numbers leave out the workers of the locked zones."] * counts_workers))
