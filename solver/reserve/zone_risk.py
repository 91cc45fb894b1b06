"""Each zone's share of a plan's risk bound: the chance of breaking each rule, summed over a random day's windows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.monitor import Monitor
from solver.model.parts import Measure
from solver.model.plan import Rule
from solver.model.problem import Problem, WorkerType, Zone
from solver.prices.carrier import Carrier
from solver.prices.table import Zones
from solver.reserve.bin_risk import BinRisks
from solver.reserve.random_days import VehiclePool
from solver.reserve.trip_risk import Windows

# A zone's bound is rounded up to whole billionths, so that a plan's is the same in whatever order it is summed.
CERTAIN = 10**9
_CELLS_AT_ONCE, _ITEMS_AT_ONCE = 2**16, 100
_RULES = {Measure.UNITS: Rule.LOAD, Measure.SPACE: Rule.LOAD, Measure.WEIGHT: Rule.WEIGHT}
_TRIP_RULES = (Rule.LOAD, Rule.WEIGHT, Rule.TIME)

# The risks of trips that have been worked out, by worker type and zone. They are slow to find, and stay the same for
# lines that differ only in their bins, worker types and largest team.
KnownTrips = dict[WorkerType, dict[tuple[int, ...], Floats]]


def billionths(by_rule: dict[Rule, Floats]) -> Ints:
    """Each zone's bound over all limits, rounded up to whole billionths."""
    return np.ceil(sum(by_rule.values(), np.zeros(1)) * CERTAIN).astype(np.int64)


class ZoneRisks:
    """Works out the risk bound of any zones of one line."""

    def __init__(self, problem: Problem, known: KnownTrips | None = None) -> None:
        self._problem, self._pool, self._known = problem, VehiclePool(problem), known
        self._carriers = [Carrier(problem, worker) for worker in problem.workers]
        self._bins = BinRisks(problem, self._pool)
        self._cards = BinRisks(problem, self._pool, with_cards=True) if problem.has_cards.any() else None

    def by_rule(self, zones: Zones, monitor: Monitor, enough: float = np.inf) -> dict[Rule, Floats]:
        """The answer is incomplete once the monitor has stopped it, or once it adds up to more than `enough`."""
        risks = {rule: np.zeros(len(zones)) for rule in _TRIP_RULES}
        risks[Rule.BIN] = self.of_bins(zones)
        done = 0
        for worker in range(len(self._carriers)):
            for rows in self._neighbours(zones, np.flatnonzero(zones.worker == worker)):
                if monitor.should_stop() or (enough < np.inf and sum(x.sum() for x in risks.values()) > enough):
                    return risks
                monitor.advance((done := done + len(rows)) / len(zones))
                for rule, chances in self._of_trips_once(zones.only(rows), worker).items():
                    risks[rule][rows] = chances
        return risks

    def _of_trips_once(self, zones: Zones, worker: int) -> dict[Rule, Floats]:
        if self._known is None:
            return self._of_trips(zones, self._carriers[worker])
        known = self._known.setdefault(replace(self._problem.workers[worker], available=None), {})
        keys = list(map(tuple, zones.table.T.tolist()))
        if new := [row for row, key in enumerate(keys) if key not in known]:
            found = self._of_trips(zones.only(np.array(new)), self._carriers[worker])
            by_zone = np.transpose([found.get(rule, np.zeros(len(new))) for rule in _TRIP_RULES])
            known.update(zip((keys[row] for row in new), by_zone, strict=True))
        return dict(zip(_TRIP_RULES, np.transpose([known[key] for key in keys]), strict=True))

    def _neighbours(self, zones: Zones, rows: Ints) -> list[Ints]:
        """In batches that share most of their stations."""
        if not len(rows):
            return []
        rows = rows[np.argsort(zones.first[rows], kind="stable")]
        width = int((zones.last - zones.first)[rows].max()) + 1 if np.ptp(self._pool.shifts) else 1
        stretches = np.split(
            rows, np.flatnonzero(np.diff(self._pool.item_starts[zones.first[rows]] // _ITEMS_AT_ONCE)) + 1
        )
        return [
            x for some in stretches for x in np.array_split(some, -(-len(some) * width // _CELLS_AT_ONCE)) if len(x)
        ]

    def _of_trips(self, zones: Zones, carrier: Carrier) -> dict[Rule, Floats]:
        windows, values = Windows(self._pool, zones.first, zones.last, zones.interval), self._pool.unit_values
        risks = {
            _RULES[measure]: windows.chance_over(values[measure], np.full(len(zones), most))
            for measure, most in carrier.limits.items()
        }
        allowed_ms = np.floor(np.minimum(carrier.allowance_us * 1.0 * zones.team * zones.interval, 2**53) / 1000)
        spare_ms = allowed_ms.astype(np.int64) - carrier.base_ms(zones.first, zones.last)
        risks[Rule.TIME] = windows.chance_over(values[Measure.PICKING] + carrier.pick_ms, spare_ms)
        if (spare_ms < 0).any():  # Then any trip is too long.
            risks[Rule.TIME] += windows.chance_over(values[Measure.UNITS], np.where(spare_ms < 0, 0, -1))
            risks[Rule.TIME] += (spare_ms < 0) & carrier.collects_cards(zones.first, zones.last)
        return risks

    def of_bins(self, zones: Zones) -> Floats:
        """For each zone, the part of its bound that comes from its bins."""
        risks = self._of_bins(self._bins, zones, 0)
        for team in np.unique(zones.team).tolist() if self._cards else ():
            assert self._cards
            rows = np.flatnonzero(zones.team == team)
            risks[rows] += self._of_bins(self._cards, zones.only(rows), team)
        return risks

    def _of_bins(self, bins: BinRisks, zones: Zones, turn: int) -> Floats:
        """The bins must last for a `turn` of so many earlier windows too."""
        risks = np.zeros(len(zones))
        for worker, carrier in enumerate(self._carriers):
            if len(rows := np.flatnonzero(zones.worker == worker)):
                # Zones with one last station and one interval give their stations the same leads.
                keys, places = np.unique(
                    zones.interval[rows] * len(carrier.drop_ms) + zones.last[rows], return_inverse=True
                )
                intervals, last = np.divmod(keys, len(carrier.drop_ms))
                extras, widest = (zones.last - zones.first)[rows], np.zeros(len(keys), np.int64)
                np.maximum.at(widest, places, extras)
                chances = np.zeros((len(keys), widest.max() + 1))
                key, back = np.nonzero(np.arange(chances.shape[1]) <= widest[:, None])
                stations = last[key] - back
                leads = carrier.leads(stations, last[key]) + turn * intervals[key]
                chances[key, back] = bins.of_stations(stations, leads, intervals[key])
                risks[rows] = chances.cumsum(axis=1)[places, extras]
        return risks

    def by_bin(self, zone: Zone) -> Floats:
        """For each of a zone's bins, its part of the zone's bound."""
        bins = np.array(self._problem.bins_at(zone.first, zone.last), np.int64)
        leads = self._carriers[zone.worker].leads(self._problem.bin_stations[bins], np.array(zone.last))
        chances = self._bins.of_bins(bins, leads, zone.interval)
        if self._cards:
            chances = chances + self._cards.of_bins(bins, leads + zone.team * zone.interval, zone.interval)
        return chances


@dataclass(frozen=True)
class RiskSource:
    """`zone` is its place in the plan. `bin` counts as in `Problem.bins`."""

    zone: int
    rule: Rule
    bound: float
    bin: int | None = None


@dataclass(frozen=True)
class PlanRisk:
    """No more than `bound` of random days break a rule. From 1 up that says nothing. `sources` come largest first."""

    bound: float
    by_zone: tuple[float, ...]
    sources: tuple[RiskSource, ...]


def plan_risk(problem: Problem, zones: Sequence[Zone], monitor: Monitor | None = None) -> PlanRisk:
    """The zones need not cover the line. Once the monitor has stopped it, the answer must be thrown away."""
    risks = ZoneRisks(problem)
    by_rule = risks.by_rule(Zones.of(zones), monitor or Monitor())
    shares = billionths(by_rule)
    del by_rule[Rule.BIN]
    sources = [RiskSource(place, rule, x) for rule, each in by_rule.items() for place, x in enumerate(each.tolist())]
    for place, zone in enumerate(zones):
        by_bin = zip(problem.bins_at(zone.first, zone.last), risks.by_bin(zone).tolist(), strict=True)
        sources += [RiskSource(place, Rule.BIN, chance, index) for index, chance in by_bin]
    telling = sorted((each for each in sources if each.bound * CERTAIN >= 1), key=lambda each: -each.bound)
    return PlanRisk(int(shares.sum()) / CERTAIN, tuple((shares / CERTAIN).tolist()), tuple(telling))
