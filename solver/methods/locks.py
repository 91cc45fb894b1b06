"""Locked zones. They are taken out of the line, and what is left is solved as a line of its own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from solver.explain.mend_words import OFFERS, offer
from solver.model.checks import InputError
from solver.model.days import Day
from solver.model.messages import msg
from solver.model.monitor import Progress
from solver.model.plan import Mend, Reason, ReasonKind
from solver.model.problem import Problem, Zone
from solver.model.wording import describe, percent, span
from solver.replay import assembled, check_crew, replay_zones
from solver.reserve.random_days import knows_its_vehicles
from solver.reserve.zone_risk import plan_risk


def checked_locks(problem: Problem, locked: Sequence[Zone]) -> tuple[Zone, ...]:
    """The locked zones in line order. Raises an `InputError` if they overlap or do not fit the line."""
    for number, zone in enumerate(locked, 1):
        place = msg("locked zone {number:d}", number=number)
        if not 0 <= zone.first <= zone.last < len(problem.stations):
            raise InputError(place, msg("must lie within stations 1 to {last:d}", last=len(problem.stations)))
        check_crew(problem, zone, place)
    ordered = tuple(sorted(locked, key=lambda zone: zone.first))
    for one, other in pairwise(ordered):
        if other.first <= one.last:
            raise InputError(msg("locked zones"), msg("two of them hold station {number:d}", number=other.first + 1))
    return ordered


class Locks:
    """Splits a line into its locked zones and the rest, and puts answers about the rest in terms of the whole."""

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
    def objections(self) -> tuple[Reason, ...]:
        """Why no plan can keep these locks, as far as the locked zones show it by themselves."""
        whole, reasons = self._whole, []
        if self.plan.feasible and self._risk > (whole.risk or 0):
            values = {"risk": percent(self._risk), "allowed": percent(whole.risk or 0)}
            text = msg("The locked zones alone have a risk of up to {risk}, over the {allowed} allowed.", **values)
            reasons.append(Reason.of(ReasonKind.RISK_NOT_PROVEN, text))
        first_of_each = {violation.zone: violation for violation in reversed(self.plan.violations)}
        for zone, violation in reversed(first_of_each.items()):
            stations, fault = span(whole, zone), describe(whole, violation)
            text = msg("The locked zone {stations} breaks a limit: {fault}.", stations=stations, fault=fault)
            reasons.append(Reason.of(ReasonKind.LOCKS, text))
        return tuple(reasons)

    def rest(self) -> Problem:
        """The free stations as a line of their own, with the workers and the risk that the locks leave."""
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
        """Zones of the rest, and the locked ones, as a plan for the whole line."""
        moved = [zone.moved(self.free[zone.first] - zone.first) for zone in zones]
        return tuple(sorted([*moved, *self.plan.zones], key=lambda zone: zone.first))

    def whole_cost(self, cost: float | None) -> float | None:
        """A cost of the rest, plus that of the locked zones."""
        return None if cost is None else cost + self.plan.cost

    def whole_progress(self, progress: Progress) -> Progress:
        """Progress on the rest, in the whole line's zones and costs."""
        return replace(
            progress,
            best_cost=self.whole_cost(progress.best_cost),
            bound=self.whole_cost(progress.bound),
            mean_cost=self.whole_cost(progress.mean_cost),
            zones=progress.zones and self.whole_zones(progress.zones),
        )

    def whole_mend(self, mend: Mend) -> Mend:
        """A mend for the rest, in the whole line's bins, workers and risk."""
        free_bins = [index for station in self.free for index in self._whole.bins_at(station)]
        return replace(
            mend,
            bins={free_bins[index]: size for index, size in mend.bins.items()},
            risk=None if mend.risk is None else min(1, round(mend.risk + self._risk, 9)),
            available={worker: count + self._staff[worker] for worker, count in mend.available.items()},
        )

    def whole_reasons(self, reasons: Sequence[Reason]) -> tuple[Reason, ...]:
        """The rest's reasons, with their mends, and the offers of those, made for the whole line."""
        restated = []
        for reason in reasons:
            mend = reason.mend and self.whole_mend(reason.mend)
            if reason.kind in OFFERS:
                restated.append(offer(self._whole, reason.kind, mend))
            else:
                restated.append(Reason.of(reason.kind, reason, mend))
        if any(reason.kind is ReasonKind.TOO_FEW_WORKERS for reason in reasons):
            text = msg("These numbers leave out the workers of the locked zones.")
            restated.append(Reason.of(ReasonKind.REMARK, text))
        return tuple(restated)
