"""The switch to kanban on the command line: `import` offers it, and `solve --add-cards` makes it."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from app.cli.shared_steps import with_reserve_flags
from app.project import Project
from app.project.edits.box_supply import KanbanOffer, kanban_offer
from app.reports.text.boxes import boxes_can_run_out, has_boxes, kanban_offer_text
from app.reports.text.results import printable
from app.words import msg, say, sentences, tr
from solver import InputError, solve
from solver.model.problem import FORECAST

_MOST_SOLVE_S = 5


def _offer(project: Project) -> KanbanOffer:
    """For the standing plan or, without one, for the best plan as things are."""
    if project.standing_plan:
        return kanban_offer(project.problem, project.standing_plan.zones)
    best = solve(project.problem, locked=project.locks, time_limit_s=_MOST_SOLVE_S).plan
    return kanban_offer(project.problem, best.zones if best else ())


def forecast_caution(project: Project, path: Path) -> str:
    """That boxes can run out, what kanban would take, and how to switch. Empty if none come by forecast."""
    if not boxes_can_run_out(project.problem):
        return ""
    try:
        needs = kanban_offer_text(_offer(project))
    except InputError as error:
        needs = tr("Kanban needs a correction first: {cause}.", cause=error.message)
    caution = tr("Caution: boxes come by a forecast, and can run out on real days in a row.")
    switch = tr("To switch, run: linefeed solve {file} --add-cards --keep NAME", file=path)
    return say(sentences(caution, needs, switch))


def with_added_cards(project: Project, options: Namespace) -> Project:
    """The project under kanban, with the cards that its plan needs under the flags' reserve. Says which were added."""
    if options.box_supply == FORECAST:
        raise InputError("--add-cards", msg("is for kanban, and not for --box-supply forecast"))
    if not has_boxes(project.problem):
        raise InputError("--add-cards", msg("is for the boxes of a part list"))
    offer = _offer(with_reserve_flags(project, Namespace(**vars(options) | {"box_supply": None})))
    print(printable(kanban_offer_text(offer)), file=sys.stderr)
    return replace(project, problem=offer.problem)
