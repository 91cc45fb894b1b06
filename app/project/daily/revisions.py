"""Compares a day's trips with those that were issued, and gives the revision that would bring the floor up to date."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import floor

from app.project.daily.trip_contents import TripContents
from app.project.model.issued import Correction, Counts, Difference, Issued, IssuedWindow, IssuedZone, PickedPart
from app.project.model.project import Project
from app.project.model.running_day import RunningDay, ZoneRun
from solver import Zone, timetable


@dataclass(frozen=True)
class Revision:
    """The day's `sheets` as they would be handed out now, against those `issued` last, if any were.

    `differing` has, for each worker whose sheets would change, the starts of the trips that do: changed, new or gone.
    """

    sheets: Issued
    issued: Issued | None = None
    differing: dict[str, set[int]] = field(default_factory=dict)

    @property
    def trip_count(self) -> int:
        """How many trips differ from the issued ones."""
        return sum(map(len, self.differing.values()))

    @property
    def to_hand_out(self) -> list[str]:
        """The workers who need new sheets: their trips differ, or their paper is of an older revision."""
        on_old_paper = self.sheets.on_old_paper
        return [worker for worker in self.sheets.revisions if worker in self.differing or worker in on_old_paper]

    @property
    def withdrawn(self) -> list[str]:
        """The workers who were given sheets, and now have no zone, or a new one with no schedule."""
        return [worker for worker in self.differing if worker not in self.sheets.revisions]


def revision_of(project: Project, zones: Sequence[Zone], running: RunningDay, issued: Issued | None) -> Revision:
    """`project` holds only the running day, which has been scheduled in these zones."""
    contents, runs = TripContents(project.problem), running.zones
    fresh = [
        _as_scheduled(project, contents, zone, run, crew)
        for zone, run, crew in zip(zones, runs, running.crews, strict=True)
        if run.starts
    ]
    if issued is None:
        revisions = {worker: 1 for zone in fresh for worker in zone.crew}
        return Revision(Issued(running.date, tuple(fresh), revisions, from_cycle=running.from_cycle))
    number, differing = issued.revision + 1, defaultdict[str, set[int]](set)
    begun_until = running.begun_until
    held, corrections = _put_right(issued, contents, running)
    for correction in corrections:
        differing[_corrector(running, correction)].add(correction.cycle)
    remaining = []
    for zone in fresh:
        old = held.zone_for(zone.first, zone.last, zone.crew)
        remaining.append(_compared(old, zone, min(begun_until[zone.first : zone.last + 1]), number, differing))
    remaining += _others(held, running, begun_until, differing)
    if not differing:
        return Revision(issued, issued)
    with_sheets = {worker for zone in remaining if not zone.has_ended for worker in zone.crew}
    revisions = {
        worker: number if worker in differing else issued.revisions.get(worker, number)
        for crew in running.crews
        for worker in crew
        if worker in with_sheets
    }
    earlier = _still_shown(issued, running) if any(begun_until) else []
    sheets = Issued(
        running.date, tuple(remaining), revisions, issued.printed, (*earlier, *corrections), running.from_cycle, number
    )
    return Revision(sheets, issued, dict(differing))


def _as_scheduled(
    project: Project, contents: TripContents, zone: Zone, run: ZoneRun, crew: tuple[str, ...]
) -> IssuedZone:
    problem, starts = project.problem, run.starts or ()
    bounds = [*starts, problem.days[0].cycles]
    orders, counts = contents.of_windows(zone.stations, bounds, run.supplied)
    trips = timetable(problem, zone, 0, starts)
    loads, leaves = (project.shift.clock_s(line_s).tolist() for line_s in (trips.start_s, trips.depart_s))
    times: dict[int, tuple[int | None, int | None]] = {
        start: (floor(load_s), floor(leave_s))
        for start, load_s, leave_s in zip(trips.cycle.tolist(), loads, leaves, strict=True)
        if start >= run.first_cycle
    }
    windows = tuple(
        IssuedWindow(start, end, *times.get(start, (None, None)), order)
        for start, end, order in zip(starts, bounds[1:], orders, strict=True)
    )
    return IssuedZone(zone.first, zone.last, problem.workers[zone.worker].name, crew, windows, counts, run.supplied)


def _picked(counts: Counts, place: int) -> dict[PickedPart, int]:
    return {part: row[place] for part, row in counts.items() if row[place]}


def _compared(
    old: IssuedZone | None, new: IssuedZone, begun_until: int, number: int, differing: dict[str, set[int]]
) -> IssuedZone:
    """`new`, with the revision in which each window last changed. Adds the trips that change now to `differing`."""
    old_places = {start: place for place, start in enumerate(old.starts if old else ())}
    windows = []
    for place, window in enumerate(new.windows):
        old_place, worker = old_places.pop(window.start, None), new.worker_of(place)
        difference = Difference.NONE if window.load_s is None else Difference.WHOLE
        if old and old_place is not None:
            before = old.windows[old_place]
            if window.start < begun_until:
                windows.append(before)
                continue
            has_same_picks = before.order == window.order and _picked(old.counts, old_place) == _picked(
                new.counts, place
            )
            has_same_times = (before.load_s, before.leave_s) == (window.load_s, window.leave_s)
            if old.worker_of(old_place) != worker:
                old_places[window.start] = old_place  # Another member of the team loses this trip.
            elif has_same_picks and has_same_times:
                windows.append(before._replace(end=window.end))
                continue
            elif has_same_picks:
                difference = Difference.TIME
            else:
                difference = Difference.PICKS if has_same_times else Difference.WHOLE
        if difference:
            differing[worker].add(window.start)
        windows.append(window._replace(revision=number, difference=difference))
    for start, place in old_places.items():
        if old and old.windows[place].load_s is not None:
            differing[old.worker_of(place)].add(start)
    return replace(new, windows=tuple(windows))


def begun_count(zone: IssuedZone, begun_until: Sequence[int]) -> int:
    """How many of an issued zone's windows had begun, by `RunningDay.begun_until`."""
    if zone.last >= len(begun_until):
        return 0  # The line has lost stations since.
    until = min(begun_until[zone.first : zone.last + 1])
    return sum(start < until for start in zone.starts)


def _others(
    held: Issued, running: RunningDay, begun_until: Sequence[int], differing: dict[str, set[int]]
) -> Iterator[IssuedZone]:
    """The issued zones that no fresh one replaces: those with no schedule now, and those that end in mid-shift."""
    runs = {(run.first, run.last, crew): run for run, crew in zip(running.zones, running.crews, strict=True)}
    for zone in held.zones:
        run = None if zone.has_ended else runs.get((zone.first, zone.last, zone.crew))
        if run:
            if run.starts is None:
                yield zone
            continue
        begun = begun_count(zone, begun_until)
        for place, window in enumerate(zone.windows[begun:], begun):
            if window.load_s is not None:
                differing[zone.worker_of(place)].add(window.start)
        if begun:
            counts = {part: row[:begun] for part, row in zone.counts.items()}
            yield replace(zone, windows=zone.windows[:begun], counts=counts, has_ended=True)


def _still_shown(issued: Issued, running: RunningDay) -> list[Correction]:
    """Earlier corrections, except where the station changes hands: its new worker would make them a second time."""
    zones = (issued.zone_for(run.first, run.last, crew) for run, crew in zip(running.zones, running.crews, strict=True))
    stations = {station for zone in zones if zone for station in range(zone.first, zone.last + 1)}
    return [correction for correction in issued.corrections if correction.first in stations]


def _corrector(running: RunningDay, correction: Correction) -> str:
    """The worker on whose sheets a correction stands."""
    run, crew = next(x for x in zip(running.zones, running.crews, strict=True) if correction.first <= x[0].last)
    return crew[run.window_of(correction.trip_cycle) % len(crew)]


def _put_right(issued: Issued, contents: TripContents, running: RunningDay) -> tuple[Issued, list[Correction]]:
    """The corrections that the trips already begun need, and what the floor holds once they are made."""
    zones, corrections = [], list[Correction]()
    begun_until = running.begun_until
    # A handover may have been set for a later cycle, which the line need not have reached.
    now = running.from_cycle if running.from_cycle > issued.from_cycle else 0
    going_on = {(run.first, run.last, crew) for run, crew in zip(running.zones, running.crews, strict=True)}
    for zone in issued.zones:
        begun = zone.windows[: begun_count(zone, begun_until)]
        if not begun:
            zones.append(zone)
            continue
        bounds = [*(window.start for window in begun), begun[-1].end]
        orders, needed = contents.of_windows(range(zone.first, zone.last + 1), bounds, zone.supplied)
        as_now = zone if (zone.first, zone.last, zone.crew) in going_on else replace(zone, has_ended=True)
        corrections += _corrections(as_now, orders, needed, contents.station_places, now, issued.revision + 1)
        windows = [window._replace(order=order) for window, order in zip(begun, orders, strict=True)]
        nothing = (0,) * len(zone.windows)
        counts = {
            part: (*needed.get(part, nothing[: len(begun)]), *zone.counts.get(part, nothing)[len(begun) :])
            for part in {**zone.counts, **needed}
        }
        zones.append(replace(zone, windows=(*windows, *zone.windows[len(begun) :]), counts=counts))
    return replace(issued, zones=tuple(zones)), corrections


def _corrections(
    zone: IssuedZone, orders: Sequence[int], needed: Counts, stations: dict[str, int], now: int, number: int
) -> Iterator[Correction]:
    """Pieces for cycles that are past no longer matter. A box that is missing or too many still does."""
    lacking, nothing = Counter[tuple[int, str, bool]](), (0,) * len(orders)
    rows = ((x, needed.get(x, nothing), zone.counts.get(x, nothing)[: len(orders)]) for x in {**zone.counts, **needed})
    changed = [(part, new, old) for part, new, old in rows if tuple(new) != tuple(old)]
    for place, (window, order) in enumerate(zip(zone.windows, orders, strict=False)):
        is_past, until = window.end <= now, window.end if zone.has_ended else 0
        for part, new, old in changed:
            if part.pack > 1 or not is_past:
                lacking[stations.get(part.station, zone.first), part.number, part.pack > 1] += new[place] - old[place]
        if is_past and place < len(orders) - 1:
            continue
        for (station, part_number, is_boxed), count in sorted(lacking.items()):
            if count:
                yield Correction(number, window.start, station, station, part_number, count, is_boxed, until)
        lacking.clear()
        if order == window.order or is_past:
            continue
        if not zone.has_ended:
            yield Correction(number, window.start, zone.first, zone.last)
            continue
        # Its stations may have gone to several workers.
        pieces = [part for counts in (needed, zone.counts) for part in _picked(counts, place) if part.pack == 1]
        for station in sorted({stations.get(part.station, zone.first) for part in pieces}):
            first = max(window.start, zone.supplied[station - zone.first] if zone.supplied else 0)
            yield Correction(number, first, station, station, handed_over_until=until)
