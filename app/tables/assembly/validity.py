"""The dates of an import's days, and what they mean for parts that are valid only for a time."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import Role
from app.tables.readers.part_list import PartTable
from app.tables.vocabulary import dates
from app.tables.vocabulary.meanings import Meaning, meaning_of
from app.words import msg
from solver import BuildSequence, Day, InputError, Part
from solver.model.checks import shown


def with_dates(days: Sequence[Day], parts: Sequence[Part]) -> list[Day]:
    """The days with the dates that their sequences give, if any part depends on that."""
    if not any(part.is_dated for part in parts):
        return list(days)
    dated = []
    for day in days:
        found = _first_date(day.sequence) if day.sequence and not day.sequence.date else None
        dated.append(Day(day.name, sequence=replace(day.sequence, date=found)) if day.sequence and found else day)
    return dated


def _first_date(sequence: BuildSequence) -> str | None:
    """The first vehicle's, since a night shift keeps its parts past midnight. An order date is passed over."""
    for title, values in sequence.columns.items():
        if dates.is_date(values[0]) and meaning_of(title) is not Meaning.HARMLESS:
            with suppress(InputError):
                found = dates.parse_date(values[0], dates.is_day_first(values))
                return found.isoformat() if found else None
    return None


def validity_findings(found: PartTable, days: Sequence[Day]) -> Iterator[Finding]:
    """Says which rows are valid on none of the days, and where one row ends on the day that another starts."""
    table = found.table
    columns = table.columns_of(Role.VALID_FROM) + table.columns_of(Role.VALID_TO)
    sequences = [day.sequence for day in days if day.sequence]
    if not columns or not sequences:
        return
    on = sorted({sequence.effective_date for sequence in sequences})
    numbered = [(number, part) for (number, _), part in zip(table.rows, found.parts, strict=True) if not part.left_out]
    idle = sorted({number for number, part in numbered if not any(map(part.is_valid_on, on))})
    if idle:
        when = [msg("{day:year}", day=date.fromisoformat(day)) for day in on]
        if not all(sequence.date for sequence in sequences):
            when = [msg("{days} (today stands in where a sequence has no date)", days=when)]
        kind = Note.NOT_VALID if all(column in table.chosen for column in columns) else Doubt.NOT_VALID
        yield table.finding(kind, idle, titles=[shown(table.title(column)) for column in columns], days=when)
    starts = {(part.station, part.valid_from) for _, part in numbered if part.valid_from >= on[0]}
    meeting = [
        x for x, part in numbered if (part.station, part.valid_to) in starts and part.valid_from != part.valid_to
    ]
    if meeting:
        yield table.finding(Doubt.VALIDITY_OVERLAPS, meeting, columns[-1])
