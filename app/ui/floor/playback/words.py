"""What the playback says about an instant, a worker, a bin and a problem."""

import numpy as np

from app.project.model.shift import Shift, clock_text
from app.reports.text.amounts import units
from app.ui.widgets.controls import sentence
from app.words import tr
from solver.explain.day_faults import Fault
from solver.explain.day_in_motion import Activity, DayInMotion, Moment
from solver.model.plan import Rule
from solver.model.wording import describe, figure, worker_label


def activity_names() -> dict[Activity, str]:
    return {
        Activity.IDLE: tr("idle"),
        Activity.PICKING: tr("picking"),
        Activity.WALKING: tr("walking out"),
        Activity.AT_STOP: tr("at a stop"),
        Activity.RETURNING: tr("walking back"),
    }


def line_state(motion: DayInMotion, line_s: float, break_end_s: int | None) -> str:
    day, cycle = motion.problem.days[motion.day], motion.cycle_at(line_s)
    if break_end_s is not None:
        return tr("Break until {0}").format(clock_text(break_end_s, with_seconds=False))
    if not 0 <= cycle < day.cycles:
        return tr("Before the line starts") if cycle < 0 else tr("The line has stopped")
    words, vehicle = tr("Cycle {0:,} of {1:,}").format(cycle + 1, day.cycles), day.vehicle_at(0, cycle)
    return tr("{0}, vehicle {1} at {2}").format(words, vehicle, motion.problem.stations[0].name) if vehicle else words


def worker_name(motion: DayInMotion, zone: int, member: int) -> str:
    return worker_label(zone, motion.tables[zone].zone, member)


def worker_state(motion: DayInMotion, moment: Moment, walker: int) -> str:
    (zone, member, is_double), trip = motion.walkers[walker], moment.trip[walker]
    table, doing = motion.tables[zone], activity_names()[Activity(moment.activity[walker])]
    kind = motion.problem.workers[table.zone.worker].name
    lines = [tr("Worker {0} ({1}): {2}").format(worker_name(motion, zone, member), kind, doing)]
    if trip >= 0:
        load = units(motion.problem, int(table.load[trip]))
        lines.append(tr("The zone's trip {0:,} of {1:,}, with {2}").format(trip + 1, len(table.cycle), load))
    return "\n".join(lines + [tr("This trip overlaps another of the same worker.")] * is_double)


def bin_state(motion: DayInMotion, moment: Moment, station: int) -> str:
    problem = motion.problem
    if not (bins := problem.bins_at(station)):
        return tr("No parts are fed here")
    fullest = bins[int((moment.stock[bins] / np.maximum(problem.bins[bins], 0.5)).argmax())]
    words = tr("{0:,} of {1}").format(moment.stock[fullest], units(problem, int(problem.bins[fullest])))
    return f"{family}, {words}" if (family := problem.bin_families[fullest]) else words


def fault_title(motion: DayInMotion, fault: Fault) -> str:
    """Short enough for the map."""
    problem, broken = motion.problem, fault.violation
    station = "" if broken.station is None else problem.stations[broken.station].name
    titles = {
        Rule.BIN: tr("{station} overflows by {over}"),
        Rule.LOAD: tr("Worker {worker} is overloaded"),
        Rule.WEIGHT: tr("Worker {worker} is {kg} kg over the limit"),
        Rule.TIME: tr("Worker {worker} is not back in time") if fault.is_late else tr("Worker {worker} is too busy"),
        Rule.ROUTE: tr("{station} is cut off"),
    }
    excess = broken.needed - broken.allowed
    return titles.get(broken.rule, tr("Zone {zone} breaks a rule")).format(
        station=station,
        over=units(problem, int(excess)),
        kg=figure(excess),
        worker=worker_name(motion, fault.zone, fault.member or 0),
        zone=fault.zone + 1,
    )


def fault_story(motion: DayInMotion, number: int, shift: Shift) -> str:
    fault = motion.faults[number]
    time = clock_text(float(shift.clock_s(fault.line_s)))
    when = tr("all day") if fault.member is None else tr("at {0}").format(time)
    cause = describe(motion.problem, fault.violation)
    if fault.member is not None and fault.violation.station is None:
        cause = f"{fault_title(motion, fault)}: {cause}"
    words = tr("⚠ Problem {0:,} of {1:,}, {2}, in zone {3}. {4}")
    return words.format(number + 1, len(motion.faults), when, fault.zone + 1, sentence(cause))


def day_summary(motion: DayInMotion, shift: Shift, failing_day: int | None) -> str:
    if count := len(motion.faults):
        words = tr("⚠ 1 problem on this day, at {1}.")
        if count > 1:
            words = tr("⚠ {0:,} problems on this day, the first at {1}.")
        said = [words.format(count, clock_text(float(shift.clock_s(motion.faults.times_s[0]))))]
    elif failing_day is not None:
        name = motion.problem.days[failing_day].name
        said = [tr("⚠ No problem on this day, but the plan fails on {0}.").format(name)]
    else:
        said = []
    zones = motion.schedule.zones if motion.schedule else ()
    if stuck := [str(number) for number, each in enumerate(zones, 1) if each.starts is None]:
        words = tr("zone {0} has no schedule, and is played on its usual rhythm")
        if len(stuck) > 1:
            words = tr("{1:,} zones have no schedule, and are played on their usual rhythm")
        said.append(sentence(words.format(stuck[0], len(stuck))))
    return " ".join(said) or tr("✓ No problem on this day.")
