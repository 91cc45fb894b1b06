"""The words and figures with which Compare sets two plans side by side."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from app.project import Project
from app.reports.text.results import amount, money, yearly
from app.reports.text.shifts import workers_title
from app.words import tr, tr_n
from solver import Plan, Problem, Violation
from solver.model.wording import describe
from solver.replay import faults_on_known_days


class Side(NamedTuple):
    """A plan on the line that it is priced on, which for a baseline is the frozen one."""

    problem: Problem
    plan: Plan
    faults: tuple[Violation, ...]

    @classmethod
    def of(cls, problem: Problem, plan: Plan) -> "Side":
        """Finds what the plan breaks on that line's planning days."""
        return cls(problem, plan, faults_on_known_days(problem, plan))

    @property
    def works(self) -> str:
        """Whether it works, as a table's cell."""
        if self.plan.feasible:
            return tr("yes")
        return tr("✕ no") if self.faults else tr("⚠ no reserve")

    def trouble(self, name: str) -> str:
        """A sentence on the first limit that it breaks, if any."""
        if self.faults:
            return tr("{plan} fails: {cause}.", plan=name, cause=describe(self.problem, self.faults[0]))
        if self.plan.feasible:
            return ""
        cause = describe(self.problem, self.plan.violations[0])
        return tr("{plan} works on the planning days, but not within the reserve: {cause}.", plan=name, cause=cause)

    @property
    def zone_names(self) -> list[str]:
        """For each station, its zone's stations and worker type."""
        workers = self.problem.workers
        return [f"{x.first + 1}–{x.last + 1}, {workers[x.worker].name}" for x in self.plan.zones for _ in x.stations]


def saving_words(project: Project, a: Side, b: Side) -> str:
    """What B saves or costs a year against A."""
    saving = a.plan.cost - b.plan.cost
    if not round(saving, 2):
        return tr("A and B cost the same")
    a_year = yearly(abs(saving), project)
    words = (
        tr("B saves {amount} a year", amount=a_year)
        if saving > 0
        else tr("B costs {amount} a year more", amount=a_year)
    )
    if b.faults:
        return tr("{comparison}, but does not work", comparison=words)
    if a.faults:
        return tr("{comparison}, and works where A does not", comparison=words)
    return words


def figure_rows(project: Project, a: Side, b: Side) -> list[list[str]]:
    """A row for each figure: its title, A's, B's and the change."""
    cash = partial(money, currency=project.currency)
    a_year = tr_n("Cost a year ({count} day)", "Cost a year ({count} days)", project.days_a_year)
    figures: list[tuple[str, Callable[[Plan], float], Callable[[float], str]]] = [
        (workers_title(project.problem), lambda plan: plan.workers, amount),
        (tr("Cost a day"), lambda plan: plan.cost, cash),
        ("  " + tr("of that, wages"), lambda plan: plan.fixed_cost, cash),
        (a_year, lambda plan: plan.cost, partial(yearly, project=project)),
        (tr("Trips a day"), lambda plan: sum(each.trips for each in plan.figures), amount),
        (tr("Busiest (%)"), lambda plan: 100 * plan.peak_utilisation, amount),
        (tr("Mean workload (%)"), lambda plan: 100 * plan.mean_workload, amount),
    ]
    rows = [[tr("Works"), a.works, b.works, ""]]
    for title, value, text in figures:
        rise = value(b.plan) - value(a.plan)
        sign = "+" if rise > 0 else "−"
        change = "" if text(abs(rise)) == text(0) else sign + text(abs(rise))
        rows.append([title, text(value(a.plan)), text(value(b.plan)), change])
    return rows
