"""A project's reserve: setting it, and telling a plan that lacks it from one that does not work."""

from dataclasses import replace

from app.project import Project, edits
from solver import Plan, Problem, Violation
from solver.replay import assembled, replay_zones


def with_starting_reserve(project: Project) -> Project:
    """What a new line gets."""
    return edits.with_problem(project, any_start=True)


def without_reserve(problem: Problem) -> Problem:
    return replace(problem, any_start=False, risk=None) if problem.any_start or problem.risk is not None else problem


def faults_on_known_days(problem: Problem, plan: Plan) -> tuple[Violation, ...]:
    """The plan's violations, less those of windows that only `any_start` asks about."""
    if plan.feasible or not problem.any_start:
        return plan.violations
    doubted = [each.zone for each in plan.figures if each.violations]
    again = dict(zip(doubted, replay_zones(without_reserve(problem), doubted), strict=True))
    return assembled(problem, [again.get(each.zone, each) for each in plan.figures]).violations
