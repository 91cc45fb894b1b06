"""A day's schedule in plain words for people, as JSON for programs, and as a report to hand out."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf
from typing import Any

from app.project.daily.routine import Scheduled
from app.reports.handout.changes import Change, Trip, left_out_mark, minute_text, trip_marks
from app.reports.handout.report import Report
from app.reports.text.absences import cover_remark, last_trips, stand_in_needs
from app.reports.text.amounts import units
from app.reports.text.boxes import box_note, boxes_can_run_out
from app.reports.text.day_causes import causes
from app.reports.text.results import printable
from app.words import say, sentences, tr, tr_n, written
from solver import Day, DaySchedule, Problem, Violation, Zone, ZoneSchedule
from solver.model.wording import bin_label, describe, span
from solver.reserve.least_help import MOST_FURTHER_WORKERS, Help
from solver.reserve.schedule import Verdict

_NAMED_IN_A_HEADLINE = 3
_RESIZED = (Change.EXTRA, Change.SHORTENED, Change.EXTENDED)
_RETIMED = (Change.EXTRA, Change.MOVED, Change.LEFT_OUT)


@dataclass(frozen=True, order=True)
class ListedMark:
    """A mark in the list of a whole day. `clock_s` is when its trip's loading starts, as on the cards."""

    clock_s: float
    worker: str
    change: Change
    words: str

    @property
    def time(self) -> str:
        """When loading starts, to the minute."""
        return minute_text(self.clock_s)


def cycle_time(scheduled: Scheduled, cycle: int) -> str:
    """The time of day at which a cycle starts, if the line does not stop."""
    return minute_text(float(scheduled.project.shift.clock_s(cycle * scheduled.problem.takt_s)))


def last_change_s(scheduled: Scheduled) -> float:
    """The time of day from which the day was last scheduled again. Earlier trips are history."""
    cycle = scheduled.running.from_cycle if scheduled.running else 0
    return float(scheduled.project.shift.clock_s(cycle * scheduled.problem.takt_s)) if cycle else -inf


def _served(day: Day, problem: Problem, zone: Zone, cycles: range) -> str:
    """Each station is at another vehicle, so these are the ones at the first that has any."""
    for station in zone.stations if day.vehicles else ():
        ids = list(filter(None, (day.vehicle_at(station, cycle) for cycle in cycles)))
        name = problem.stations[station].name
        if len(ids) > 1:
            return tr("vehicles {first} to {last} at {station}", first=ids[0], last=ids[-1], station=name)
        if ids:
            return tr("vehicle {vehicle} at {station}", vehicle=ids[0], station=name)
    if len(cycles) > 1:
        return tr("cycles {first} to {last}", first=cycles.start + 1, last=cycles.stop)
    return tr("cycle {cycle}", cycle=cycles.stop)


def _listed_marks(problem: Problem, day: Day, zone: Zone, trip: Trip) -> Iterator[ListedMark]:
    for change, words in trip_marks(problem, trip):
        if change in _RESIZED:
            served = tr("For {vehicles}", vehicles=_served(day, problem, zone, trip.cycles))
            yield ListedMark(trip.start_s, trip.worker, change, served)
        else:
            yield ListedMark(trip.start_s, trip.worker, change, words)
    for usual_s in trip.left_out_s:
        yield ListedMark(usual_s, trip.worker, *left_out_mark(usual_s))


def day_marks(scheduled: Scheduled, day: DaySchedule) -> list[ListedMark]:
    """Every mark of a day, by time. They come from the report's trips, so that the window and the cards agree."""
    report, found = schedule_report(scheduled, ""), list[ListedMark]()
    for index, each in enumerate(day.zones):
        is_revised = report.sheets is not None and report.sheets.revision > 1
        if each.starts and (each.changes or each.over_cap or is_revised or report.repick.get((day.day, index))):
            for trip in report.trips(day.day, index):
                found += _listed_marks(scheduled.problem, scheduled.problem.days[day.day], each.zone, trip)
    return sorted(found)


def _help_text(problem: Problem, help: Help) -> str:
    mend, needs = help.mend, []
    for index, size in mend.bins.items():
        room, name, now = units(problem, size), bin_label(problem, index), problem.bins[index]
        needs.append(tr("room for {amount} in the bin of {bin} (now {now})", amount=room, bin=name, now=now))
    for worker, size in mend.capacities.items():
        needs.append(tr("a cart of capacity {size} (now {now})", size=size, now=problem.workers[worker].capacity))
    needs += [tr("a cart that carries {weight} kg", weight=weight) for weight in mend.max_kg.values()]
    if help.further_workers:
        needs.append(tr_n("{count} extra worker", "{count} extra workers", help.further_workers))
    return written(needs, "and")


def _why_stuck(scheduled: Scheduled, day: DaySchedule, number: int, stuck: ZoneSchedule) -> str:
    problem, cycle = scheduled.problem, stuck.stuck_at or 0
    where = {"zone": number, "stations": span(problem, stuck.zone)}
    if stuck.obstacle:
        return tr("Zone {zone:d} ({stations}) needs a new plan: {why}.", **where, why=describe(problem, stuck.obstacle))
    served = _served(problem.days[day.day], problem, stuck.zone, range(cycle, cycle + 1))
    where |= {"time": cycle_time(scheduled, cycle), "vehicle": served}
    if stuck.proven:
        trouble = tr("Zone {zone:d} ({stations}) cannot be supplied past {time} ({vehicle}).", **where)
    else:
        trouble = tr(
            "Zone {zone:d} ({stations}) has no schedule that was found to last past {time} ({vehicle}).", **where
        )
    helps = list(filter(None, (_help_text(problem, each) for each in stuck.helps)))
    if not helps:
        advice = tr("No larger bin or cart mends it, nor do up to {count} extra workers.", count=MOST_FURTHER_WORKERS)
        return say(sentences(trouble, advice))
    choices = helps[0]
    for other in helps[1:]:
        choices = tr("{one}; or {other}", one=choices, other=other)
    return say(sentences(trouble, tr("Least help: {help}.", help=choices)))


def reasons(scheduled: Scheduled, day: DaySchedule) -> list[str]:
    """What cannot be done, where and when, and the least help that mends it."""
    said = stand_in_needs(scheduled) + [shortage_text(scheduled.problem, x) for x in scheduled.shortages]
    return said + [_why_stuck(scheduled, day, number, x) for number, x in enumerate(day.zones, 1) if x.starts is None]


def shortage_text(problem: Problem, violation: Violation) -> str:
    """Says that a worker type is needed more often than it is available."""
    return tr(
        "The zones need {needed} of type {worker_type}, with {available} available.",
        needed=violation.needed,
        worker_type=problem.workers[violation.zone.worker].name,
        available=violation.allowed,
    )


def _retimed_trips(marks: list[ListedMark]) -> str:
    """Such as "2 extra trips: worker 1 at 06:04, worker 3 at 09:10"."""
    counts = Counter(mark.change for mark in marks)
    kinds = {
        Change.EXTRA: tr_n("{count} extra trip", "{count} extra trips", counts[Change.EXTRA]),
        Change.MOVED: tr_n("{count} moved trip", "{count} moved trips", counts[Change.MOVED]),
        Change.LEFT_OUT: tr_n("{count} trip left out", "{count} trips left out", counts[Change.LEFT_OUT]),
    }
    named = [tr("worker {worker} at {time}", worker=x.worker, time=x.time) for x in marks[:_NAMED_IN_A_HEADLINE]]
    if len(marks) > len(named):
        named.append(tr("and {count} more", count=len(marks) - len(named)))
    return tr("{changes}: {trips}", changes=[words for kind, words in kinds.items() if counts[kind]], trips=named)


def headline(scheduled: Scheduled, day: DaySchedule, listed: list[ListedMark]) -> str:
    """A day's verdict in a few words. What the floor has yet to be told comes first."""
    if day.status is Verdict.IMPOSSIBLE:
        stuck = sum(each.starts is None for each in day.zones)
        return tr_n(
            "Cannot be done in {count} zone without help", "Cannot be done in {count} zones without help", stuck
        )
    if scheduled.stand_ins:
        return tr_n("Needs {count} stand-in", "Needs {count} stand-ins", len(scheduled.stand_ins))
    if scheduled.shortages:
        return tr("Needs more workers than are available")
    said, revision = [], scheduled.revision
    changed_s = last_change_s(scheduled)
    retimed = sorted((x for x in listed if x.change in _RETIMED), key=lambda mark: mark.clock_s < changed_s)
    if revision and revision.differing:
        count = revision.trip_count
        said.append(
            tr_n("{count} trip differs from what was issued", "{count} trips differ from what was issued", count)
        )
    elif retimed:
        said.append(_retimed_trips(retimed))
    to_check = len({(mark.worker, mark.clock_s) for mark in listed if mark.change is Change.CHECK})
    if to_check:
        said.append(tr_n("{count} picked trip to check", "{count} picked trips to check", to_check))
    if scheduled.overloads:
        said.append(tr("Trips under way need help"))
    return " · ".join(said) or tr("Holds")


def overloads(scheduled: Scheduled) -> list[str]:
    """Names each limit that a trip already begun now breaks."""
    said = []
    for violation in scheduled.overloads:
        station = violation.zone.first if violation.station is None else violation.station
        zone, why = scheduled.plan.zone_at(station) + 1, describe(scheduled.problem, violation)
        said.append(tr("Zone {zone:d} needs help with a trip already picked: {why}.", zone=zone, why=why))
    return said


def absence_remarks(scheduled: Scheduled) -> list[str]:
    """Who is off, who covers, and until when the trips of someone who leaves in mid-shift are still needed."""
    said = [
        tr(
            "Someone must still make the trips of worker {worker}, up to the one that loads at {time}.",
            worker=worker,
            time=minute_text(load_s),
        )
        for worker, load_s in last_trips(scheduled).items()
    ]
    return list(filter(None, [cover_remark(scheduled), *said]))


def revision_remarks(scheduled: Scheduled) -> list[str]:
    """Who needs new sheets, and whose must be taken back."""
    revision, said = scheduled.revision, []
    if revision is None or revision.issued is None:
        return []
    number, workers = revision.sheets.revision, revision.to_hand_out
    if workers:
        said.append(
            tr_n(
                "Worker {workers} needs new sheets: revision {revision:d}.",
                "Workers {workers:and} need new sheets: revision {revision:d}.",
                len(workers),
                workers=workers,
                revision=number,
            )
        )
    elif not revision.differing:
        said.append(tr("The floor has revision {revision:d}, and no trip differs from it.", revision=number))
    if revision.withdrawn:
        said.append(
            tr_n(
                "The sheets of worker {workers} no longer apply.",
                "The sheets of workers {workers:and} no longer apply.",
                len(revision.withdrawn),
                workers=revision.withdrawn,
            )
        )
    return said


def remarks(scheduled: Scheduled, day: DaySchedule, listed: list[ListedMark]) -> list[str]:
    """The sentences that go under a day's headline."""
    said = reasons(scheduled, day) + overloads(scheduled) + absence_remarks(scheduled) + revision_remarks(scheduled)
    if not (scheduled.running and scheduled.running.has_own_zones):  # Cover's changes have a plainer cause.
        said += causes(scheduled, day)
    counts = Counter(mark.change for mark in listed)
    shortened, extended, resized = counts[Change.SHORTENED], counts[Change.EXTENDED], []
    if shortened:
        resized.append(tr_n("{count} usual trip shortened", "{count} usual trips shortened", shortened))
    if extended:
        resized.append(tr_n("{count} usual trip extended", "{count} usual trips extended", extended))
    if resized:
        said.append(tr("Also marked on the cards: {changes:and}.", changes=resized))
    if scheduled.running and scheduled.running.from_cycle:
        time = cycle_time(scheduled, scheduled.running.from_cycle)
        said.append(tr("Scheduled again from {time}. Trips that had begun by then are kept.", time=time))
    if counts[Change.TIGHT]:
        said.append(
            tr_n(
                "{count} trip is tight: its worker is back in time, but busier than the {share:.0%} allowed.",
                "{count} trips are tight: their workers are back in time, but busier than the {share:.0%} allowed.",
                counts[Change.TIGHT],
                share=scheduled.problem.max_utilisation,
            )
        )
    unproven = [number for number, each in enumerate(day.zones, 1) if each.starts and not each.proven]
    if unproven:
        said.append(
            tr_n(
                "The changes work, but are not proven the fewest, in zone {zones}.",
                "The changes work, but are not proven the fewest, in zones {zones}.",
                len(unproven),
                zones=unproven,
            )
        )
    if boxes_can_run_out(scheduled.problem):
        said.append(box_note(scheduled.problem))
    return said


def schedule_text(scheduled: Scheduled) -> str:
    """Each day's verdict, remarks and marks, as the command prints them."""
    lines = []
    for day in scheduled.days:
        listed = day_marks(scheduled, day)
        lines.append(
            tr("{day}: {verdict}.", day=scheduled.problem.days[day.day].name, verdict=headline(scheduled, day, listed))
        )
        lines += remarks(scheduled, day, listed)
        for mark in listed:
            words = tr(
                "worker {worker}, {change}: {words}", worker=mark.worker, change=mark.change.label, words=mark.words
            )
            lines.append(f"  {mark.time}  {words}")
    return "\n".join(map(printable, lines))


def _status(scheduled: Scheduled) -> Verdict:
    if not scheduled.is_possible:
        return Verdict.IMPOSSIBLE
    return max((day.status for day in scheduled.days), key=list(Verdict).index)


def _revision_json(scheduled: Scheduled) -> dict[str, Any]:
    revision, stations = scheduled.revision, scheduled.problem.stations
    if revision is None:
        return {}
    return {
        "revision": revision.sheets.revision,
        "differing": {worker: [x + 1 for x in sorted(starts)] for worker, starts in revision.differing.items()},
        "new_sheets": revision.to_hand_out,
        "corrections": [
            {"revision": x.revision, "start": x.cycle + 1, "station": stations[x.first].name, "part": x.number}
            | {"boxes" if x.is_boxed else "pieces": x.count}
            for x in revision.sheets.corrections
            if x.count and x.first < len(stations)
        ],
    }


def _zone_json(each: ZoneSchedule) -> dict[str, Any]:
    return {
        "first": each.zone.first + 1,
        "last": each.zone.last + 1,
        "starts": each.starts and [x + 1 for x in each.starts],
        "changes": each.changes,
        "proven": each.proven,
        **{key: [x + 1 for x in getattr(each, key)] for key in ("added", "dropped", "over_cap")},
    }


def schedule_json(scheduled: Scheduled) -> dict[str, Any]:
    """What `linefeed schedule --json` prints."""
    named = [(scheduled.problem.days[day.day].name, day) for day in scheduled.days]
    days: list[Any] = [{"name": n, "status": str(x.status), "zones": list(map(_zone_json, x.zones))} for n, x in named]
    running = scheduled.running
    if running:
        for zone, run, crew in zip(days[0]["zones"], running.zones, running.crews, strict=True):
            zone |= {"repick": [x + 1 for x in run.repick], "crew": list(crew), "interval": run.interval}
    return {
        "status": str(_status(scheduled)),
        "changes": sum(day.changes for day in scheduled.days),
        "reasons": [f"{name}: {reason}" for name, day in named for reason in reasons(scheduled, day)],
        "overloads": overloads(scheduled),
        "causes": [f"{name}: {cause}" for name, day in named for cause in causes(scheduled, day)],
        "plan": scheduled.plan_name,
        "date": str(scheduled.running.date) if scheduled.running and scheduled.running.date else None,
        "absent": list(running.absent) if running else [],
        "stand_ins": scheduled.stand_ins,
        "last_trips": {worker: minute_text(load_s) for worker, load_s in last_trips(scheduled).items()},
        **_revision_json(scheduled),
        "days": days,
    }


def schedule_report(scheduled: Scheduled, title: str) -> Report:
    """The scheduled days as a report to hand out."""
    verdict = tr("scheduled from the saved plan {name}", name=scheduled.plan_name)
    repick = {(0, index): x.repick for index, x in enumerate(scheduled.running.zones if scheduled.running else ())}
    schedules = {x.day: x for x in scheduled.days}
    date = scheduled.running.date if scheduled.running else None
    report = Report(scheduled.project, scheduled.plan, title, verdict, schedules=schedules, repick=repick, date=date)
    sheets = scheduled.revision.sheets if scheduled.revision else None
    return replace(
        report, running=scheduled.running, sheets=sheets, warnings=stand_in_needs(scheduled) + overloads(scheduled)
    )
