"""What the playback says about an instant, a worker, a bin and a problem."""

import numpy as np

from app.project.model.shift import Shift, clock_text
from app.reports.text.amounts import units
from app.ui.widgets.controls import sentence
from app.words import say, tr, tr_n, written
from solver.explain.day_faults import Fault
from solver.explain.day_in_motion import Activity, DayInMotion, Moment
from solver.model.plan import Rule
from solver.model.wording import describe, worker_label


def activity_names() -> dict[Activity, str]:
    """What a worker can be doing, in words."""
    return {
        Activity.IDLE: tr("idle"),
        Activity.PICKING: tr("picking"),
        Activity.WALKING: tr("walking out"),
        Activity.AT_STOP: tr("at a stop"),
        Activity.RETURNING: tr("walking back"),
    }


def line_state(motion: DayInMotion, line_s: float, break_end_s: int | None) -> str:
    """The cycle that the line is in, or why it stands."""
    day, cycle = motion.problem.days[motion.day], motion.cycle_at(line_s)
    if break_end_s is not None:
        return tr("Break until {time}", time=clock_text(break_end_s, with_seconds=False))
    if not 0 <= cycle < day.cycles:
        return tr("Before the line starts") if cycle < 0 else tr("The line has stopped")
    vehicle = day.vehicle_at(0, cycle)
    if not vehicle:
        return tr("Cycle {cycle} of {cycles}", cycle=cycle + 1, cycles=day.cycles)
    return tr(
        "Cycle {cycle} of {cycles}, vehicle {vehicle} at {station}",
        cycle=cycle + 1,
        cycles=day.cycles,
        vehicle=vehicle,
        station=motion.problem.stations[0].name,
    )


def worker_name(motion: DayInMotion, zone: int, member: int) -> str:
    """A worker's name as on the cards, such as 3 or 3b."""
    return worker_label(zone, motion.tables[zone].zone, member, motion.crews)


def worker_state(motion: DayInMotion, moment: Moment, walker: int) -> str:
    """What a worker is doing and carrying."""
    (zone, member, is_double), trip = motion.walkers[walker], moment.trip[walker]
    table, doing = motion.tables[zone], activity_names()[Activity(moment.activity[walker])]
    kind = motion.problem.workers[table.zone.worker].name
    lines = [
        tr("Worker {worker} ({kind}): {activity}", worker=worker_name(motion, zone, member), kind=kind, activity=doing)
    ]
    if trip >= 0:
        load = units(motion.problem, int(table.load[trip]))
        lines.append(
            tr("The zone's trip {trip} of {trips}, with {load}", trip=trip + 1, trips=len(table.cycle), load=load)
        )
    if is_double:
        lines.append(tr("This trip overlaps another of the same worker."))
    return "\n".join(lines)


def bin_state(motion: DayInMotion, moment: Moment, station: int) -> str:
    """The stock of a station's fullest bin."""
    problem = motion.problem
    if not (bins := problem.bins_at(station)):
        return tr("No parts are fed here")
    fullest = bins[int((moment.stock[bins] / np.maximum(problem.bins[bins], 0.5)).argmax())]
    words = tr("{stock} of {size}", stock=int(moment.stock[fullest]), size=units(problem, int(problem.bins[fullest])))
    family = problem.bin_families[fullest]
    return written([family, words]) if family else words


def fault_title(motion: DayInMotion, fault: Fault) -> str:
    """A problem in words that are short enough for the map."""
    problem, broken = motion.problem, fault.violation
    station = "" if broken.station is None else problem.stations[broken.station].name
    worker, excess = worker_name(motion, fault.zone, fault.member or 0), broken.needed - broken.allowed
    match broken.rule:
        case Rule.BIN:
            return tr("{station} overflows by {amount}", station=station, amount=units(problem, int(excess)))
        case Rule.LOAD:
            return tr("Worker {worker} is overloaded", worker=worker)
        case Rule.WEIGHT:
            return tr("Worker {worker} is {weight} kg over the limit", worker=worker, weight=excess)
        case Rule.TIME if fault.is_late:
            return tr("Worker {worker} is not back in time", worker=worker)
        case Rule.TIME:
            return tr("Worker {worker} is too busy", worker=worker)
        case Rule.ROUTE:
            return tr("{station} is cut off", station=station)
    return tr("Zone {zone} breaks a limit", zone=fault.zone + 1)


def fault_story(motion: DayInMotion, number: int, shift: Shift) -> str:
    """When and where the day's problem of this number happens, and why."""
    fault = motion.faults[number]
    cause = say(describe(motion.problem, fault.violation))
    if fault.member is not None and fault.violation.station is None:
        cause = tr("{title}: {cause}", title=fault_title(motion, fault), cause=cause)
    which = {"number": number + 1, "total": len(motion.faults), "zone": fault.zone + 1}
    if fault.member is None:
        opening = tr("Problem {number} of {total}, all day, in zone {zone}.", **which)
    else:
        time = clock_text(float(shift.clock_s(fault.line_s)))
        opening = tr("Problem {number} of {total}, at {time}, in zone {zone}.", time=time, **which)
    return "⚠ " + written([opening, sentence(cause)], "sentences")


def day_summary(motion: DayInMotion, shift: Shift, failing_day: int | None) -> str:
    """Whether this day has problems. `failing_day` is another day on which the plan fails."""
    said = []
    if len(motion.faults):
        time = clock_text(float(shift.clock_s(motion.faults.times_s[0])))
        said.append(
            "⚠ "
            + tr_n(
                "{count} problem on this day, at {time}.",
                "{count} problems on this day, the first at {time}.",
                len(motion.faults),
                time=time,
            )
        )
    elif failing_day is not None:
        name = motion.problem.days[failing_day].name
        said.append("⚠ " + tr("No problem on this day, but the plan fails on {day}.", day=name))
    zones = motion.schedule.zones if motion.schedule else ()
    stuck = [number for number, each in enumerate(zones, 1) if each.starts is None]
    if len(stuck) == 1:
        said.append(tr("Zone {zone} has no schedule, and is played on its usual rhythm.", zone=stuck[0]))
    elif stuck:
        said.append(tr("{zones} zones have no schedule, and are played on their usual rhythm.", zones=len(stuck)))
    return written(said, "sentences") or "✓ " + tr("No problem on this day.")
