"""What a solve gives back: a replayed plan with its figures, and how sure we are of it."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from solver.model.messages import Message
from solver.model.monitor import Progress
from solver.model.problem import Problem, Zone


class Rule(StrEnum):
    """The limits that a zone or a plan can break."""

    LOAD = "load"  # Space on the cart.
    WEIGHT = "weight"
    CARRIER = "carrier"  # The worker type may not carry a part.
    BIN = "bin"
    TIME = "time"
    ROUTE = "route"  # No trip can get to a station and back.
    SECTION = "section"
    TEAM = "team"
    INTERVAL = "interval"
    AVAILABLE = "available"


@dataclass(frozen=True)
class Violation:
    """A broken limit, at its worst place. Indices count from 0; times are in seconds.

    With a part list, `family` is the one that overflows its bin or may not be carried.
    """

    rule: Rule
    zone: Zone
    needed: float = 0
    allowed: float = 0
    station: int | None = None
    day: int = 0
    cycle: int | None = None
    family: str = ""
    end_cycle: int | None = None  # Of a schedule's window, which may not be an interval long.
    worst_cycles: int = 0  # Where only `any_sequence` asks for the window: its length. It is on no day.


@dataclass(frozen=True)
class ZoneFigures:
    """One zone as replayed. Trips and delivery seconds are means over the days; the rest are peaks.

    `peak_load` is cart space. `bin_peaks` has an entry for each of `Problem.bins_at` the zone's stations.
    """

    zone: Zone
    trips: float
    peak_load: float
    longest_trip_s: float
    utilisation: float
    delivery_s: float
    fixed_cost: float
    delivery_cost: float
    bin_peaks: tuple[int, ...]
    violations: tuple[Violation, ...]
    peak_kg: float = 0
    workload: float = 0  # The share of a mean day that each worker spends on trips.

    @property
    def cost(self) -> float:
        """The zone's wages and delivery cost for a day."""
        return self.fixed_cost + self.delivery_cost


@dataclass(frozen=True)
class Plan:
    """Zones that cover a line, as the replay found them."""

    figures: tuple[ZoneFigures, ...]
    violations: tuple[Violation, ...]

    @cached_property
    def zones(self) -> tuple[Zone, ...]:
        """The zones, in line order."""
        return tuple(each.zone for each in self.figures)

    @cached_property
    def feasible(self) -> bool:
        """Whether the plan keeps every limit."""
        return not self.violations

    @cached_property
    def workers(self) -> int:
        """The head count."""
        return sum(each.zone.team for each in self.figures)

    @cached_property
    def fixed_cost(self) -> float:
        """The wages for a day."""
        return sum(each.fixed_cost for each in self.figures)

    @cached_property
    def delivery_cost(self) -> float:
        """The cost of a mean day's trips."""
        return sum(each.delivery_cost for each in self.figures)

    @cached_property
    def cost(self) -> float:
        """Wages and delivery cost for a day."""
        return self.fixed_cost + self.delivery_cost

    @cached_property
    def peak_utilisation(self) -> float:
        """The largest share of its time that any trip takes."""
        return max(each.utilisation for each in self.figures)

    @cached_property
    def mean_utilisation(self) -> float:
        """The share of its time that a worker's longest trip takes, as a mean over the workers."""
        return sum(each.utilisation * each.zone.team for each in self.figures) / self.workers

    @cached_property
    def mean_workload(self) -> float:
        """The share of a day that a worker spends on trips, as a mean over the workers."""
        return sum(each.workload * each.zone.team for each in self.figures) / self.workers

    def zone_at(self, station: int) -> int:
        """The index of the zone that holds a station."""
        return next(index for index, each in enumerate(self.figures) if station <= each.zone.last)


@dataclass(frozen=True)
class Mend:
    """Changes that give a line a plan: new sizes by bin, and new capacities, numbers and weights by worker type.

    Bins count as in `Problem.bins`, which with no part list is by station.
    """

    bins: dict[int, int] = field(default_factory=dict)
    capacities: dict[int, int] = field(default_factory=dict)
    max_team: int | None = None
    available: dict[int, int] = field(default_factory=dict)
    max_kg: dict[int, float] = field(default_factory=dict)
    risk: float | None = None

    def applied_to(self, problem: Problem) -> Problem:
        """The problem with these changes made."""
        if self.risk is not None:
            problem = replace(problem, risk=self.risk)
        workers = list(problem.workers)
        for index, weight in self.max_kg.items():
            workers[index] = replace(workers[index], max_kg=weight)
        for index, size in self.capacities.items():
            workers[index] = replace(workers[index], capacity=size)
        for index, count in self.available.items():
            workers[index] = replace(workers[index], available=count)
        return replace(problem.with_bins(self.bins), workers=workers, max_team=self.max_team or problem.max_team)


class ReasonKind(StrEnum):
    """What a reason is about."""

    MEND = "mend"  # Says all that the mend changes.
    FIRST_STEP = "first_step"  # A mend for the planning days, which may not meet the risk.
    RISK_NOT_PROVEN = "risk_not_proven"  # Plans exist, but none has a bound within the risk.
    RISK_SOURCE = "risk_source"
    STATION = "station"  # It cannot be served even by itself.
    CUT_OFF = "cut_off"
    NOT_CARRIED = "not_carried"
    TOO_FEW_WORKERS = "too_few_workers"
    LOCKS = "locks"
    STOPPED = "stopped"
    METHOD_FAILED = "method_failed"
    REMARK = "remark"


class Reason(Message):
    """Why there is no plan. It reads as English text, and has a `kind` and the `mend` that it offers, if any."""

    kind: ReasonKind
    mend: Mend | None

    @staticmethod
    def of(kind: ReasonKind, text: Message, mend: Mend | None = None) -> "Reason":
        """A message as a reason of this kind."""
        reason = Reason(text.template, text.values, text.plural, text.context)
        reason.kind, reason.mend = kind, mend
        return reason


class Status(StrEnum):
    """Whether a solve found a plan, and whether its answer is proven."""

    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    NOT_FOUND = "not_found"


@dataclass(frozen=True)
class Outcome:
    """What a method found, before the replay has checked it."""

    status: Status
    zones: tuple[Zone, ...] = ()
    bound: float | None = None
    history: tuple[Progress, ...] = ()
    risk_bound: float | None = None


@dataclass(frozen=True)
class Result:
    """The answer of a solve. `bound` is a proven lower bound on the cost of every plan, where the method gives one.

    With `locked` zones, the status and the bound speak of plans that keep them.
    """

    status: Status
    plan: Plan | None
    method: str
    solve_s: float
    bound: float | None = None
    reasons: tuple[Reason, ...] = ()
    mend: Mend | None = None
    stopped: bool = False
    history: tuple[Progress, ...] = ()
    locked: int = 0
    risk_bound: float | None = None  # Only where the problem sets a risk.
    risk_applies: bool | None = None  # With a risk: whether the planning days could be random days.
    has_demand: bool = True  # Without any, the cheapest plan proves nothing about the real line.

    @property
    def only_the_bound_fails(self) -> bool:
        """Whether there is no plan merely because none has a proven risk within the one allowed."""
        return bool(self.reasons) and all(
            reason.kind in (ReasonKind.RISK_NOT_PROVEN, ReasonKind.RISK_SOURCE) for reason in self.reasons
        )

    @property
    def cost(self) -> float | None:
        """The plan's cost for a day, or None with no plan."""
        return self.plan.cost if self.plan else None
