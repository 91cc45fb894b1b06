"""Whether a file that was read as a day is one of this line, and which date it names itself."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from app.words import msg
from solver import BuildSequence, Day, InputError, Problem
from solver.model.checks import name_key, shown
from solver.model.rules import Name, leaves, parse_rule

_NAMED_CODES = 3
_DATE = re.compile(r"(\d{4}|\d\d?)([-./])(\d\d?)\2(\d{4}|\d\d)(?!\d)")


def _asked(problem: Problem) -> list[tuple[str, str]]:
    """Each column, or none, and code that a rule tests."""
    rules = dict.fromkeys(part.rule for part in problem.parts if not part.left_out)
    tests: list[tuple[str, str]] = []
    for leaf in (x for rule in rules for x in leaves(parse_rule(rule, problem.rule_signs))):
        tests += [("", leaf.text)] if isinstance(leaf, Name) else [(leaf.column, x) for x in leaf.values]
    return list(dict.fromkeys(tests))


def _answers(sequence: BuildSequence, column: str, code: str) -> bool:
    """Every sequence has a column for the model and one for options, so those count only by their values."""
    if not column:
        return sequence.has_name(code)
    return sequence.has_value(column, code) or name_key(column) in map(name_key, sequence.columns)


def _codes(sequence: BuildSequence) -> set[str]:
    return set(map(name_key, set(sequence.models).union(*set(sequence.options)))) - {""}


def _names_vehicles(sequence: BuildSequence) -> bool:
    return bool(_codes(sequence)) or any(name != str(n) for n, name in enumerate(sequence.ids, 1))


def _strangeness(problem: Problem, day: Day) -> str:
    """Why a day is none of this line. Empty if it may be one."""
    today = day.sequence
    if today is None:
        is_idle = not day.demand.any() and any(x.demand.any() for x in problem.days)
        return msg("it has no demand at any station") if is_idle else ""
    known = [x.sequence for x in problem.days if x.sequence]
    asked = [test for test in _asked(problem) if any(_answers(x, *test) for x in (today, *known))]
    if any(_answers(today, *test) for test in asked) or any(_codes(today) & _codes(x) for x in known):
        return ""
    if asked:
        some = list(dict.fromkeys(shown(column or code) for column, code in asked))[:_NAMED_CODES]
        return msg("it has none of the codes or columns that the part list asks about, such as {codes}", codes=some)
    if today.columns and not _names_vehicles(today) and not any(x.has_column(t) for x in known for t in today.columns):
        return msg("it has no vehicle ids, no models and none of the planning days' columns")
    return ""


def check_are_of_line(problem: Problem, days: Sequence[Day]) -> None:
    """Raises InputError for a file that is no day of this line, though it can be read as vehicles with no options."""
    for day in days:
        if why := _strangeness(problem, day):
            raise InputError(day.name, msg("is not a day of this line: {why}. Nothing was changed", why=why))


def _readings(text: str) -> Iterator[date]:
    """The dates that a text can mean: 03/04/2026 has two."""
    if match := _DATE.match(text):
        a, b, c = (int(match[x]) for x in (1, 3, 4))
        year = c + 2000 if len(match[4]) == 2 else c
        for numbers in [(a, b, c)] if len(match[1]) == 4 else [(year, b, a), (year, a, b)]:
            with suppress(ValueError):
                yield date(*numbers)


def other_date_in_file(day: Day, chosen: date) -> tuple[str, str] | None:
    """A column's title and the first vehicle's date as written there, unless some column agrees with `chosen`."""
    columns = day.sequence.columns if day.sequence else {}
    firsts = {title: next(filter(None, values), "") for title, values in columns.items()}
    dated = {title: readings for title, text in firsts.items() if (readings := list(_readings(text)))}
    if not dated or any(chosen in readings for readings in dated.values()):
        return None
    title = min(dated, key=lambda x: min(abs(each - chosen) for each in dated[x]))
    return title, re.split("[ T]", firsts[title])[0]
