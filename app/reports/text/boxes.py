"""How boxes reach the line, in the words that sheets, screens and the window share."""

from app.words import tr
from solver import Problem
from solver.model.problem import FORECAST


def has_boxes(problem: Problem) -> bool:
    """Whether any part that this plan feeds comes in boxes."""
    return any(part.pack > 1 and not part.left_out for part in problem.parts)


def boxes_can_run_out(problem: Problem) -> bool:
    """Whether boxes come by a forecast, which goes wrong once a box in use is not half full in the morning."""
    return problem.box_supply == FORECAST and has_boxes(problem)


def box_note(problem: Problem) -> str:
    """What goes with every list of boxes."""
    if problem.box_supply == FORECAST:
        return tr("Box trips are a forecast: a box may be needed earlier or later, and can run out.")
    return tr(
        "Collect the free kanban cards at every stop, and bring one full box for each card on your next trip."
        " The boxes listed are only what to expect."
    )


def box_heading(problem: Problem) -> str:
    """The heading over a trip's boxes."""
    if problem.box_supply == FORECAST:
        return tr("Boxes (a forecast)")
    return tr("One full box for each card. Expect:")


def empty_trip_note() -> str:
    """What a kanban trip is for when the forecast gives it nothing to carry."""
    return tr("Nothing is expected. Go all the same: one full box for each card.")
