"""Today's plan against a report's, and what may honestly be said of the difference."""

from dataclasses import dataclass

from app.project import Project
from app.project.model import assumptions
from app.reports.handout.report import Report
from app.reports.text.results import money, yearly
from app.words import say, tr, tr_n, written
from solver import Plan, Problem, replay
from solver.model.wording import describe
from solver.replay import faults_on_known_days

_LONGEST_NAME, _LONGEST_FAULT = 40, 140


def works(problem: Problem, plan: Plan, _: object = None) -> str:
    """Whether a plan works, as a table's cell."""
    if plan.feasible:
        return tr("Yes")
    return tr("No") if faults_on_known_days(problem, plan) else tr("Yes, but outside the reserve")


def assumed_words(project: Project, _: object = None) -> str:
    """Names the values that the import assumed. Empty where the plant has given every value."""
    assumed = list(assumptions.remaining(project))
    if not assumed:
        return ""
    return tr("These costs rest on values that the import assumed, not the plant's own: {values}.", values=assumed)


@dataclass(frozen=True)
class Comparison:
    """`today` is the standing plan, where there is one and it differs. `saving` is a day's, if both plans work."""

    headline: str
    explanation: str
    today: Plan | None = None
    saving: float | None = None


def compared(report: Report, _: object = None) -> Comparison:
    """The report's plan against the standing plan."""
    project, plan, standing = report.project, report.plan, report.project.standing_plan
    days = tr_n("A year is {count} working day.", "A year is {count} working days.", project.days_a_year)
    caution = "" if plan.feasible else tr("The proposal works, but not within the reserve.")
    cost = yearly(plan.cost, project)
    if standing is None:
        words = tr("There is no standing plan to compare with, so no saving is shown.")
        return Comparison(tr("Costs {cost} a year", cost=cost), _joined(words, caution, days))
    name, today = standing.name[:_LONGEST_NAME], replay(report.problem, standing.zones)
    if today.zones == plan.zones:
        words = tr("This is the standing plan, {name}, so there is no saving.", name=name)
        caution = "" if plan.feasible else tr("It works, but not within the reserve.")
        return Comparison(tr("No change: {cost} a year", cost=cost), _joined(words, caution, days))
    faults = faults_on_known_days(report.problem, today)
    if faults:
        why = say(describe(report.problem, faults[0]))[:_LONGEST_FAULT]
        words = tr(
            "The standing plan, {name}, does not work for this demand: {why}. So no saving is claimed.",
            name=name,
            why=why,
        )
        return Comparison(tr("Today's plan does not work"), _joined(words, caution, days), today)
    saving = today.cost - plan.cost
    headline, words = _saving_words(project, saving, name)
    reserve = "" if today.feasible else tr("Today's plan works, but not within the reserve.")
    return Comparison(headline, _joined(words, reserve, caution, days), today, saving)


def _saving_words(project: Project, saving: float, name: str) -> tuple[str, str]:
    a_year, a_day = yearly(abs(saving), project), money(abs(saving), project.currency)
    if not round(saving * project.days_a_year):
        return tr("Costs the same as today"), tr("The costs equal those of the standing plan, {name}.", name=name)
    if saving > 0:
        words = tr("That is {amount} a day less than the standing plan, {name}.", amount=a_day, name=name)
        return tr("Saves {amount} a year", amount=a_year), words
    words = tr("That is {amount} a day more than the standing plan, {name}.", amount=a_day, name=name)
    return tr("Costs {amount} a year more", amount=a_year), words


def _joined(*said: str) -> str:
    return written(said, "sentences")
