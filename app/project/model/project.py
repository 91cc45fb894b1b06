"""A project: the problem, and what else its owner keeps with it. It is frozen; an edit makes a new one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated

from app.project.model.assumed_values import Assumed, still_assumed
from app.project.model.containers import USUAL_CONTAINERS, Container
from app.project.model.day_run import DayRun
from app.project.model.hall_picture import HallPicture
from app.project.model.recipe import Recipe
from app.project.model.running_day import RunningDay
from app.project.model.shift import Shift
from app.words import msg
from solver import InputError, Problem, Settings, Zone
from solver.methods.locks import checked_locks
from solver.model import checks
from solver.model.checks import blaming
from solver.model.columns import Column, check_columns
from solver.model.floor import WALKING_SPEEDS
from solver.model.values import Choice, Number, Text, Texts, Whole
from solver.replay import check_cover

Usage = Mapping[str, Mapping[str, int]]
SECONDS, METRES = "s", "m"
_LONGEST_CURRENCY = 8


@dataclass(frozen=True)
class SavedPlan:
    """A plan's zones, kept under a name."""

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
    title: Annotated[str, Column(msg("Title"), Text(), version=1, hint=msg("Shown on reports."))] = ""
    notes: Annotated[
        str,
        Column(
            msg("Notes"), Text(), version=1, hint=msg("Anything worth keeping with the project."), after="shift.breaks"
        ),
    ] = ""
    search: Settings = field(default_factory=Settings)
    distance_unit: Annotated[
        str,
        Column(
            msg("Distances are in"),
            Choice({SECONDS: msg("Seconds of walking"), METRES: msg("Metres")}),
            version=1,
            hint=msg("How walks are shown and typed. Metres become time at the walking speed."),
            after="problem.risk",
        ),
    ] = SECONDS
    walking_speed: Annotated[
        float,
        Column(
            msg("Walking speed"),
            Number(*WALKING_SPEEDS),
            version=1,
            unit=msg("m/s"),
            hint=msg("With distances in metres, a new speed changes every walking time."),
            after="distance_unit",
        ),
    ] = 1.2
    shift: Shift = field(default_factory=Shift)
    locks: tuple[Zone, ...] = ()
    plans: tuple[SavedPlan, ...] = ()
    draft: tuple[Zone, ...] = ()
    usage: Usage = field(default_factory=dict, hash=False, repr=False)
    running_day: RunningDay | None = field(default=None, hash=False, repr=False)
    hall_picture: HallPicture | None = field(default=None, repr=False)  # Behind the floor plan, and gone with it.
    currency: Annotated[
        str,
        Column(
            msg("Currency"),
            Text(),
            version=2,
            hint=msg("Shown with costs, such as EUR or $. Nothing is converted."),
            when_empty=msg("none"),
            after="problem.cost_per_s",
        ),
    ] = ""
    days_a_year: Annotated[
        int,
        Column(
            msg("Working days a year"),
            Whole(1, 366),
            version=2,
            hint=msg("Turns a cost or a saving a day into one a year."),
            after="currency",
        ),
    ] = 250
    other_running_days: tuple[RunningDay, ...] = field(default=(), hash=False, repr=False)
    assumed: tuple[Assumed, ...] = field(default=(), repr=False)
    days_run: tuple[DayRun, ...] = field(default=(), repr=False)
    import_warnings: tuple[str, ...] = field(default=(), repr=False)  # Until somebody says that they were checked.
    baseline: "Project | None" = field(default=None, hash=False, repr=False)  # Today's line and plan, frozen.
    containers: tuple[Container, ...] = field(default=USUAL_CONTAINERS, repr=False)
    recipes: Mapping[str, Recipe] = field(default_factory=dict, hash=False, repr=False)  # By kind of table.

    def __post_init__(self) -> None:
        check_columns(self)
        checks.settle(
            self,
            currency=_checked_currency(self.currency),
            locks=checked_locks(self.problem, self.locks),
            plans=tuple(self.plans),
            draft=tuple(self.draft),
            containers=tuple(self.containers),
            other_running_days=tuple(self.other_running_days),
            usage=_checked_usage(self.usage),
            import_warnings=Texts().checked("import_warnings", self.import_warnings),
            assumed=still_assumed(self.problem, self.assumed),
        )
        if self.problem.crews != self.shift.count:
            checks.settle(self, problem=replace(self.problem, crews=self.shift.count))
        floor = self.problem.floor
        if floor is None:
            checks.settle(self, hall_picture=None)
        elif floor.walking_speed != self.walking_speed:
            checks.settle(self, problem=replace(self.problem, floor=replace(floor, walking_speed=self.walking_speed)))
        if self.baseline and (self.baseline.standing_plan is None or self.baseline.baseline):
            raise InputError("baseline", msg("needs a plan, and can have no baseline of its own"))
        checks.distinct("containers", [container.name for container in self.containers])
        checks.distinct("plans", [plan.name for plan in self.plans])
        dates = [x.date for x in (*self.other_running_days, self.running_day) if x]
        if len(set(dates)) < len(dates) or not all(x.date for x in self.other_running_days):
            raise InputError("other_running_days", msg("must each have a date that no other running day has"))
        for plan in self.plans:
            with blaming(msg("plan {name}", name=checks.shown(plan.name))):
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
        """The seconds of a walk that is given in the unit that this project shows."""
        if self.distance_unit == SECONDS:
            return distance
        return round(checks.number("distance", distance, 0, checks.MAX_SECONDS) / self.walking_speed, 3)


def _checked_currency(currency: str) -> str:
    text = currency.strip()
    if len(text) > _LONGEST_CURRENCY or not text.isprintable():
        cause = msg(
            "must be a sign or code of up to {limit} characters, such as EUR, not {value}",
            limit=_LONGEST_CURRENCY,
            value=checks.shown(text),
        )
        raise InputError("currency", cause)
    return text


def _checked_usage(usage: object) -> Usage:
    if not isinstance(usage, Mapping) or not all(isinstance(each, Mapping) for each in usage.values()):
        raise InputError(
            "usage", msg("must give parts by model and station, such as {example}", example='{"Base": {"S1": 2}}')
        )
    return {checks.text("usage", model): _checked_parts(model, parts) for model, parts in usage.items()}


def _checked_parts(model: str, parts: Mapping[str, object]) -> dict[str, int]:
    checked = {}
    for station, count in parts.items():
        try:
            checked[station] = checks.whole("", count, 0, checks.MAX_PARTS)
        except InputError as error:
            raise error.within(msg("usage of {model} at {station}", model=model, station=station)) from None
    return checked
