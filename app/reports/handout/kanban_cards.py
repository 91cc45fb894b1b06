"""The kanban cards of a line: one for each full box in a part's loop."""

from dataclasses import dataclass

from app.reports.handout.report import Report
from app.words import msg
from solver import InputError, Part

MOST_CARDS = 100_000


@dataclass(frozen=True)
class KanbanCard:
    """Card `number` of the `part.bin` in one loop. It names no worker, so that it outlives the plan."""

    part: Part
    number: int


def kanban_cards(report: Report) -> list[KanbanCard]:
    """The cards at the selected workers' stations, in line order. Raises InputError if the line has none."""
    problem = report.problem
    if not problem.has_cards.any():
        raise InputError("", msg("this line has no kanban cards, since no part comes in boxes by kanban"))
    loops: list[Part] = []
    for index, zone in enumerate(report.plan.zones):
        if any(map(report.selection.has_worker, report.crew(index))):
            for station in problem.station_parts[zone.first : zone.last + 1]:
                loops += filter(station.has_cards, station.item_parts)
    count = sum(part.bin for part in loops)
    if count > MOST_CARDS:
        cause = msg(
            "{count} kanban cards are over the limit of {limit}; choose fewer workers, and check that Bin counts boxes",
            count=count,
            limit=MOST_CARDS,
        )
        raise InputError("", cause)
    return [KanbanCard(part, number) for part in loops for number in range(1, part.bin + 1)]
