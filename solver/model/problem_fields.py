"""What a planning problem is given. Each of the line's settings is declared here, with its column."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated

from solver.model.checks import MAX_COST, MAX_COUNT
from solver.model.columns import Column, Shown, Unit
from solver.model.days import DERIVED, Day
from solver.model.floor import Floor
from solver.model.messages import msg
from solver.model.part_row import Part
from solver.model.rules import AND_FIRST, OR_FIRST, UNSTATED
from solver.model.stations import Station
from solver.model.values import Choice, Flag, Intervals, Number, Percentage, Probability, Seconds, Whole
from solver.model.workers import WorkerType

TRIP_TIME = "trip_time"
WORST_UNIT_TIME = "worst_unit_time"
FORECAST = "forecast"
KANBAN = "kanban"
STAFF = "staff"
RHYTHM = "rhythm"
ANY_SEQUENCE_LEVELS = (STAFF, RHYTHM)
MOST_CREWS = 3


@dataclass(frozen=True, init=False, repr=False, eq=False)
class ProblemFields:
    """The arguments of `Problem`, in their order. `Problem` checks them, and works out what follows from them."""

    takt_s: Annotated[
        float,
        Column(
            msg("Takt"), Seconds(least=0.001), version=1, unit=msg("s"), hint=msg("The length of one production cycle.")
        ),
    ]
    approach_s: Annotated[
        float,
        Column(
            msg("Walk from supermarket"),
            Seconds(),
            version=1,
            unit=Unit.DISTANCE,
            hint=msg("The approach: from the supermarket to a zone's first station."),
        ),
    ]
    cost_per_s: Annotated[
        float,
        Column(
            msg("Delivery cost"),
            Number(0, MAX_COST),
            version=1,
            unit=msg("per s"),
            hint=msg("The cost of one second spent on trips, on top of wages."),
        ),
    ]
    stations: Sequence[Station] = field(repr=False)
    workers: Sequence[WorkerType]
    days: Sequence[Day] = field(repr=False)
    objective: Annotated[
        str,
        Column(
            msg("Delivery time counts"),
            Choice({TRIP_TIME: msg("Time on trips"), WORST_UNIT_TIME: msg("Worst time per part (paper)")}),
            version=1,
            hint=msg(
                "Time on trips is what a plant pays for. Worst time per part is the paper's measure: "
                "every part is charged at the rate of the day's least efficient trip."
            ),
        ),
    ] = TRIP_TIME
    margin_s: Annotated[
        float,
        Column(
            msg("Safety margin"),
            Seconds(),
            version=1,
            unit=msg("s"),
            hint=msg("Every trip runs this much early, so it may be this much late."),
        ),
    ] = 0.0
    max_utilisation: Annotated[
        float,
        Column(
            msg("Busiest allowed"),
            Percentage(),
            version=1,
            unit="%",
            hint=msg("The largest share of the time between trips that a trip may take."),
        ),
    ] = 1.0
    max_team: Annotated[
        int,
        Column(
            msg("Largest team"),
            Whole(1, MAX_COUNT),
            version=1,
            unit=msg("people"),
            hint=msg("The most workers that may share a zone, taking trips in turn."),
        ),
    ] = 1
    allowed_intervals: Annotated[
        Sequence[int] | None,
        Column(
            msg("Allowed intervals"),
            Intervals(),
            version=1,
            unit=msg("cycles"),
            hint=msg("The only intervals to consider, such as 5, 10, 15. Empty allows all."),
            when_empty=msg("any"),
        ),
    ] = None
    parts: Sequence[Part] = field(default=(), repr=False)
    rule_signs: Annotated[
        str,
        Column(
            msg("Part rules with both + and /"),
            Choice(
                {
                    UNSTATED: msg("Ask me if a rule mixes them"),
                    AND_FIRST: msg("AND first: A+B/C is (A AND B) OR C"),
                    OR_FIRST: msg("OR first: A+B/C is A AND (B OR C)"),
                }
            ),
            version=2,
            hint=msg(
                "In a part's rule, + means AND and / means OR. Makers read A+B/C in two ways, so such a rule is "
                "refused until you choose yours. If no rule mixes them, leave this as it is."
            ),
            after="problem.in_litres",
        ),
    ] = UNSTATED
    any_start: Annotated[
        bool,
        Column(
            msg("Reserve: room for peaks"),
            Flag(),
            version=2,
            hint=msg("Carts, bins and trips cope with the busiest stretch of the planning days, whenever it comes."),
            shown=Shown.NEVER,  # The scale of safety sets the reserve.
        ),
    ] = False
    risk: Annotated[
        float | None,
        Column(
            msg("Reserve: risk"),
            Probability(),
            version=2,
            unit=msg("% of days"),
            hint=msg(
                "The largest share of days in random order on which the plan may need changes. Empty sets no limit."
            ),
            when_empty=msg("no limit"),
            shown=Shown.NEVER,
        ),
    ] = None
    floor: Floor | None = field(default=None, repr=False)
    in_litres: Annotated[
        bool,
        Column(
            msg("Part sizes are in litres"),
            Flag(),
            version=2,
            hint=msg("Shows sizes, racks and cart capacities as litres. Nothing is converted."),
            after="notes",
        ),
    ] = False
    # The largest offset of the line that these stations were cut from, whose days they keep.
    run_out: int = field(default=0, repr=False, metadata=DERIVED)
    box_supply: Annotated[
        str,
        Column(
            msg("Boxes come by"),
            Choice({KANBAN: msg("Kanban cards"), FORECAST: msg("Forecast (can run out)")}),
            version=3,
            hint=msg(
                "With kanban cards, a full box is brought for each one that was opened. A forecast takes each box as "
                "half full in the morning, so parts can run out on real days in a row."
            ),
            after="problem.allowed_intervals",
        ),
    ] = FORECAST
    any_sequence: Annotated[
        str | None,
        Column(
            msg("Reserve: any sequence"),
            Choice(
                {"": msg("No guarantee"), STAFF: msg("Same staff on any day"), RHYTHM: msg("Same rhythm on any day")}
            ),
            version=3,
            hint=msg("What stays the same, whatever the order and mix of a day's vehicles."),
            shown=Shown.NEVER,
        ),
    ] = None
    # While a design is sought, a station with a rack is held to that, and not to its bins.
    held_to_racks: bool = field(default=False, repr=False, metadata=DERIVED)
    # The shifts in a day, each with a paid crew of its own. A project sets it from its changes of shift.
    crews: int = field(default=1, metadata=DERIVED)
