"""Sheets for the floor: a standard work card for each worker, and pick lists."""

from collections.abc import Sequence

from app.project.shift import clock_text
from app.reports.page_flow import ROW, Columns, Flow
from app.reports.report import Report, Trip
from app.reports.text import amount, duration
from app.reports.translation import cycles, tr
from solver import Zone
from solver.model.wording import worker_label

_FIXED_WIDTHS = (38, 66, 66, 66, 46)


def add_card(flow: Flow, report: Report, day: int, index: int, member: int, trips: Sequence[Trip]) -> None:
    problem, zone, shift = report.problem, report.plan.figures[index].zone, report.project.shift
    worker = problem.workers[zone.worker]
    flow.start(tr("Worker {0}: {1}").format(worker_label(index, zone, member), worker.name), problem.days[day].name)
    every = zone.interval * zone.team
    flow.paragraph(
        tr("One trip every {0} ({1})").format(duration(every * problem.takt_s), cycles(every)), bold=True, pixels=15
    )
    facts = [tr("Standard work card. {0:,} trips, {1:,} parts.").format(len(trips), sum(sum(x.drops) for x in trips))]
    if zone.team > 1:
        facts.append(tr("A team of {0} takes this zone's trips in turn.").format(zone.team))
    if shift.breaks:
        facts.append(tr("Work pauses with the line: {0}.").format(", ".join(shift.breaks)))
    flow.paragraph(" ".join(facts))
    _add_route(flow, report, zone)
    _add_trips(flow, zone, trips)
    if report.pick_lists and trips:
        flow.start(tr("Pick lists, worker {0}").format(trips[0].worker), problem.days[day].name)
        for trip in trips:
            _add_picks(flow, report, day, zone, trip)


def _add_route(flow: Flow, report: Report, zone: Zone) -> None:
    project = report.project
    rows = []
    for stop, index in enumerate(zone.stations, 1):
        station = project.problem.stations[index]
        walk = project.distance(station.walk_s if stop > 1 else project.problem.approach_s)
        rows.append([str(stop), station.name, station.part, f"{amount(walk)} {project.distance_unit}"])
    flow.paragraph(tr("Route: from the supermarket, stop by stop, and back"), bold=True)
    width = (flow.width - 16) / 2 if len(rows) > 3 else flow.width
    titles = [tr("Stop"), tr("Station"), tr("Part"), tr("Walk")]
    flow.table(Columns(titles, [40, (width - 90) * 0.67, (width - 90) * 0.33, 49], {1, 2}), rows, abreast=True)


def _add_trips(flow: Flow, zone: Zone, trips: Sequence[Trip]) -> None:
    """A route with more stops than fit across gets a table for each run of them."""
    stops = len(zone.stations)
    width = 10 + 8 * max(2, len(str(max((max(trip.drops) for trip in trips), default=0))), len(str(stops)))
    across = int((flow.width - sum(_FIXED_WIDTHS)) // width)
    if sum(_FIXED_WIDTHS) + stops * width > flow.width / 2 - 8:
        width = max(width, min(48, int((flow.width - sum(_FIXED_WIDTHS)) // stops)))  # No second table fits beside it.
    for first in range(0, stops if trips else 0, across):
        some = range(first, min(stops, first + across))
        flow.need(6 * ROW)
        which = tr("each stop") if len(some) == stops else tr("stops {0} to {1}").format(some[0] + 1, some[-1] + 1)
        flow.paragraph(tr("Trips, with the parts to drop at {0}").format(which), bold=True)
        titles = [tr("Trip"), tr("Load at"), tr("Leave"), tr("Back"), tr("Parts"), *(str(stop + 1) for stop in some)]
        rows = [
            [
                *(str(trip.number), *map(clock_text, (trip.start_s, trip.leave_s, trip.back_s)), str(sum(trip.drops))),
                *(str(trip.drops[stop] or "–") for stop in some),
            ]
            for trip in trips
        ]
        flow.table(Columns(titles, [*_FIXED_WIDTHS, *[width] * len(some)]), rows, abreast=True)


def _add_picks(flow: Flow, report: Report, day: int, zone: Zone, trip: Trip) -> None:
    problem = report.problem
    has_ids = bool(problem.days[day].vehicles)
    rows = []
    for pick in report.picks(day, zone, trip):
        station = problem.stations[pick.station]
        name = f"{station.name}, {station.part}" if station.part else station.name
        rows.append(
            [
                str(pick.station - zone.first + 1),
                name,
                pick.vehicle if has_ids else str(pick.cycle + 1),
                str(pick.parts),
            ]
        )
    flow.need((3 + min(len(rows) // 2, 25)) * ROW)  # A short list stays on one page.
    words = tr("Trip {0}: load at {1}, leave at {2}, with {3:,} parts")
    flow.paragraph(
        words.format(trip.number, clock_text(trip.start_s), clock_text(trip.leave_s), sum(trip.drops)), bold=True
    )
    titles = [tr("Stop"), tr("Station, part"), tr("Vehicle") if has_ids else tr("Cycle"), tr("Qty")]
    key_width = 116 if has_ids else 50
    flow.table(Columns(titles, [40, (flow.width - 17) / 2 - 76 - key_width, key_width, 36], {1}), rows, abreast=True)
