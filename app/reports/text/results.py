"""A result as a table for people and as JSON for programs."""

import unicodedata
from collections.abc import Container, Sequence
from typing import Any

from app.project import Project
from app.project.file.zones import zone_content
from app.reports.text.amounts import cycles
from app.reports.text.shifts import staffing
from app.tables.vocabulary.cells import text_width
from app.words import say, tr, tr_n, written
from solver import Plan, Problem, Result, Status, ZoneFigures
from solver.model.parts import Measure
from solver.model.wording import span


def money(value: float, currency: str = "") -> str:
    """A sum to the cent, such as "EUR 1,234.50"."""
    return _with_currency(written(value, ",.2f"), currency)


def yearly(value_a_day: float, project: Project) -> str:
    """A year's worth of a daily sum, without cents."""
    return _with_currency(written(round(value_a_day * project.days_a_year)), project.currency)


def _with_currency(number: str, currency: str) -> str:
    return tr("{currency} {sum}", currency=currency, sum=number) if currency else number


def amount(value: float) -> str:
    """A figure that is usually whole, such as a mean number of trips."""
    return written(round(float(value), 1))


def duration(seconds: float) -> str:
    """A time in minutes where that is exact and reads better, else in seconds."""
    if seconds >= 120 and seconds % 6 == 0:
        return tr("{minutes} min", minutes=amount(seconds / 60))
    return tr("{seconds} s", seconds=amount(seconds))


def verdict(result: Result, currency: str = "") -> str:
    """How sure it is that no plan costs less, in a few words."""
    if not result.has_demand:
        return tr("the line has no demand")
    if result.status is Status.OPTIMAL and result.locked:
        return tr_n("proven best around {count} locked zone", "proven best around {count} locked zones", result.locked)
    if result.status is Status.OPTIMAL:
        return tr("proven best")
    if result.cost and result.bound is not None:
        return tr("stopped early; the best plan costs at least {cost}", cost=money(result.bound, currency))
    return tr("not proven best")


def no_plan_title(result: Result) -> str:
    """What a result with no plan proves, in a few words."""
    if result.only_the_bound_fails:
        return tr("No plan is proven safe enough")
    return tr("No plan exists") if result.status is Status.INFEASIBLE else tr("No plan was found")


def result_json(problem: Problem, result: Result) -> dict[str, Any]:
    """What `solve --json` prints. Its keys and words are the same in every language."""
    plan = result.plan
    return {
        "status": str(result.status),
        "cost": plan and plan.cost,
        "fixed_cost": plan and plan.fixed_cost,
        "delivery_cost": plan and plan.delivery_cost,
        "workers": plan and plan.workers,
        "solve_s": result.solve_s,
        "zones": [zone_content(problem, zone) for zone in (plan.zones if plan else ())],
        "reasons": list(result.reasons),
        "algorithm": result.method,
        "bound": result.bound,
        "locked": result.locked,
        "shifts": problem.crews,
        "has_demand": result.has_demand,
    }


def result_text(problem: Problem, result: Result, currency: str = "") -> str:
    """What `solve` prints: the totals and a table of zones, or why there is no plan."""
    plan = result.plan
    if plan is None:
        opening = tr("{verdict}.", verdict=no_plan_title(result))
        return "\n".join([opening, *(f"- {printable(say(reason))}" for reason in result.reasons)])
    totals = tr(
        "{workers}, cost {cost} a day ({verdict})",
        workers=staffing(problem, plan.workers),
        cost=money(plan.cost, currency),
        verdict=verdict(result, currency),
    )
    details = tr(
        "Wages {wages} + delivery {delivery}. Solved by {method} in {seconds:.3f} s.",
        wages=money(plan.fixed_cost, currency),
        delivery=money(plan.delivery_cost, currency),
        method=result.method,
        seconds=result.solve_s,
    )
    return "\n".join([totals, details, "", _zone_table(problem, plan, currency)])


def _zone_table(problem: Problem, plan: Plan, currency: str) -> str:
    titles = [tr("Zone"), tr("Stations"), tr("Names"), tr("Worker"), tr("Team"), tr("Every"), tr("Trips/day")]
    titles.append(tr("Peak space") if problem.has_part_list else tr("Peak load"))
    if Measure.WEIGHT in problem.measures:
        titles.append(tr("Peak weight"))
    titles += [tr("Busy (peak)"), tr("Mean"), tr("Cost/day")]
    rows = [[str(number), *_zone_cells(problem, each, currency)] for number, each in enumerate(plan.figures, 1)]
    return aligned([titles, *rows], left={1, 2, 3, 5})


def _zone_cells(problem: Problem, figures: ZoneFigures, currency: str) -> list[str]:
    zone, worker = figures.zone, problem.workers[figures.zone.worker]
    loads = [tr("{peak} of {limit}", peak=figures.peak_load, limit=worker.capacity)]
    if Measure.WEIGHT in problem.measures:
        if worker.max_kg is None:
            loads.append(tr("{weight} kg", weight=amount(figures.peak_kg)))
        else:
            loads.append(tr("{peak} of {limit} kg", peak=amount(figures.peak_kg), limit=worker.max_kg))
    return [
        f"{zone.first + 1}-{zone.last + 1}",
        say(span(problem, zone)),
        worker.name,
        str(zone.team),
        f"{cycles(zone.interval)} ({duration(zone.interval * problem.takt_s)})",
        amount(figures.trips),
        *loads,
        written(figures.utilisation, ".0%"),
        written(figures.workload, ".0%"),
        money(figures.cost, currency),
    ]


def aligned(rows: Sequence[Sequence[str]], left: Container[int] = ()) -> str:
    """Rows in columns, set right unless named in `left`."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(text_width, column)) for column in zip(*cells, strict=True)]

    def padded(column: int, cell: str) -> str:
        padding = " " * (widths[column] - text_width(cell))
        return cell + padding if column in left else padding + cell

    return "\n".join("  ".join(padded(*each) for each in enumerate(row)).rstrip() for row in cells)


def printable(text: str) -> str:
    """In the current language, and with no character that would move the terminal's cursor."""
    return "".join(" " if unicodedata.category(letter) == "Cc" else letter for letter in say(text))
