"""Plain words for amounts, places and broken limits, as messages. People count stations and cycles from 1."""

from collections.abc import Sequence

import numpy as np

from solver.model.checks import thousandths
from solver.model.consumption import unit_measures, units_taken
from solver.model.messages import Message, msg, msg_n
from solver.model.mosts import OverMost
from solver.model.parts import Measure
from solver.model.plan import Rule, Violation
from solver.model.problem import Problem, Zone


def figure(value: float) -> str:
    """A number with up to three decimals."""
    return Message("{value}", {"value": float(value)})


def seconds(value: float) -> str:
    """A time, such as "12.5 s"."""
    return msg("{seconds} s", seconds=float(value))


def kilograms(value: float) -> str:
    """A weight, such as "12.5 kg"."""
    return msg("{weight} kg", weight=float(value))


def percent(share: float) -> str:
    """A share from 0 to 1 as whole percent or, under 10%, with two digits."""
    number = float(f"{share * 100:.2g}") if share < 0.1 else round(share * 100)
    return msg("{number:g}%", number=number)


def cycles(count: int) -> str:
    """A number of cycles, such as "3 cycles"."""
    return msg_n("{count} cycle", "{count} cycles", count)


def space(problem: Problem, size: float) -> str:
    """Room on a cart, in litres where that is known to be the unit."""
    if problem.in_litres:
        return msg("{size} litres", size=float(size))
    return msg("{size} of space", size=float(size))


def handled(problem: Problem, count: int) -> str:
    """So many of whatever a worker handles: "3 parts" or, with a part list, "3 pieces or boxes"."""
    if problem.has_part_list:
        return msg_n("{count} piece or box", "{count} pieces or boxes", count)
    return msg_n("{count} part", "{count} parts", count)


def in_bin(problem: Problem, index: int, count: int) -> str:
    """So many of what the bin with this index holds, such as "3 pieces" or "2 boxes"."""
    if problem.card_packs[index]:
        return msg_n("{count} card", "{count} cards", count)
    station = int(problem.bin_stations[index])
    own = index - problem.bin_starts[station]
    boxed = {item.pack > 1 for item in problem.station_parts[station].items if item.bin == own}
    if boxed == {True}:
        return msg_n("{count} box", "{count} boxes", count)
    if boxed == {False}:
        return msg_n("{count} piece", "{count} pieces", count)
    return handled(problem, count)


def _family_at(family: str, station: str) -> str:
    return msg("{family} at {station}", family=family, station=station) if family else station


def bin_label(problem: Problem, index: int) -> str:
    """The bin with this index, by its station and, with a part list, its part family."""
    return _family_at(problem.bin_families[index], problem.stations[problem.bin_stations[index]].name)


def span(problem: Problem, zone: Zone) -> str:
    """A zone by its first and last stations."""
    first, last = problem.stations[zone.first].name, problem.stations[zone.last].name
    return first if zone.first == zone.last else msg("{first} to {last}", first=first, last=last)


def worker_label(zone_index: int, zone: Zone, member: int, crews: Sequence[Sequence[str]] = ()) -> str:
    """A worker goes by the zone's number, and in a team by a second number too, unless `crews` name each zone's."""
    if crews:
        return crews[zone_index][member]
    return f"{zone_index + 1}.{member + 1}" if zone.team > 1 else str(zone_index + 1)


def usual_crew(index: int, zone: Zone) -> tuple[str, ...]:
    """The workers of the zone at this place in a plan, as the cards name them."""
    return tuple(worker_label(index, zone, member) for member in range(zone.team))


def with_main_cause(problem: Problem, violation: Violation, amount: str) -> str:
    """The `amount` of a trip that is too full, too heavy or too long, with the part family that adds most to it."""
    zone, start, use = violation.zone, violation.cycle or 0, problem.days[violation.day].use
    if use is None or violation.worst_cycles:
        return amount
    measure = {Rule.LOAD: Measure.SPACE, Rule.WEIGHT: Measure.WEIGHT}.get(violation.rule, Measure.PICKING)
    per_unit = thousandths(problem.workers[zone.worker].pick_s) if measure is Measure.PICKING else 0
    shares = np.zeros(len(problem.bins))
    for station in zone.stations:
        items, first = use.items[station], start - use.shifts[station]
        window = slice(max(0, first), max(0, first + zone.interval))
        units = units_taken(items, use.sequence, use.signs)[:, window].sum(axis=1)
        each = unit_measures(items)[list(Measure).index(measure)] + per_unit
        np.add.at(shares[problem.bin_starts[station] :], np.array([item.bin for item in items], int), units * each)
    if not shares.any():
        return amount
    return msg("{amount} ({family} adds most)", amount=amount, family=bin_label(problem, int(shares.argmax())))


def moment(problem: Problem, violation: Violation, lead: int = 0) -> str:
    """The window in which a limit breaks, with `lead` cycles before it."""
    if violation.worst_cycles:
        return msg_n(
            "{count} cycle of the worst sequence", "{count} cycles of the worst sequence", violation.worst_cycles
        )
    day, start = problem.days[violation.day], violation.cycle or 0
    first, last = max(0, start - lead) + 1, violation.end_cycle or min(start + violation.zone.interval, day.cycles)
    if first == last:
        window = msg("cycle {cycle:d}", cycle=first)
    else:
        window = msg("cycles {first:d} to {last:d}", first=first, last=last)
    return msg("{cycles} of {day}", cycles=window, day=day.name) if len(problem.days) > 1 else window


def describe(problem: Problem, violation: Violation) -> str:
    """What a violation is, as a clause with no capital and no full stop."""
    worker = problem.workers[violation.zone.worker].name
    station = "" if violation.station is None else problem.stations[violation.station].name
    needed, allowed = int(violation.needed), int(violation.allowed)
    match violation.rule:
        case Rule.LOAD | Rule.WEIGHT | Rule.TIME:
            return _overloaded_trip(problem, violation)
        case Rule.BIN:
            return _overfull_bin(problem, violation)
        case Rule.CARRIER:
            return msg("{worker} may not carry {part}", worker=worker, part=_family_at(violation.family, station))
        case Rule.ROUTE:
            return msg("{station} is cut off: no trip for this zone can get there and back", station=station)
        case Rule.SECTION:
            return msg("{station} starts a new section", station=station)
        case Rule.TEAM:
            return msg("a team of {team} is over the largest allowed, {largest}", team=needed, largest=allowed)
        case Rule.INTERVAL:
            return msg_n(
                "an interval of {count} cycle is not allowed", "an interval of {count} cycles is not allowed", needed
            )
        case Rule.AVAILABLE:
            return msg(
                "the plan needs {needed} of type {worker}, with {available} available",
                needed=needed,
                worker=worker,
                available=allowed,
            )


def describe_over_most(today: Problem, day: int, over: OverMost) -> str:
    """A sentence on a vehicle of this day that the plan's guarantee for any sequence does not cover."""
    sequence = today.days[day].sequence
    return msg(
        "Vehicle {vehicle} takes {taken} of {part}, but the guarantee for any sequence allows for {most} at most.",
        vehicle=(sequence and sequence.ids[over.vehicle]) or str(over.vehicle + 1),
        taken=_measured(today, over.measure, over.taken),
        part=_family_at(over.family, today.stations[over.station].name),
        most=_measured(today, over.measure, over.most),
    )


def _measured(problem: Problem, measure: Measure, amount: int) -> str:
    match measure:
        case Measure.UNITS:
            return msg_n("{count} piece", "{count} pieces", amount)
        case Measure.SPACE:
            return space(problem, amount / 1000)
        case Measure.WEIGHT:
            return kilograms(amount / 1000)
        case Measure.PICKING:
            return msg("{time} of picking", time=seconds(amount / 1000))


def _is_off_the_rhythm(violation: Violation) -> bool:
    """Such a window is no trip of the plan: only `any_start` asks about it."""
    return violation.end_cycle is None and (violation.cycle or 0) % violation.zone.interval > 0


def _overloaded_trip(problem: Problem, violation: Violation) -> Message:
    worker, needed, allowed = problem.workers[violation.zone.worker].name, violation.needed, violation.allowed
    if _is_off_the_rhythm(violation):
        trip = msg("a trip that met the peak in {cycles}", cycles=moment(problem, violation))
    else:
        trip = msg("the trip for {cycles}", cycles=moment(problem, violation))
    if violation.rule is Rule.TIME:
        time = with_main_cause(problem, violation, seconds(needed))
        return msg("{trip} would take {time}, but has {allowed}", trip=trip, time=time, allowed=seconds(allowed))
    if violation.rule is Rule.WEIGHT:
        return msg(
            "{trip} would weigh {weight}, but {worker} has a weight limit of {limit}",
            trip=trip,
            weight=with_main_cause(problem, violation, kilograms(needed)),
            worker=worker,
            limit=kilograms(allowed),
        )
    cart = {"trip": trip, "worker": worker, "capacity": int(allowed)}
    if problem.has_part_list:
        load = with_main_cause(problem, violation, space(problem, needed))
        return msg("{trip} would take {load}, but {worker} has {capacity}", load=load, **cart)
    return msg("{trip} would carry {load}, but {worker} carries {capacity}", load=handled(problem, int(needed)), **cart)


def _overfull_bin(problem: Problem, violation: Violation) -> Message:
    index = problem.bin_of(violation.station or 0, violation.family)
    values = {
        "bin": bin_label(problem, index),
        "stock": in_bin(problem, index, int(violation.needed)),
        "cycles": moment(problem, violation),
        "size": int(violation.allowed),
    }
    if problem.card_packs[index] and violation.worst_cycles:
        return msg("{bin} would need {stock} with a trip for every {cycles}, but has {size}", **values)
    if problem.card_packs[index]:
        return msg("{bin} would need {stock} to last through {cycles}, but has {size}", **values)
    if _is_off_the_rhythm(violation):
        return msg(
            "{bin} would hold {stock} after a trip that met the peak in {cycles}, but its bin holds {size}", **values
        )
    return msg("{bin} would hold {stock} after the trip for {cycles}, but its bin holds {size}", **values)
