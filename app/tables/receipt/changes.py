"""Puts into words what a new part list changes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from app.project.model.part_changes import CardChange, Change, PartChange, card_changes, part_changes
from app.project.sheets.fields import format_of
from app.tables.basics.source import Role
from app.tables.vocabulary.usage_titles import USAGE_TITLES
from app.words import msg, say, tr, tr_n, written
from solver import Part, Problem
from solver.model.columns import columns_of

_KINDS = {
    Change.ADDED: msg("Added"),
    Change.GONE: msg("Gone"),
    Change.MOVED: msg("Moved"),
    Change.REPACKED: msg("Repacked"),
    Change.EDITED: msg("Otherwise changed"),
}


@dataclass(frozen=True)
class ListChanges:
    """What a new part list changes in the parts and in the kanban cards."""

    parts: Sequence[PartChange]
    cards: Sequence[CardChange]

    @classmethod
    def between(cls, before: Problem, after: Problem) -> "ListChanges":
        """The changes from one part list to another."""
        return cls(part_changes(before, after), list(card_changes(before, after)))

    def summary(self) -> list[str]:
        """A sentence on the parts and, if any card changes, one on the cards."""
        if not self.parts:
            return [tr("The new part list changes no part.")]
        counts = Counter(each.change for each in self.parts)
        lines = [
            tr(
                "Parts against the old list: {added} added, {gone} gone, {moved} moved, {repacked} repacked, "
                "{edited} otherwise changed.",
                **{change.value: counts[change] for change in Change},
            )
        ]
        if self.cards:
            lines.append(
                tr_n(
                    "Kanban cards: {withdrawn} to withdraw and {printed} to print, in {count} loop.",
                    "Kanban cards: {withdrawn} to withdraw and {printed} to print, in {count} loops.",
                    len(self.cards),
                    withdrawn=sum(each.withdrawn for each in self.cards),
                    printed=sum(each.printed for each in self.cards),
                )
            )
        return lines

    @staticmethod
    def titles() -> list[str]:
        """The titles of a `row`."""
        return [tr("Change"), tr("Part"), tr("Station"), tr("What differs"), tr("Kanban cards")]

    @cached_property
    def _cards_by_place(self) -> dict[tuple[str, str], CardChange]:
        return {(each.station, each.number): each for each in self.cards}

    def row(self, place: int) -> list[str]:
        """One of the changes, as text under the `titles`."""
        each = self.parts[place]
        cards = _cards(each, self._cards_by_place)
        return [say(_KINDS[each.change]), each.part.number, _station(each), _differences(each), cards]

    def lines(self, most: int | None = None) -> list[str]:
        """The summary, and a line for each of the first so many changes."""
        lines = ["  " + " · ".join(filter(None, self.row(place))) for place in range(len(self.parts))[:most]]
        if len(self.parts) > len(lines):
            lines.append("  " + tr("and {count} more", count=len(self.parts) - len(lines)))
        return [*self.summary(), *lines]


def _station(change: PartChange) -> str:
    if change.change is Change.MOVED:
        return f"{change.before[0].station} → {change.part.station}"
    return change.part.station


def _differences(change: PartChange) -> str:
    def cells(rows: Sequence[Part], key: str) -> str:
        cell = format_of(columns_of(Part)[key])
        return " | ".join(dict.fromkeys(cell.format(getattr(row, key)) or "–" for row in rows))

    found = [(columns_of(Part)[x].title, cells(change.before, x), cells(change.after, x)) for x in change.keys]
    if change.usage:
        found.append((USAGE_TITLES[Role.DAILY_USAGE], written(change.usage[0]), written(change.usage[1])))
    return written([f"{say(title)} {before} → {after}" for title, before, after in found])


def _cards(change: PartChange, cards: dict[tuple[str, str], CardChange]) -> str:
    places = {(rows[0].station, rows[0].number) for rows in (change.before, change.after) if rows}
    loops = [cards[place] for place in places if place in cards]
    withdrawn, printed = sum(each.withdrawn for each in loops), sum(each.printed for each in loops)
    if withdrawn and printed:
        return tr("withdraw {withdrawn}, print {printed}", withdrawn=withdrawn, printed=printed)
    if withdrawn:
        return tr("withdraw {withdrawn}", withdrawn=withdrawn)
    return tr("print {printed}", printed=printed) if printed else ""
