"""A zone's trips and a bin's stock, as the replay plays them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.problem import Problem, Zone
from solver.replay.cards import CardLoops
from solver.replay.playback import PlayedDay, Routes, checked_starts


def _no_bins() -> Ints:
    return np.zeros((0, 0), np.int64)


@dataclass(frozen=True)
class Timetable:
    """One zone's trips on one day. Times are seconds of running line from cycle 0, so the first are negative.

    A worker starts to pick and load, departs, drops at each stop, and is back at the end.
    `drops` and `drop_s` have a row for each of the zone's stations, and `bin_drops` and `stock` (just after the drop)
    one for each of its bins. They and `load` count units. A trip brings cycles `cycle` up to `end_cycle`.
    `member` counts within the team from 0.

    A kanban part's load and drops are the forecast. Its `stock` is the full boxes at the station, and `refills` those
    that come back for their cards, if the day began with a half-full box in use. Any other bin's `refills` are its
    drops. `bin_needs` is what each bin must hold after the drop or, for a kanban part, the cards that the window needs.
    """

    zone: Zone
    cycle: Ints
    member: Ints
    load: Ints
    start_s: Floats
    depart_s: Floats
    end_s: Floats
    drops: Ints
    drop_s: Floats
    stock: Ints
    bin_drops: Ints
    end_cycle: Ints
    space: Floats
    kg: Floats
    bin_needs: Ints = field(default_factory=_no_bins)
    refills: Ints = field(default_factory=_no_bins)


def timetable(problem: Problem, zone: Zone, day: int = 0, starts: Sequence[int] | None = None) -> Timetable:
    """On the zone's rhythm, or on the `starts` of a schedule."""
    rhythm = range(0, problem.days[day].cycles, zone.interval)
    routes = Routes(problem, [zone])
    played = PlayedDay(problem, routes, problem.days[day], checked_starts(problem, day, starts or rhythm))
    trips = np.flatnonzero(played.has_trip[0])
    stock, needs = played.stock_after_drop.astype(np.int64), played.stock_after_drop.astype(np.int64)
    refills = played.bin_drops.astype(np.int64)
    if routes.collects_cards[0]:
        loops = CardLoops(problem, routes, problem.days[day])
        bins, units = routes.bins[loops.places], problem.days[day].bin_demand_at(routes.stops)[loops.places]
        opened = np.pad(units.cumsum(axis=1, dtype=np.int64), ((0, 0), (1, 0)))
        freed, returned = (np.take_along_axis(opened, loops.collected_before(played.cycles, x), 1) for x in (0, 1))
        stock[loops.places] = (problem.bins[bins, None] - freed + returned).clip(0)
        needs[loops.places] = loops.by_window(played.cycles)
        refills[loops.places] = np.diff(returned, axis=1, prepend=0)
    end_ms = played.turn_ms[trips] + routes.back_ms[0]
    return Timetable(
        zone=zone,
        cycle=played.cycles[trips],
        member=trips % zone.team,
        load=played.loads[0, trips].astype(np.int64),
        start_s=(end_ms - played.duration_ms[0, trips]) / 1000,
        depart_s=(played.turn_ms[trips] - routes.until_last_drop_ms[0]) / 1000,
        end_s=end_ms / 1000,
        drops=played.drops[:, trips].astype(np.int64),
        drop_s=played.drop_ms[:, trips] / 1000,
        stock=stock[:, trips],
        bin_drops=played.bin_drops[:, trips].astype(np.int64),
        end_cycle=played.ends[trips],
        space=played.space[0, trips] / 1000,
        kg=played.weight[0, trips] / 1000,
        bin_needs=needs[:, trips],
        refills=refills[:, trips],
    )


def bin_stock(
    problem: Problem,
    zone: Zone,
    station: int,
    day: int = 0,
    family: str | None = None,
    starts: Sequence[int] | None = None,
) -> tuple[Floats, Ints]:
    """The time of each drop and withdrawal at a station, in order, and the stock just after it.

    With a `family`, of that bin alone. A kanban bin starts the day full.
    """
    trips = timetable(problem, zone, day, starts)
    bins = np.array([problem.bin_of(station, family)] if family else problem.bins_at(station), np.int64)
    demand = problem.days[day].bin_demand[bins].sum(axis=0)
    drops = trips.refills[bins - problem.bin_starts[zone.first]].sum(axis=0)
    at_the_start = problem.bins[bins][problem.card_packs[bins] > 0].sum()
    cycles = np.flatnonzero(demand)
    times = np.concatenate([trips.drop_s[station - zone.first], cycles * problem.takt_ms / 1000])
    changes = np.concatenate([drops, -demand[cycles]])
    order = np.argsort(times, kind="stable")  # Drops are listed first, and so stay first at a shared instant.
    return times[order], at_the_start + np.cumsum(changes[order])
