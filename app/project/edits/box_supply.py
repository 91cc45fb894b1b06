"""The switch from boxes by forecast to kanban, with the cards that it takes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.project.edits.part_edits import proposed_bins
from solver import Problem, Zone, least_bins
from solver.model.checks import MAX_PARTS
from solver.model.problem import KANBAN


@dataclass(frozen=True)
class KanbanOffer:
    """A line under kanban with enough cards. `raised` has, by bin, the old and the new number where those differ.

    `new_bins` is how many more bins there are, since boxed parts that shared one now have one each.
    """

    problem: Problem
    raised: Mapping[int, tuple[int, int]]
    new_bins: int = 0

    @property
    def cards(self) -> int:
        """The cards of all boxed parts together."""
        return int(self.problem.bins[self.problem.card_packs > 0].sum())


def kanban_offer(problem: Problem, *plans: Sequence[Zone]) -> KanbanOffer:
    """Each boxed part keeps its Bin as its cards, and gets more where the zones of any of the plans need more.

    With no zones, it gets at least the cards that an import would propose.
    """
    line = _under_kanban(problem)
    with_cards = np.flatnonzero(line.card_packs).tolist()
    needs = [least_bins(line, zones) for zones in plans if zones] or [proposed_bins(line, with_cards)]
    sizes = {index: min(max(each.get(index, 0) for each in needs), MAX_PARTS) for index in with_cards}
    more = {index: size for index, size in sizes.items() if size > line.bins[index]}
    raised = {index: (int(line.bins[index]), size) for index, size in more.items()}
    return KanbanOffer(line.with_bins(more), raised, max(0, len(line.bins) - len(problem.bins)))


def _under_kanban(problem: Problem) -> Problem:
    """Rows of one boxed part number may be in several families. They now share the largest of those bins."""
    largest: dict[tuple[str, str], int] = {}
    for part in problem.parts:
        if part.pack > 1 and not part.left_out:
            largest[part.station, part.number] = max(part.bin, largest.get((part.station, part.number), 0))
    parts = []
    for part in problem.parts:
        size = largest[part.station, part.number] if part.pack > 1 and not part.left_out else part.bin
        parts.append(part if size == part.bin else replace(part, bin=size))
    return replace(problem, box_supply=KANBAN, parts=parts)
