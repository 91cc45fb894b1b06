"""What differs between two part lists of one line, and between their kanban cards."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from solver import Part, Problem
from solver.model.columns import Shown, columns_of

Place = tuple[str, str]  # A station and a part number.

_PACKING = ("pack", "container", "size")
_PRINTED_ON_A_CARD = ("pack", "container", "description", "location")


class Change(StrEnum):
    """What has happened to a part number at a station."""

    ADDED = "added"
    GONE = "gone"
    MOVED = "moved"
    REPACKED = "repacked"
    EDITED = "edited"


@dataclass(frozen=True)
class PartChange:
    """One part number's rows at one station, before and after. `keys` are the columns in which they differ.

    Where rules are made up, `usage` has the pieces a day before and after, if those differ.
    """

    change: Change
    before: Sequence[Part]
    after: Sequence[Part]
    keys: tuple[str, ...] = ()
    usage: tuple[int, int] | None = None

    @property
    def part(self) -> Part:
        """Its first row as it is now or, if it has gone, as it was."""
        return (self.after or self.before)[0]


@dataclass(frozen=True)
class CardChange:
    """A kanban loop whose cards must be taken off the floor, printed, or both."""

    station: str
    number: str
    withdrawn: int
    printed: int


def _rows_by_place(problem: Problem) -> dict[Place, list[Part]]:
    rows = defaultdict(list)
    for part in problem.parts:
        if not part.left_out:
            rows[part.station, part.number].append(part)
    return rows


def _differing(before: Sequence[Part], after: Sequence[Part], keys: Sequence[str]) -> tuple[str, ...]:
    def cells(rows: Sequence[Part], key: str) -> object:
        # A quantity goes with its rule, and the order of a part's rows means nothing.
        if key == "quantity" and len({row.quantity for row in rows}) > 1:
            return sorted((row.rule, row.quantity) for row in rows)
        return sorted(row.rule for row in rows) if key == "rule" else {getattr(row, key) for row in rows}

    return () if before == after else tuple(key for key in keys if cells(before, key) != cells(after, key))


def _daily_usage(problem: Problem, rows: Sequence[Part]) -> int:
    sequence = problem.days[0].sequence
    assert sequence is not None
    return sum(int(sequence.matching(row.rule, problem.rule_signs).sum()) * row.quantity for row in rows)


def part_changes(before: Problem, after: Problem) -> list[PartChange]:
    """Every change, by kind. A part number that leaves one station and comes to another has moved."""
    old, new = _rows_by_place(before), _rows_by_place(after)
    keys = [key for key, column in columns_of(Part).items() if column.shown is not Shown.NEVER and key != "station"]
    goes_by_usage = before.has_made_up_rules or after.has_made_up_rules
    if goes_by_usage:
        keys.remove("rule")

    def compared(change: Change, earlier: Sequence[Part], later: Sequence[Part]) -> PartChange:
        was, now = (_daily_usage(before, earlier), _daily_usage(after, later)) if goes_by_usage else (0, 0)
        return PartChange(change, earlier, later, _differing(earlier, later, keys), None if was == now else (was, now))

    left = defaultdict(list)
    for place, rows in old.items():
        if place not in new:
            left[rows[0].number].append(rows)
    changes = []
    for place, rows in new.items():
        if place in old:
            found = compared(Change.EDITED, old[place], rows)
            if found.keys or found.usage:
                changes.append(
                    found if set(found.keys).isdisjoint(_PACKING) else replace(found, change=Change.REPACKED)
                )
        elif left[rows[0].number]:
            changes.append(compared(Change.MOVED, left[rows[0].number].pop(0), rows))
        else:
            changes.append(PartChange(Change.ADDED, (), rows))
    changes += [PartChange(Change.GONE, rows, ()) for each in left.values() for rows in each]
    return sorted(changes, key=lambda each: list(Change).index(each.change))


def _loops(problem: Problem) -> dict[Place, Part]:
    loops: dict[Place, Part] = {}
    for parts in problem.station_parts:
        for part in filter(parts.has_cards, parts.parts):
            loops.setdefault((part.station, part.number), part)
    return loops


def card_changes(before: Problem, after: Problem) -> Iterator[CardChange]:
    """The loops whose cards differ. A card says "2 of 3", so a new count renews all the cards of its loop."""
    old, new = _loops(before), _loops(after)
    for place in old | new:
        was, now = old.get(place), new.get(place)
        if not was or not now or _differing([was], [now], ("bin", *_PRINTED_ON_A_CARD)):
            yield CardChange(*place, was.bin if was else 0, now.bin if now else 0)
