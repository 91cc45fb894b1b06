"""A result as a table for people and as JSON for programs."""

import unicodedata
from collections.abc import Container, Sequence
from typing import Any

from app.project import Project
from app.project.file.zones import zone_content
from app.tables.vocabulary.cells import text_width
from solver import Plan, Problem, Result, Status
from solver.model.parts import Measure
from solver.model.wording import counted, figure, span


def money(value: float, currency: str = "") -> str:
    return _with_currency(f"{value:,.2f}", currency)


def yearly(value_a_day: float, project: Project) -> str:
    """A year's worth, in whole units."""
    return _with_currency(f"{round(value_a_day * project.days_a_year):,}", project.currency)


def _with_currency(number: str, currency: str) -> str:
    return f"{currency} {number}" if currency else number


def amount(value: float) -> str:
    """A figure that is usually whole, such as a mean number of trips."""
    return f"{value:,.1f}".removesuffix(".0")


def duration(seconds: float) -> str:
    return f"{amount(seconds / 60)} min" if seconds >= 120 and seconds % 6 == 0 else f"{amount(seconds)} s"


def verdict(result: Result, currency: str = "") -> str:
    if result.status is Status.OPTIMAL:
        return f"proven best around {counted(result.locked, 'locked zone')}" if result.locked else "proven best"
    if result.cost and result.bound is not None:
        return f"stopped early; the best plan costs at least {money(result.bound, currency)}"
    return "not proven best"


def result_json(problem: Problem, result: Result) -> dict[str, Any]:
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
    }


def result_text(problem: Problem, result: Result, currency: str = "") -> str:
    plan = result.plan
    if plan is None:
        opening = "No plan exists." if result.status is Status.INFEASIBLE else "No plan was found."
        return "\n".join([opening, *(f"- {printable(reason)}" for reason in result.reasons)])
    return "\n".join(
        [
            f"{counted(plan.workers, 'worker')}, cost {money(plan.cost, currency)} a day ({verdict(result, currency)})",
            f"Wages {money(plan.fixed_cost, currency)} + delivery {money(plan.delivery_cost, currency)}. "
            f"Solved by {result.method} in {result.solve_s:.3f} s.",
            "",
            _zone_table(problem, plan, currency),
        ]
    )


def _zone_table(problem: Problem, plan: Plan, currency: str) -> str:
    loads = ["Peak space" if problem.has_part_list else "Peak load"]
    if is_weighed := Measure.WEIGHT in problem.measures:
        loads.append("Peak weight")
    rows = [
        ["Zone", "Stations", "Names", "Worker", "Team", "Every", "Trips/day", *loads, "Busy (peak)", "Mean", "Cost/day"]
    ]
    for number, figures in enumerate(plan.figures, 1):
        zone, worker = figures.zone, problem.workers[figures.zone.worker]
        limit = "" if worker.max_kg is None else f" of {figure(worker.max_kg)}"
        rows.append(
            [
                str(number),
                f"{zone.first + 1}-{zone.last + 1}",
                span(problem, zone),
                worker.name,
                str(zone.team),
                f"{counted(zone.interval, 'cycle')} ({duration(zone.interval * problem.takt_s)})",
                amount(figures.trips),
                f"{figure(figures.peak_load)} of {worker.capacity:,}",
                *[f"{amount(figures.peak_kg)}{limit} kg"] * is_weighed,
                f"{figures.utilisation:.0%}",
                f"{figures.workload:.0%}",
                money(figures.cost, currency),
            ]
        )
    return aligned(rows, left={1, 2, 3, 5})


def aligned(rows: Sequence[Sequence[str]], left: Container[int] = ()) -> str:
    """Rows in columns, set right unless named in `left`."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(text_width, column)) for column in zip(*cells, strict=True)]

    def padded(column: int, cell: str) -> str:
        padding = " " * (widths[column] - text_width(cell))
        return cell + padding if column in left else padding + cell

    return "\n".join("  ".join(padded(*each) for each in enumerate(row)).rstrip() for row in cells)


def printable(text: str) -> str:
    """A name must not move the terminal's cursor."""
    return "".join(" " if unicodedata.category(letter) == "Cc" else letter for letter in text)
