"""A day's schedule in plain words for people, as JSON for programs, and as a report to hand out."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import Any

from app.project.daily.routine import Scheduled
from app.project.model.shift import clock_text
from app.reports.handout.changes import Change as TripChange
from app.reports.handout.report import Report, Trip
from app.reports.text.day_causes import causes
from app.reports.text.results import printable
from solver import Day, DaySchedule, Problem, Zone, ZoneSchedule
from solver.model.wording import bin_label, counted, describe, figure, span, unit_noun
from solver.replay import replay_schedule
from solver.reserve.least_help import MOST_FURTHER_WORKERS, Help
from solver.reserve.schedule import Verdict

_NAMED_IN_A_HEADLINE = 3


class Kind(StrEnum):
    EXTRA = "extra trip"
    MOVED = "moved trip"
    DROPPED = "dropped trip"
    REPICK = "pick again"
    HURRIED = "tight"
    SHORTENED = "shortened"
    EXTENDED = "extended"


_RESIZED = {TripChange.EXTRA: Kind.EXTRA, TripChange.SHORTENED: Kind.SHORTENED, TripChange.EXTENDED: Kind.EXTENDED}


@dataclass(frozen=True, order=True)
class Change:
    """`clock_s` is when loading starts, as on the cards."""

    clock_s: float
    worker: str
    kind: Kind
    words: str

    @property
    def time(self) -> str:
        return _time(self.clock_s)


def _time(clock_s: float) -> str:
    return clock_text(clock_s, with_seconds=False)


def _served(day: Day, problem: Problem, zone: Zone, cycles: range) -> str:
    """Each station is at another vehicle, so these are the ones at the first that has any."""
    for station in zone.stations if day.vehicles else ():
        if ids := list(filter(None, (day.vehicle_at(station, cycle) for cycle in cycles))):
            named = f"vehicles {ids[0]} to {ids[-1]}" if ids[1:] else f"vehicle {ids[0]}"
            return f"{named} at {problem.stations[station].name}"
    return f"cycles {cycles.start + 1:,} to {cycles.stop:,}" if cycles[1:] else f"cycle {cycles.stop:,}"


def _trip_changes(problem: Problem, day: Day, zone: Zone, trip: Trip) -> Iterator[Change]:
    own = partial(Change, trip.start_s, trip.worker)
    if kind := _RESIZED.get(trip.change):
        yield own(kind, f"For {_served(day, problem, zone, trip.cycles)}.")
    if trip.usual_s is not None:
        yield own(Kind.MOVED, f"Instead of the trip at {_time(trip.usual_s)}.")
    if trip.repick:
        yield own(Kind.REPICK, "Its vehicles changed. Use the new pick list.")
    if trip.over_cap:
        yield own(Kind.HURRIED, f"Busy for more than the cap of {problem.max_utilisation:.0%}.")
    for usual_s in trip.left_out_s:
        yield Change(usual_s, trip.worker, Kind.DROPPED, "Leave this trip out.")


def changes(scheduled: Scheduled, day: DaySchedule) -> list[Change]:
    """From the report's trips, so that the screen and the cards agree."""
    report, found = schedule_report(scheduled, ""), list[Change]()
    for index, each in enumerate(day.zones):
        if each.starts and (each.changes or each.over_cap or report.repick.get((day.day, index))):
            for trip in report.trips(day.day, index):
                found += _trip_changes(scheduled.problem, scheduled.problem.days[day.day], each.zone, trip)
    return sorted(found)


def _help_text(problem: Problem, help: Help) -> str:
    mend, noun = help.mend, unit_noun(problem)
    needs = [
        f"room for {counted(size, noun)} in the bin of {bin_label(problem, index)} (now {problem.bins[index]:,})"
        for index, size in mend.bins.items()
    ]
    needs += [f"a cart of capacity {x:,} (now {problem.workers[n].capacity:,})" for n, x in mend.capacities.items()]
    needs += [f"a cart that carries {figure(x)} kg" for x in mend.max_kg.values()]
    return " and ".join([*needs, *[counted(help.further_workers, "extra worker")] * bool(help.further_workers)])


def reasons(scheduled: Scheduled, day: DaySchedule) -> list[str]:
    """What cannot be done, where and when, and the least help that mends it."""
    problem, found = scheduled.problem, []
    for number, each in enumerate(day.zones, 1):
        place, cycle = f"Zone {number} ({span(problem, each.zone)})", each.stuck_at or 0
        if each.obstacle:
            found.append(f"{place} needs a new plan: {describe(problem, each.obstacle)}.")
        elif each.starts is None:
            time = _time(float(scheduled.project.shift.clock_s(cycle * problem.takt_s)))
            trouble = "cannot be supplied" if each.proven else "has no schedule that was found to last"
            helps = "; or ".join(filter(None, (_help_text(problem, x) for x in each.helps)))
            in_vain = f"No larger bin or cart mends it, nor do up to {MOST_FURTHER_WORKERS} extra workers."
            served = _served(problem.days[day.day], problem, each.zone, range(cycle, cycle + 1))
            found.append(f"{place} {trouble} past {time} ({served}). {f'Least help: {helps}.' if helps else in_vain}")
    return found


def headline(day: DaySchedule, listed: list[Change]) -> str:
    if day.status is Verdict.IMPOSSIBLE:
        return f"Cannot be done in {counted(sum(x.starts is None for x in day.zones), 'zone')} without help"
    trips = [x for x in listed if x.kind in (Kind.EXTRA, Kind.MOVED, Kind.DROPPED)]
    again = sum(x.kind is Kind.REPICK for x in listed)
    ending = f"; {counted(again, 'picked trip')} to check" if again else ""
    if not trips:
        return f"{ending.removeprefix('; ')}; no other trip changes" if again else "Holds"
    counts = Counter(x.kind for x in trips)
    named = [f"worker {x.worker} at {x.time}" for x in trips[:_NAMED_IN_A_HEADLINE]]
    named += [f"and {len(trips) - len(named):,} more"] * (len(trips) > len(named))
    return f"{', '.join(counted(counts[x], x) for x in Kind if x in counts)}: {', '.join(named)}{ending}"


def overloads(scheduled: Scheduled, day: DaySchedule) -> list[str]:
    """A kept trip cannot be moved, but the new vehicles' parts may not fit it."""
    problem, said = scheduled.problem, []
    for number, (each, run) in enumerate(
        zip(day.zones, scheduled.running.zones if scheduled.running else (), strict=False), 1
    ):
        if each.starts and run.repick and run.repick[0] in each.starts:
            broken = replay_schedule(problem, each.zone, day.day, each.starts, each.starts.index(run.repick[0]))
            said += [f"Zone {number} needs help with a trip already picked: {describe(problem, x)}." for x in broken]
    return said


def remarks(scheduled: Scheduled, day: DaySchedule, listed: list[Change]) -> list[str]:
    said = reasons(scheduled, day) + overloads(scheduled, day) + causes(scheduled, day)
    counts = Counter(x.kind for x in listed)
    if resized := [f"{counted(counts[x], 'usual trip')} {x}" for x in (Kind.SHORTENED, Kind.EXTENDED) if counts[x]]:
        said.append(f"Also marked on the cards: {' and '.join(resized)}.")
    if scheduled.running and (cycle := scheduled.running.from_cycle):
        time = _time(float(scheduled.project.shift.clock_s(cycle * scheduled.problem.takt_s)))
        said.append(f"Scheduled again from {time}. Trips that had begun by then are kept.")
    if hurried := sum(len(x.over_cap) for x in day.zones):
        cap = scheduled.problem.max_utilisation
        said.append(f"On {counted(hurried, 'trip')} a worker is back in time, but busier than the cap of {cap:.0%}.")
    if unproven := [str(n) for n, x in enumerate(day.zones, 1) if x.starts and not x.proven]:
        said.append(f"The changes work, but are not proven the fewest, in zone {', '.join(unproven)}.")
    return said


def schedule_text(scheduled: Scheduled) -> str:
    lines = []
    for day in scheduled.days:
        listed = changes(scheduled, day)
        lines += [f"{scheduled.problem.days[day.day].name}: {headline(day, listed)}.", *remarks(scheduled, day, listed)]
        lines += [f"  {x.time}  worker {x.worker}, {x.kind}: {x.words}" for x in listed]
    return "\n".join(map(printable, lines))


def _status(scheduled: Scheduled) -> Verdict:
    return max((day.status for day in scheduled.days), key=list(Verdict).index)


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
    named = [(scheduled.problem.days[day.day].name, day) for day in scheduled.days]
    days: list[Any] = [{"name": n, "status": str(x.status), "zones": list(map(_zone_json, x.zones))} for n, x in named]
    for zone, run in zip(days[0]["zones"], scheduled.running.zones if scheduled.running else (), strict=False):
        zone["repick"] = [x + 1 for x in run.repick]
    return {
        "status": str(_status(scheduled)),
        "changes": sum(day.changes for day in scheduled.days),
        "reasons": [f"{name}: {reason}" for name, day in named for reason in reasons(scheduled, day)],
        "overloads": [text for day in scheduled.days for text in overloads(scheduled, day)],
        "causes": [f"{name}: {cause}" for name, day in named for cause in causes(scheduled, day)],
        "plan": scheduled.plan_name,
        "date": str(scheduled.running.date) if scheduled.running and scheduled.running.date else None,
        "days": days,
    }


def schedule_report(scheduled: Scheduled, title: str) -> Report:
    verdict = f"scheduled from the saved plan {scheduled.plan_name}"
    repick = {(0, index): x.repick for index, x in enumerate(scheduled.running.zones if scheduled.running else ())}
    schedules = {x.day: x for x in scheduled.days}
    date = scheduled.running.date if scheduled.running else None
    return Report(scheduled.project, scheduled.plan, title, verdict, schedules=schedules, repick=repick, date=date)
