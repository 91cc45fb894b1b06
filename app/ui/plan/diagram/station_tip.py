"""What the diagram says about the station under the pointer."""

from app.reports.handout.bin_fills import BinFill, station_fills
from app.reports.text.amounts import cycles, units
from app.reports.text.results import duration, money
from app.ui.widgets.controls import sentence
from app.words import say, tr, tr_n
from solver import Plan, Problem
from solver.model.wording import describe, span

_MOST_BINS = 8


def _bin_line(problem: Problem, fill: BinFill, has_plan: bool) -> str:
    size = units(problem, fill.size)
    if problem.has_part_list and has_plan:
        return tr("{family}: peaks at {peak} of {size}", family=fill.family, peak=fill.peak, size=size)
    if problem.has_part_list:
        return tr("{family}: bin of {size}", family=fill.family, size=size)
    if has_plan:
        return tr("Bin peaks at {peak} of {size}", peak=fill.peak, size=size)
    return tr("Bin of {size}", size=size)


def _bin_lines(problem: Problem, plan: Plan | None, station: int) -> list[str]:
    """The tightest first."""
    fills = sorted(station_fills(problem, plan, station), key=lambda fill: fill.tightness, reverse=True)
    lines = [_bin_line(problem, fill, plan is not None) for fill in fills[:_MOST_BINS]]
    if plan and len(fills) > 1:
        lines[0] = tr("{bin} (tightest)", bin=lines[0])
    others = len(fills) - _MOST_BINS
    if others > 0:
        lines.append(
            tr_n("{count} more bin is in the Bin stock tab", "{count} more bins are in the Bin stock tab", others)
        )
    return lines or [tr("No parts are fed here")]


def station_tip(problem: Problem, plan: Plan | None, index: int, currency: str) -> str:
    """A station's tooltip: its bins, its zone, and the limits that the zone breaks."""
    station = problem.stations[index]
    lines = [tr("Station {number}: {name}", number=index + 1, name=station.name)]
    lines += _bin_lines(problem, plan, index)
    if plan is None:
        return "\n".join(lines)
    number = plan.zone_at(index)
    figures = plan.figures[number]
    zone = figures.zone
    lines += [
        tr("Zone {zone}: {stations}", zone=number + 1, stations=span(problem, zone)),
        tr(
            "{team} × {worker}, every {cycles} ({time})",
            team=zone.team,
            worker=problem.workers[zone.worker].name,
            cycles=cycles(zone.interval),
            time=duration(zone.interval * problem.takt_s),
        ),
        tr(
            "{busy:.0%} busy on the longest trip; costs {cost} a day",
            busy=figures.utilisation,
            cost=money(figures.cost, currency),
        ),
    ]
    broken = [sentence(say(describe(problem, each))) for each in plan.violations if each.zone == zone]
    return "\n".join([*lines, *broken[:4]])
