"""A type of worker, and its columns."""

from dataclasses import dataclass
from typing import Annotated

from solver.model.checks import MAX_COST, MAX_COUNT
from solver.model.columns import Column, Unit, check_columns
from solver.model.messages import msg, msg_in
from solver.model.values import Number, Seconds, Text, Thousandths, Whole

MAX_PACE = 100


@dataclass(frozen=True)
class WorkerType:
    """A kind of worker with a cart: what it carries, what it costs and how long it takes."""

    name: Annotated[
        str,
        Column(
            msg("Worker type"),
            Text(may_be_empty=False),
            version=1,
            hint=msg("A kind of worker and cart, or one person."),
        ),
    ]
    capacity: Annotated[
        int,
        Column(
            msg("Capacity"),
            Whole(1),
            version=1,
            unit=Unit.SPACE,
            hint=msg("What one trip can carry: parts or, with a part list, cart space in the unit of the parts' Size."),
        ),
    ]
    fixed_cost: Annotated[
        float,
        Column(
            msg("Cost"),
            Number(0, MAX_COST),
            version=1,
            unit=msg("a shift"),
            hint=msg("What one such worker costs for a shift. It is paid for each of the day's shifts."),
        ),
    ]
    handling_s: Annotated[
        float,
        Column(
            msg("Handling"),
            Seconds(),
            version=1,
            unit=msg("s/trip"),
            hint=msg("Fixed time per trip for sorting, loading and unloading."),
        ),
    ]
    pick_s: Annotated[
        float,
        Column(
            msg("Picking"),
            Seconds(),
            version=1,
            unit=Unit.SECONDS_EACH,
            hint=msg("Further time for each piece or box, before setting off."),
        ),
    ] = 0.0
    available: Annotated[
        int | None,
        Column(
            msg("Available"),
            Whole(0, MAX_COUNT),
            version=1,
            unit=msg("people"),
            hint=msg("How many there are. Empty means no limit."),
            when_empty=msg("any"),
        ),
    ] = None
    max_kg: Annotated[
        float | None,
        Column(
            msg("Weight limit"),
            Thousandths(),
            version=2,
            unit=msg("kg"),
            hint=msg("The most that one trip may weigh, by the part list's weights. Empty means no limit."),
            when_empty=msg("none"),
            known_as="most weight",
        ),
    ] = None
    pace: Annotated[float, Column(msg("Pace"), Thousandths(0.001, MAX_PACE), version=2, unit=msg("× walking time"))] = (
        1.0
    )
    stop_s: Annotated[
        float,
        Column(
            msg_in("a halt at a station", "Stop"),
            Seconds(),
            version=2,
            unit=msg("s/station"),
            hint=msg("Time at each station of the zone, on every trip."),
        ),
    ] = 0.0

    def __post_init__(self) -> None:
        check_columns(self)
