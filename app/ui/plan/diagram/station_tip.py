"""What the diagram says about the station under the pointer."""

from app.reports.handout.bin_fills import station_fills
from app.reports.text.amounts import cycles
from app.reports.text.results import duration, money
from app.ui.widgets.controls import sentence
from app.words import tr
from solver import Plan, Problem
from solver.model.wording import describe, span

_MOST_BINS = 8


def _bin_lines(problem: Problem, plan: Plan | None, station: int) -> list[str]:
    """The tightest first."""
    fills = sorted(station_fills(problem, plan, station), key=lambda fill: fill.tightness, reverse=True)
    if problem.has_part_list:
        words = tr("{2}: peaks at {0:,} of {1:,} units") if plan else tr("{2}: bin of {1:,} units")
    else:
        words = tr("Bin peaks at {0:,} of {1:,} parts") if plan else tr("Bin of {1:,} parts")
    lines = [words.format(fill.peak, fill.size, fill.family) for fill in fills[:_MOST_BINS]]
    if plan and len(fills) > 1:
        lines[0] += tr(" (tightest)")
    if len(fills) > _MOST_BINS:
        lines.append(tr("and {0:,} more in the Bin stock tab").format(len(fills) - _MOST_BINS))
    return lines or [tr("No parts are fed here")]


def station_tip(problem: Problem, plan: Plan | None, index: int, currency: str) -> str:
    station = problem.stations[index]
    lines = [tr("Station {0}: {1}").format(index + 1, station.name)]
    lines += _bin_lines(problem, plan, index)
    if plan is None:
        return "\n".join(lines)
    number = plan.zone_at(index)
    figures = plan.figures[number]
    zone = figures.zone
    lines += [
        tr("Zone {0}: {1}").format(number + 1, span(problem, zone)),
        tr("{0} × {1}, every {2} ({3})").format(
            zone.team,
            problem.workers[zone.worker].name,
            cycles(zone.interval),
            duration(zone.interval * problem.takt_s),
        ),
        tr("{0:.0%} busy on the longest trip; costs {1} a day").format(
            figures.utilisation, money(figures.cost, currency)
        ),
    ]
    broken = [sentence(describe(problem, each)) for each in plan.violations if each.zone == zone]
    return "\n".join([*lines, *broken[:4]])
