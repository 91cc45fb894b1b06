"""Make standing, which does the same wherever it is pressed."""

from collections.abc import Sequence

from app.project.daily.routine import with_new_standing_plan
from app.project.edits.line_edits import unused_name
from app.ui.state.workbench import Workbench
from app.words import tr
from solver import Zone


def make_standing(bench: Workbench, zones: Sequence[Zone], name: str = "") -> bool:
    """Makes these zones the standing plan, in one undo step, and says so. False if the edit was refused.

    A plan that is saved keeps its name, and another gets a free one. The plan that stood before stays saved.
    """
    saved, before = bench.project.plans, bench.project.standing_plan
    names = [plan.name for plan in saved if plan.zones == tuple(zones)]
    if name not in names:
        name = names[0] if names else unused_name(tr("Plan"), {plan.name for plan in saved})
    if not bench.attempt(tr("set standing plan"), lambda project: with_new_standing_plan(project, name, zones)):
        return False
    if before and before.name != name:
        words = tr("“{name}” is now the standing plan, and “{old}” stays saved.", name=name, old=before.name)
    else:
        words = tr("“{name}” is now the standing plan. Under Day, it becomes cards.", name=name)
    bench.announced.emit(words)
    return True
