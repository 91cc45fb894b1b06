"""A day as the screen needs it. It comes from the report, so that the screen and the paper agree."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from datetime import date, datetime
from itertools import repeat

from app.project import Project
from app.project.daily import routine
from app.project.daily.overloads import back_s, zone_of
from app.project.daily.running_dates import running_days
from app.project.model.issued import Correction, IssuedZone
from app.project.model.running_day import RunningDay
from app.project.model.shift import Shift, clock_text
from app.project.storage.disk import fingerprint
from app.reports.handout.changes import Change, Mark, left_out_mark, trip_marks
from app.reports.handout.picks import ZonePicks
from app.reports.handout.report import Report, Trip
from app.reports.handout.schedule_text import schedule_report
from app.reports.handout.trip_times import TripTimes, printed_times
from app.reports.text.walking import walking
from app.words import msg, say, sentences, tr
from solver import Day, InputError, Problem
from solver.model import checks
from solver.model.monitor import Monitor
from solver.model.wording import span

_GRACE_S = 60  # A list must not vanish under the hands of a worker who is a little late.


class NoDayError(InputError):
    """The project is sound, but has nothing to show yet."""


@dataclass(frozen=True)
class Turn:
    """A trip, in seconds of running line. `load_s` and `leave_s` are the printed times. It is on show `until_s`."""

    trip: Trip
    times: TripTimes
    marks: list[Mark]
    load_s: float
    leave_s: float
    until_s: float


@dataclass(frozen=True)
class Worker:
    """One worker's day on the screen. `turns` is None if the zone has no schedule."""

    label: str
    stations: str
    first_station: int
    supermarket: str
    turns: list[Turn] | None
    picks: ZonePicks
    stamp: str = ""  # The revision, as on this worker's paper.

    def next_place(self, line_s: float) -> int:
        """The place of the turn that is due when the line has run so long, or one past the last."""
        turns = self.turns or []
        return next((place for place, turn in enumerate(turns) if line_s < turn.until_s), len(turns))


@dataclass(frozen=True)
class Board:
    """All that a screen shows of one day. `identity` tells one day from another, whatever else was edited.

    `finishing` are the workers in the zones that they had before a cover took over. `pulled` are vehicles' ids.
    """

    problem: Problem
    shift: Shift
    workers: list[Worker]
    saved: datetime
    identity: str
    date: date | None
    differs_from_cards: bool
    is_in_doubt: bool
    finishing: list[Worker]
    pulled: tuple[str, ...]

    def workers_at(self, line_s: float) -> list[Worker]:
        """The workers on show when the line has run so long. Each first finishes the trips of an earlier zone."""
        shown = {worker.label: worker for worker in self.workers}
        unfinished = [(x.turns[-1].until_s, x) for x in self.finishing if x.turns and line_s < x.turns[-1].until_s]
        for _, worker in sorted(unfinished, key=lambda each: -each[0]):
            shown[worker.label] = worker
        return list(shown.values())

    @property
    def day(self) -> Day:
        """The day that is shown."""
        return self.problem.days[0]

    @property
    def vehicles(self) -> list[str]:
        """The ids of the day's vehicles, in order. One with no id goes by its number."""
        return [name or str(n) for n, name in enumerate(self.day.vehicles or [""] * self.day.cycles, 1)]

    @property
    def end_s(self) -> float:
        """The seconds of running line that the day takes."""
        return float(self.day.cycles * self.problem.takt_s)

    @property
    def supermarkets(self) -> list[str]:
        """The names of the supermarkets at which the workers load."""
        return list(dict.fromkeys(worker.supermarket for worker in self.workers if worker.supermarket))

    def entry_s(self, place: int) -> float:
        """How long the line has run when the vehicle at that place enters it."""
        return float((place + min(self.day.shifts, default=0)) * self.problem.takt_s)

    def places_of(self, typed: str) -> list[int]:
        """The places of the vehicles with this id. Caps Lock upsets scanners, so case counts only to decide."""
        names, typed = list(enumerate(self.vehicles)), typed.strip()
        return [n for n, x in names if x == typed] or [n for n, x in names if x.casefold() == typed.casefold()]


def days_to_show(project: Project, name: str | None) -> list[Day | RunningDay]:
    """The running days, unless one day is named."""
    if project.standing_plan is None:
        advice = msg("Open it in Linefeed, go to Day, choose the standing plan and save.")
        raise NoDayError("", sentences(msg("The project has no standing plan yet."), advice))
    if known := [day for day in project.problem.days if day.name == name]:
        if known[0].made_up:
            raise NoDayError("", msg("{day} is made up, so it has no pick lists.", day=checks.shown(name)))
        return [known[0]]
    if running := [x for x in running_days(project) if name in (None, x.day.name)]:
        return [*running]
    if name is None:
        advice = msg("In Linefeed, under Day, choose the day's sequence and save. It then appears here by itself.")
        raise NoDayError("", sentences(msg("The project has no running day yet."), advice))
    raise NoDayError("", msg("The project has no day named {day}.", day=checks.shown(name)))


def make_board(project: Project, day: Day | RunningDay, saved: datetime, monitor: Monitor) -> Board | None:
    """Schedules a day with the standing plan, and lays it out for the screen. None if stopped."""
    plan = project.standing_plan
    assert plan is not None
    if isinstance(day, Day):
        scheduled = routine.schedule_days(project, plan, [day], monitor)
    else:
        scheduled = routine.schedule_running_day(project, plan, day, monitor)
    if scheduled is None:
        return None
    report, running = schedule_report(scheduled, ""), scheduled.running
    ended = [x for x in (report.sheets.zones if report.sheets else ()) if x.has_ended]
    return Board(
        problem=report.problem,
        shift=project.shift,
        workers=[worker for index in range(len(report.plan.zones)) for worker in _team(report, index)],
        saved=saved,
        identity=_identity(report.problem.days[0]),
        date=report.date,
        differs_from_cards=isinstance(day, RunningDay) and _differs_from_cards(day, scheduled),
        is_in_doubt=isinstance(day, RunningDay) and day.is_in_doubt,
        finishing=[worker for x in ended if x.last < len(report.problem.stations) for worker in _finishing(report, x)],
        pulled=tuple(running.pulled.vehicles) if running and running.pulled else (),
    )


def _differs_from_cards(saved: RunningDay, scheduled: routine.Scheduled) -> bool:
    if scheduled.revision and scheduled.revision.issued:
        return bool(scheduled.revision.differing or scheduled.revision.to_hand_out)
    return bool(saved.zones) and scheduled.running != saved  # It was saved with no record of what was issued.


def _with_corrections_ahead(report: Report, index: int) -> list[Trip]:
    """A trip that has left is no longer on show, so its corrections also go with its worker's next one."""
    trips, sheets = report.trips(0, index), report.sheets
    if sheets is None:
        return trips
    made = report.running.zones[index].kept[-1:] if report.running else ()
    open_ones: dict[str, tuple[Correction, ...]] = {}
    for place, trip in enumerate(trips):
        is_over = trip.cycles.stop <= sheets.from_cycle
        own = [x for x in trip.corrections if not is_over or x.revision == sheets.revisions.get(trip.worker)]
        corrections = (*open_ones.pop(trip.worker, ()), *own)
        trips[place] = replace(trip, corrections=corrections)
        if made and trip.cycles.start < made[0]:
            open_ones[trip.worker] = corrections
    return trips


def _identity(day: Day) -> str:
    if day.sequence is None:
        return fingerprint(repr((day.name, day.vehicles)).encode() + day.demand.tobytes())
    return fingerprint(repr([day.name, *(getattr(day.sequence, x.name) for x in fields(day.sequence))]).encode())


def _team(report: Report, index: int) -> list[Worker]:
    problem, zone = report.problem, report.plan.zones[index]
    route, picks = walking(problem, report.plan.figures[index]), report.picks(0, index)
    turns = None
    if report.schedules[0].zones[index].starts is not None:
        times = printed_times(report, 0, index)
        turns = [_turn(report, trip, times[trip.number]) for trip in _with_corrections_ahead(report, index)]
    return [
        Worker(
            label=label,
            stations=say(span(problem, zone)),
            first_station=zone.first,
            supermarket=route.supermarket if route else "",
            turns=turns and [turn for turn in turns if turn.trip.member == member],
            picks=picks,
            stamp=report.stamp(label),
        )
        for member, label in enumerate(report.crew(index))
    ]


def _finishing(report: Report, ended: IssuedZone) -> Iterator[Worker]:
    """A cover may take over some vehicles from now. Until then the trips that were issued must stay on show."""
    problem, timeline, zone = report.problem, report.project.shift.timeline, zone_of(report.problem, ended)
    rows = list(zip(problem.days[0].demand[zone.first : zone.last + 1], ended.supplied or repeat(0), strict=False))
    turns: list[Turn] = []
    for place, (start, end, load_s, leave_s, *_) in enumerate(ended.windows):
        if load_s is not None and leave_s is not None:
            drops = [int(row[max(first, start) : end].sum()) for row, first in rows]
            worker, member = ended.worker_of(place), place % zone.team
            trip = Trip(worker, member, len(turns) + 1, range(start, end), load_s, leave_s, leave_s, drops, 0, 0)
            load, leave = (clock_text(x, with_seconds=True) for x in (load_s, leave_s))
            until_s = min(timeline.line_s(leave_s) + _GRACE_S, back_s(problem, ended, start))
            times = TripTimes(load, leave, "")
            turns.append(Turn(trip, times, [], timeline.line_s(load_s), timeline.line_s(leave_s), until_s))
    picks, stations = ZonePicks(problem, zone, 0, ended.supplied), say(span(problem, zone))
    for label in ended.crew:
        own = [turn for turn in turns if turn.trip.worker == label]
        yield Worker(label, stations, zone.first, "", own, picks, tr("Until the zones change"))


def _as_printed(clock_s: float, text: str) -> float:
    return clock_s - clock_s % (1 if text.count(":") == 2 else 60)


def _turn(report: Report, trip: Trip, times: TripTimes) -> Turn:
    timeline = report.project.shift.timeline
    marks = trip_marks(report.problem, replace(trip, corrections=(), repick=trip.repick and not trip.corrections))
    if trip.corrections:
        marks.insert(0, Mark(Change.CHECK, msg("First put right what was loaded before the change")))
    return Turn(
        trip=trip,
        times=times,
        marks=[*marks, *map(left_out_mark, trip.left_out_s)],
        load_s=timeline.line_s(_as_printed(trip.start_s, times.load)),
        leave_s=timeline.line_s(_as_printed(trip.leave_s, times.leave)),
        until_s=min(timeline.line_s(trip.leave_s) + _GRACE_S, timeline.line_s(trip.back_s)),
    )
