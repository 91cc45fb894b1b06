"""What a design gives back."""

from dataclasses import dataclass, field
from enum import StrEnum

from solver.model.plan import Result
from solver.model.problem import Problem
from solver.model.racks import Choice


class Gain(StrEnum):
    """What a switch brings."""

    ROOM = "room"  # Fed as now, its station's bins would not fit the rack.
    TRIP = "trip"  # Fed as now, its zone's trips would be too full or too long.
    TIME = "time"  # Less picking, or fewer trips.
    OTHER_COST = "other_cost"  # Its Other cost is below 0.


@dataclass(frozen=True)
class Switch:
    """A part family that is fed the other way, and what the best design would be if it alone stayed as it is.

    `saving` is endless if there would be none. `gain` is None if the design was stopped before that was worked out.
    """

    choice: Choice
    gain: Gain | None = None
    saving: float = 0
    workers_saved: int = 0


@dataclass(frozen=True)
class Design:
    """`problem` has the new bins and packs, and `result` its plan. The result's bound includes Other cost.

    Where there is no design, `problem` is as it was, and `least_racks` has the larger racks that would give one.
    """

    problem: Problem
    result: Result
    switches: tuple[Switch, ...] = ()
    least_racks: dict[int, float] = field(default_factory=dict)

    @property
    def other_cost(self) -> float | None:
        """What the switches add a day, or None with no design."""
        return float(sum(switch.choice.other_cost for switch in self.switches)) if self.result.plan else None

    @property
    def total_cost(self) -> float | None:
        """The plan's cost and Other cost together, or None with no design."""
        return self.result.plan.cost + (self.other_cost or 0) if self.result.plan else None
