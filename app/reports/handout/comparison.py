"""Today's plan against a report's, and what may honestly be said of the difference."""

from dataclasses import dataclass

from app.project import Project
from app.project.model import assumptions
from app.reports.handout.report import Report
from app.reports.text.line_changes import is_like_for_like, line_changes
from app.reports.text.results import money, yearly
from app.words import say, tr, tr_n, written
from solver import Plan, Problem, replay
from solver.model.wording import describe
from solver.replay import faults_on_known_days

_LONGEST_NAME, _LONGEST_FAULT = 40, 140


def works(problem: Problem, plan: Plan) -> str:
    """Whether a plan works, as a table's cell."""
    if plan.feasible:
        return tr("Yes")
    return tr("No") if faults_on_known_days(problem, plan) else tr("Yes, but outside the reserve")


def assumed_words(project: Project) -> str:
    """Names the values that are still assumed. Empty where the plant has given every value."""
    assumed = list(assumptions.remaining(project))
    if not assumed:
        return ""
    return tr("These costs rest on assumed values, not the plant's own: {values}.", values=assumed)


@dataclass(frozen=True)
class Comparison:
    """`today` is the plan to beat, on `todays_line`, where it differs. `saving` is a day's, if both plans work.

    `changes` are those made to the line since its baseline was frozen.
    """

    headline: str
    explanation: str
    today: Plan | None = None
    saving: float | None = None
    todays_line: Problem | None = None
    changes: tuple[str, ...] = ()


def compared(report: Report) -> Comparison:
    """The report's plan against the frozen baseline or, with none, against the standing plan on the same line."""
    project, plan, frozen = report.project, report.plan, report.project.baseline
    line, standing = (frozen or project).problem, (frozen or project).standing_plan
    days = tr_n("A year is {count} working day.", "A year is {count} working days.", project.days_a_year)
    caution = "" if plan.feasible else tr("The proposal works, but not within the reserve.")
    cost = yearly(plan.cost, project)
    if standing is None:
        words = tr("There is no standing plan to compare with, so no saving is shown.")
        return Comparison(tr("Costs {cost} a year", cost=cost), _joined(words, caution, days))
    name, today = standing.name[:_LONGEST_NAME], replay(line, standing.zones)
    changes = tuple(line_changes(line, report.problem)) if frozen else ()
    if today.zones == plan.zones and not changes:
        words = tr("This is the standing plan, {name}, so there is no saving.", name=name)
        if frozen:
            words = tr("This is the frozen baseline, {name}, so there is no saving.", name=name)
        caution = "" if plan.feasible else tr("It works, but not within the reserve.")
        return Comparison(tr("No change: {cost} a year", cost=cost), _joined(words, caution, days))
    faults = faults_on_known_days(line, today)
    if faults:
        why = say(describe(line, faults[0]))[:_LONGEST_FAULT]
        words = tr(
            "Today's plan, {name}, does not work for this demand: {why}. So no saving is claimed.", name=name, why=why
        )
        return Comparison(tr("Today's plan does not work"), _joined(words, caution, days), today, None, line, changes)
    saving = today.cost - plan.cost
    rival = tr("the frozen baseline, {name}", name=name) if frozen else tr("the standing plan, {name}", name=name)
    headline, words = _saving_words(project, saving, rival)
    reserve = "" if today.feasible else tr("Today's plan works, but not within the reserve.")
    fairness = baseline_caution(line, report.problem) if changes else ""
    return Comparison(headline, _joined(words, fairness, reserve, caution, days), today, saving, line, changes)


def baseline_caution(frozen: Problem, edited: Problem) -> str:
    """What a saving against a baseline leaves out, once the line has been changed."""
    left_out = tr("What the changes to the line cost is not counted.")
    if is_like_for_like(frozen, edited):
        return left_out
    return _joined(tr("Demand, takt or prices have changed too, so this is not like for like."), left_out)


def _saving_words(project: Project, saving: float, rival: str) -> tuple[str, str]:
    a_year, a_day = yearly(abs(saving), project), money(abs(saving), project.currency)
    if not round(saving * project.days_a_year):
        return tr("Costs the same as today"), tr("The costs equal those of {plan}.", plan=rival)
    if saving > 0:
        words = tr("That is {amount} a day less than {plan}.", amount=a_day, plan=rival)
        return tr("Saves {amount} a year", amount=a_year), words
    words = tr("That is {amount} a day more than {plan}.", amount=a_day, plan=rival)
    return tr("Costs {amount} a year more", amount=a_year), words


def _joined(*said: str) -> str:
    return written(said, "sentences")
