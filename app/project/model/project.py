"""A project: the problem, and what else its owner keeps with it. It is frozen; an edit makes a new one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from app.project.model.assumed_values import Assumed, still_assumed
from app.project.model.hall_picture import HallPicture
from app.project.model.running_day import RunningDay
from app.project.model.shift import Shift
from solver import InputError, Problem, Settings, Zone
from solver.methods.locks import checked_locks
from solver.model import checks
from solver.model.checks import blaming
from solver.model.floor import WALKING_SPEEDS
from solver.replay import check_cover

Usage = Mapping[str, Mapping[str, int]]
SECONDS, METRES = "s", "m"
_LONGEST_CURRENCY = 8


@dataclass(frozen=True)
class SavedPlan:
    name: str
    zones: tuple[Zone, ...]

    def __post_init__(self) -> None:
        checks.text("name", self.name)
        checks.settle(self, zones=tuple(self.zones))


@dataclass(frozen=True)
class Project:
    """The first of `plans` is the standing plan. `draft` is a plan that was changed by hand, shown until a solve.

    `usage` is the last imported usage table, as parts by model and then by station name.
    """

    problem: Problem
    title: str = ""
    notes: str = ""
    search: Settings = field(default_factory=Settings)
    distance_unit: str = SECONDS
    walking_speed: float = 1.2
    shift: Shift = field(default_factory=Shift)
    locks: tuple[Zone, ...] = ()
    plans: tuple[SavedPlan, ...] = ()
    draft: tuple[Zone, ...] = ()
    usage: Usage = field(default_factory=dict, hash=False, repr=False)
    running_day: RunningDay | None = field(default=None, hash=False, repr=False)
    hall_picture: HallPicture | None = field(default=None, repr=False)  # Behind the floor plan, and gone with it.
    currency: str = ""
    days_a_year: int = 250
    other_running_days: tuple[RunningDay, ...] = field(default=(), hash=False, repr=False)
    assumed: tuple[Assumed, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        checks.text("title", self.title, may_be_empty=True)
        checks.text("notes", self.notes, may_be_empty=True)
        checks.one_of("distance_unit", self.distance_unit, (SECONDS, METRES))
        checks.settle(
            self,
            walking_speed=checks.number("walking_speed", self.walking_speed, *WALKING_SPEEDS),
            currency=_checked_currency(self.currency),
            days_a_year=checks.whole("days_a_year", self.days_a_year, 1, 366),
            locks=checked_locks(self.problem, self.locks),
            plans=tuple(self.plans),
            draft=tuple(self.draft),
            other_running_days=tuple(self.other_running_days),
            usage=_checked_usage(self.usage),
            assumed=still_assumed(self.problem, self.assumed),
        )
        if (floor := self.problem.floor) is None:
            checks.settle(self, hall_picture=None)
        elif floor.walking_speed != self.walking_speed:
            checks.settle(self, problem=replace(self.problem, floor=replace(floor, walking_speed=self.walking_speed)))
        checks.distinct("plans", [plan.name for plan in self.plans])
        dates = [x.date for x in (*self.other_running_days, self.running_day) if x]
        if len(set(dates)) < len(dates) or not all(x.date for x in self.other_running_days):
            raise InputError("other_running_days", "must each have a date that no other running day has")
        for plan in self.plans:
            with blaming(f"plan {checks.shown(plan.name)}"):
                check_cover(self.problem, plan.zones)
        if self.draft:
            with blaming("draft"):
                check_cover(self.problem, self.draft)

    @property
    def standing_plan(self) -> SavedPlan | None:
        """The saved plan that the floor runs, or None if no plan is saved."""
        return next(iter(self.plans), None)

    def distance(self, seconds: float) -> float:
        """A walk in the unit that this project shows. Metres are kept to the centimetre."""
        return round(seconds * self.walking_speed, 2) if self.distance_unit == METRES else seconds

    def walk_s(self, distance: float) -> float:
        if self.distance_unit == SECONDS:
            return distance
        return round(checks.number("distance", distance, 0, checks.MAX_SECONDS) / self.walking_speed, 3)


def _checked_currency(currency: object) -> str:
    text = checks.text("currency", currency, may_be_empty=True).strip()
    if len(text) > _LONGEST_CURRENCY or not text.isprintable():
        cause = f"must be a sign or code of up to {_LONGEST_CURRENCY} characters, such as EUR, not {checks.shown(text)}"
        raise InputError("currency", cause)
    return text


def _checked_usage(usage: object) -> Usage:
    if not isinstance(usage, Mapping) or not all(isinstance(each, Mapping) for each in usage.values()):
        raise InputError("usage", 'must give parts by model and station, such as {"Base": {"S1": 2}}')
    return {
        checks.text("usage", model): {
            station: checks.whole(f"usage of {model} at {station}", count, 0, checks.MAX_PARTS)
            for station, count in parts.items()
        }
        for model, parts in usage.items()
    }
