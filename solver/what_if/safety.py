"""The scale of safety: five steps of reserve, and what each costs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from solver.methods.dispatch import solve
from solver.methods.reuse import Memory
from solver.model.monitor import Monitor
from solver.model.plan import Plan
from solver.model.problem import RHYTHM, STAFF, Problem, Zone
from solver.replay import replay
from solver.replay.worst_sequence import WorstSequence
from solver.reserve.zone_risk import plan_risk

USUAL_RISK = 0.05


class Step(IntEnum):
    """The steps of the scale, from the least reserve to the most."""

    NONE = 0
    PEAKS = 1
    RISK = 2
    STAFF = 3
    RHYTHM = 4


@dataclass(frozen=True)
class Level:
    """A problem's settings for the reserve. A file or a command may combine them in ways that the scale does not."""

    any_start: bool
    risk: float | None = None
    any_sequence: str | None = None

    @classmethod
    def of(cls, problem: Problem) -> "Level":
        """The reserve that a problem has."""
        return cls(problem.any_start, problem.risk, problem.any_sequence)

    @property
    def step(self) -> Step:
        """The highest step that these settings ask for."""
        if self.any_sequence:
            return Step.RHYTHM if self.any_sequence == RHYTHM else Step.STAFF
        if self.risk is not None:
            return Step.RISK
        return Step.PEAKS if self.any_start else Step.NONE

    def applied_to(self, problem: Problem) -> Problem:
        """The problem with this reserve."""
        if self == Level.of(problem):
            return problem
        return replace(problem, any_start=self.any_start, risk=self.risk, any_sequence=self.any_sequence)


def scale(risk: float = USUAL_RISK) -> tuple[Level, ...]:
    """The level of each `Step`, with this risk at the third."""
    return Level(False), Level(True), Level(True, risk), Level(True, None, STAFF), Level(True, None, RHYTHM)


_USUAL_SCALE = scale()


@dataclass(frozen=True)
class SafetyPoint:
    """The best plan at a level, if it has one."""

    level: Level
    plan: Plan | None


def safety_curve(
    problem: Problem, monitor: Monitor, locked: Sequence[Zone] = (), levels: Sequence[Level] = _USUAL_SCALE
) -> list[SafetyPoint]:
    """The best plan at each level. A guarantee may well cost less than a risk."""
    points: list[SafetyPoint] = []
    memory = Memory()
    for done, level in enumerate(levels):
        monitor.advance(done / len(levels))
        result = solve(level.applied_to(problem), stop=monitor.should_stop, locked=locked, memory=memory)
        if monitor.should_stop():
            break
        points.append(SafetyPoint(level, result.plan))
    return points


def meets(problem: Problem, zones: Sequence[Zone], level: Level, monitor: Monitor) -> bool:
    """Whether any plan, however it was made, has the reserve of a level."""
    guarded = level.applied_to(problem)
    # The worst sequence is far quicker to check than months of days, and is what most plans fail.
    if level.any_sequence and any(any(WorstSequence(guarded, zone).violations()) for zone in zones):
        return False
    if not replay(guarded, zones).feasible:
        return False
    return level.risk is None or plan_risk(problem, zones, monitor.quiet()).bound <= level.risk
