"""How boxes reach the line, in the words that sheets, screens and the window share."""

from app.project.edits.box_supply import KanbanOffer
from app.words import say, sentences, tr, tr_n
from solver import Problem
from solver.model.problem import FORECAST
from solver.model.wording import bin_label

_MOST_NAMED = 5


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


def kanban_offer_text(offer: KanbanOffer) -> str:
    """How many cards the switch to kanban takes, and which bins must grow for them."""
    total = tr_n("Kanban takes {count} card.", "Kanban takes {count} cards.", offer.cards)
    if offer.new_bins:
        split = tr_n(
            "Boxed parts that shared a bin get one each, so the racks need room for {count} more bin.",
            "Boxed parts that shared a bin get one each, so the racks need room for {count} more bins.",
            offer.new_bins,
        )
        total = sentences(total, split)
    if not offer.raised:
        return say(sentences(total, "" if offer.new_bins else tr("The bins have room for them.")))
    named = [
        tr("{bin} from {old} to {new}", bin=bin_label(offer.problem, index), old=old, new=new)
        for index, (old, new) in list(offer.raised.items())[:_MOST_NAMED]
    ]
    if len(offer.raised) > len(named):
        named.append(tr("and {count} more", count=len(offer.raised) - len(named)))
    more = tr_n(
        "{count} part needs room for more boxes: {bins}.",
        "{count} parts need room for more boxes: {bins}.",
        len(offer.raised),
        bins=named,
    )
    return say(sentences(total, more))


def box_heading(problem: Problem) -> str:
    """The heading over a trip's boxes."""
    if problem.box_supply == FORECAST:
        return tr("Boxes (a forecast)")
    return tr("One full box for each card (expected boxes)")


def empty_trip_note() -> str:
    """What a kanban trip is for when the forecast gives it nothing to carry."""
    return tr("Nothing is expected. Go all the same: one full box for each card.")
