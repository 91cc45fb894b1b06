"""A standard work card for each worker."""

from collections.abc import Sequence

from app.project.shift import clock_text
from app.reports.page_flow import ROW, Columns, Flow
from app.reports.report import Report, Trip
from app.reports.text import amount, duration
from app.reports.translation import box_forecast, cycles, tr, units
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
    load = units(problem, sum(sum(trip.drops) for trip in trips))
    facts = [tr("Standard work card. {0:,} trips, {1}.").format(len(trips), load)]
    if between := report.selection.between:
        ends = (clock_text(end, with_seconds=False) for end in between)
        facts.append(tr("Only those loaded from {0} to {1} are listed.").format(*ends))
    if any(part.pack > 1 for station in zone.stations for part in problem.station_parts[station].parts):
        facts += [tr("A unit is a piece or a box."), box_forecast()]
    if zone.team > 1:
        facts.append(tr("A team of {0} takes this zone's trips in turn.").format(zone.team))
    if shift.breaks:
        facts.append(tr("Work pauses with the line: {0}.").format(", ".join(shift.breaks)))
    flow.paragraph(" ".join(facts))
    _add_route(flow, report, zone)
    _add_trips(flow, zone, trips, in_units=problem.has_part_list)


def _add_route(flow: Flow, report: Report, zone: Zone) -> None:
    project, has_part_list = report.project, report.problem.has_part_list
    rows = []
    for stop, index in enumerate(zone.stations, 1):
        station = project.problem.stations[index]
        walk = project.distance(station.walk_s if stop > 1 else project.problem.approach_s)
        held = str(len(project.problem.bins_at(index))) if has_part_list else station.part
        rows.append([str(stop), station.name, held, f"{amount(walk)} {project.distance_unit}"])
    flow.paragraph(tr("Route: from the supermarket, stop by stop, and back"), bold=True)
    width = (flow.width - 16) / 2 if len(rows) > 3 else flow.width
    titles = [tr("Stop"), tr("Station"), tr("Bins") if has_part_list else tr("Part"), tr("Walk")]
    third = 40 if has_part_list else (width - 90) * 0.4
    columns = Columns(titles, [40, width - 90 - third, third, 49], {1} if has_part_list else {1, 2})
    flow.table(columns, rows, abreast=True)


def _add_trips(flow: Flow, zone: Zone, trips: Sequence[Trip], *, in_units: bool) -> None:
    """A route with more stops than fit across gets a table for each run of them."""
    stops, load = len(zone.stations), tr("Units") if in_units else tr("Parts")
    words = tr("Trips, with the units to drop at {0}") if in_units else tr("Trips, with the parts to drop at {0}")
    width = 10 + 8 * max(2, len(str(max((max(trip.drops) for trip in trips), default=0))), len(str(stops)))
    across = int((flow.width - sum(_FIXED_WIDTHS)) // width)
    if sum(_FIXED_WIDTHS) + stops * width > flow.width / 2 - 8:
        width = max(width, min(48, int((flow.width - sum(_FIXED_WIDTHS)) // stops)))  # No second table fits beside it.
    for first in range(0, stops if trips else 0, across):
        some = range(first, min(stops, first + across))
        flow.need(6 * ROW)
        which = tr("each stop") if len(some) == stops else tr("stops {0} to {1}").format(some[0] + 1, some[-1] + 1)
        flow.paragraph(words.format(which), bold=True)
        titles = [tr("Trip"), tr("Load at"), tr("Leave"), tr("Back"), load, *(str(stop + 1) for stop in some)]
        rows = [
            [
                *(str(trip.number), *map(clock_text, (trip.start_s, trip.leave_s, trip.back_s)), str(sum(trip.drops))),
                *(str(trip.drops[stop] or "–") for stop in some),
            ]
            for trip in trips
        ]
        flow.table(Columns(titles, [*_FIXED_WIDTHS, *[width] * len(some)]), rows, abreast=True)
