"""Today's plan against a report's, and what may honestly be said of the difference."""

from dataclasses import dataclass

from app.project import Project
from app.project.model import assumptions
from app.reports.handout.report import Report
from app.reports.text.results import money, yearly
from app.reports.text.risk_text import Translate
from solver import Plan, Problem, replay
from solver.model.wording import describe
from solver.replay import faults_on_known_days

_LONGEST_NAME, _LONGEST_FAULT = 40, 140


def works(problem: Problem, plan: Plan, tr: Translate = str) -> str:
    if plan.feasible:
        return tr("Yes")
    return tr("No") if faults_on_known_days(problem, plan) else tr("Yes, but outside the reserve")


def assumed_words(project: Project, tr: Translate = str) -> str:
    """Empty where the plant has given every value."""
    words = tr("These costs rest on values that the import assumed, not the plant's own: {0}.")
    return words.format(", ".join(map(tr, left))) if (left := assumptions.remaining(project)) else ""


@dataclass(frozen=True)
class Comparison:
    """`today` is the standing plan, where there is one and it differs. `saving` is a day's, if both plans work."""

    headline: str
    explanation: str
    today: Plan | None = None
    saving: float | None = None


def compared(report: Report, tr: Translate = str) -> Comparison:
    project, plan = report.project, report.plan
    days = tr("A year is {0} working days.").format(project.days_a_year)
    caution = "" if plan.feasible else tr("The proposal works, but not within the reserve.")
    if not project.plans:
        words = tr("There is no standing plan to compare with, so no saving is shown.")
        return Comparison(tr("Costs {0} a year").format(yearly(plan.cost, project)), _joined(words, caution, days))
    name, today = project.plans[0].name[:_LONGEST_NAME], replay(report.problem, project.plans[0].zones)
    if today.zones == plan.zones:
        words = tr("This is the standing plan, {0}, so there is no saving.").format(name)
        caution = caution and tr("It works, but not within the reserve.")
        return Comparison(tr("No change: {0} a year").format(yearly(plan.cost, project)), _joined(words, caution, days))
    if faults := faults_on_known_days(report.problem, today):
        words = tr("The standing plan, {0}, does not work for this demand: {1}. So no saving is claimed.")
        words = words.format(name, describe(report.problem, faults[0])[:_LONGEST_FAULT])
        return Comparison(tr("Today's plan does not work"), _joined(words, caution, days), today)
    saving = today.cost - plan.cost
    if not round(saving * project.days_a_year):
        headline, words = tr("Costs the same as today"), tr("The costs equal those of the standing plan, {1}.")
    elif saving > 0:
        headline, words = tr("Saves {0} a year"), tr("That is {0} a day less than the standing plan, {1}.")
    else:
        headline, words = tr("Costs {0} a year more"), tr("That is {0} a day more than the standing plan, {1}.")
    words = words.format(money(abs(saving), project.currency), name)
    reserve = "" if today.feasible else tr("Today's plan works, but not within the reserve.")
    return Comparison(
        headline.format(yearly(abs(saving), project)), _joined(words, reserve, caution, days), today, saving
    )


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
