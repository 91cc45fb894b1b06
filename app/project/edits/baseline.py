"""The baseline: today's whole line with its plan, frozen, so that later edits cannot change what today costs."""

from dataclasses import replace

from app.project.model.project import Project, SavedPlan


def with_baseline(project: Project, plan: SavedPlan) -> Project:
    """Freezes the project's line and days as they are now, with the plan that runs on them."""
    frozen = Project(project.problem, walking_speed=project.walking_speed, shift=project.shift, plans=(plan,))
    return replace(project, baseline=frozen)


def without_baseline(project: Project) -> Project:
    """Savings are counted from the standing plan again, on the line as it is edited."""
    return replace(project, baseline=None)
