"""A filtered or sorted view of a sheet's rows, and how a change to the view's rows reaches the sheet's."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from app.project.edits.plans import Order
from app.project.model.project import Project
from app.project.sheets.line_sheets import Sheet
from app.words import msg
from solver import InputError


def _natural(text: str) -> tuple[float, list[tuple[int, str]]]:
    """Numbers go by value and before words, and S2 goes before S10."""
    value = float(text.replace(",", ".")) if re.fullmatch(r"-?[0-9]+([.,][0-9]+)?", text) else float("inf")
    pieces = re.split("([0-9]+)", text.casefold())
    return value, [(len(x.lstrip("0")), x.lstrip("0")) if at % 2 else (0, x) for at, x in enumerate(pieces)]


@dataclass(frozen=True)
class RowView:
    """A row shows if it holds all of `words`: in `column` or, with none, anywhere."""

    words: str = ""
    column: int | None = None
    sorted_by: int | None = None
    descending: bool = False

    def rows(self, sheet: Sheet, project: Project) -> list[int]:
        """The sheet's rows that this view shows, in its order."""
        height, width = sheet.shape(project)
        rows = list(range(height))
        if words := self.words.casefold().split():
            columns = range(width) if self.column is None or self.column >= width else [self.column]
            lines = (" ".join([sheet.text(project, row, x) for x in columns]).casefold() for row in rows)
            rows = [row for row, line in enumerate(lines) if all(word in line for word in words)]
        by = self.sorted_by
        if by is not None and by < width:
            rows.sort(key=lambda row: _natural(sheet.text(project, row, by)), reverse=self.descending)
        return rows

    def carried_over(self, shown: Sequence[int], order: Order, height: int) -> tuple[Order, list[int]]:
        """The sheet's order that makes `order` of the `shown` rows, and the rows to show after it.

        Hidden rows stay where they are, and a new row follows the one that is shown above it.
        """
        kept = [shown[x] for x in order if x is not None]
        staying = set(kept)
        slots = [row for row in shown if row in staying]
        if self.sorted_by is not None and slots != kept:
            raise InputError("", msg("rows cannot be moved while the table is sorted; click the title until it is not"))
        gone, filling = set(shown) - staying, dict(zip(slots, kept, strict=True))
        at_slot, new_after = {}, defaultdict(list)  # Both hold places in the view.
        above, coming = (slots[0] if slots else height) - 1, iter(slots)
        for place, index in enumerate(order):
            if index is None:
                new_after[above].append(place)
            else:
                above = next(coming)
                at_slot[above] = place
        whole, rows = list[int | None](), [0] * len(order)
        for row in range(-1, height):
            if row in at_slot:
                rows[at_slot[row]] = len(whole)
            if row >= 0 and row not in gone:
                whole.append(filling.get(row, row))
            for place in new_after.get(row, ()):
                rows[place] = len(whole)
                whole.append(None)
        return whole, rows
