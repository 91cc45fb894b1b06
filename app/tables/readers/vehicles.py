"""Reads a build sequence for a part list: each vehicle's id, model, options and other columns."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches

from app.tables.basics.findings import Doubt, Finding
from app.tables.basics.source import Role
from app.tables.layout.recipes import counted_values
from app.tables.layout.table import Table
from app.tables.layout.vehicle_roles import Asked, codes_in
from app.tables.readers.sequence import rows_by_day
from app.tables.vocabulary.cells import cell_text, column_letters
from app.tables.vocabulary.meanings import says_absent
from app.tables.vocabulary.titles import mark_value
from app.words import msg
from solver import BuildSequence, Day
from solver.model.checks import name_key, shown
from solver.model.sequence import EMPTY_CARRIER, TICKS, USUAL_TITLES

_OWN_ROLES = (Role.VEHICLE, Role.MODEL, Role.OPTIONS)
_MOST_UNNAMED = 5


def read_vehicles(table: Table, name: str, asked: Asked, *, split_days: bool) -> tuple[list[Day], list[Finding]]:
    """A sequence's days, and the findings. Vehicles with no column of ids go by their places in the day."""
    ids, models = (
        [text for column in table.columns_of(role) for text in table.read(column, table.text)]
        for role in _OWN_ROLES[:2]
    )
    lists = [
        table.read(x, lambda cell: codes_in(table.text(cell), asked.names)) for x in table.columns_of(Role.OPTIONS)
    ]
    options = [sum(codes, ()) for codes in zip(*lists, strict=True)]
    options, about_letters = _with_letters_as_ticks(table, asked, options)
    firsts = [next(iter(table.columns_of(role)), -1) for role in _OWN_ROLES]
    titles = [table.title(column) or usual for column, usual in zip(firsts, USUAL_TITLES, strict=True)]
    columns = _other_columns(table, asked, firsts)
    by_day, findings = rows_by_day(table, ids, 1, split_days=split_days)
    days = []
    for date, rows in by_day:
        with table.at(None, None):
            sequence = BuildSequence(
                [ids[row] for row in rows] if ids else [str(place + 1) for place in range(len(rows))],
                [models[row] for row in rows] if models else (),
                [options[row] for row in rows] if options else (),
                {title: [values[row] for row in rows] for title, values in columns.items()},
                titles,
            )
        days.append(Day(f"{name} {date}".strip(), sequence=sequence))
    return days, [*findings, *about_letters, *_near_misses(table, asked)]


def _with_letters_as_ticks(
    table: Table, asked: Asked, options: list[tuple[str, ...]]
) -> tuple[list[tuple[str, ...]], list[Finding]]:
    """An option's column may say which sort a vehicle has, as H or P. Those vehicles get the title as a code."""
    findings = []
    for column in (x for x in table.columns_of(Role.FEATURE) if name_key(table.title(x)) in asked.names):
        title, texts = table.title(column), list(map(cell_text, table.column(column)))
        letters = {x for x in set(texts) if name_key(x) not in TICKS and mark_value(x) != 0 and not says_absent(x)}
        rows = [y for y, text in enumerate(texts) if text in letters and not (options and title in options[y])]
        if rows:
            options = list(options) or [()] * len(texts)
            for row in rows:
                options[row] = (*options[row], title)
        if rows and not table.is_settled(column):
            values = counted_values(Counter(texts[row] for row in rows))
            findings.append(table.finding(Doubt.LETTERS_AS_TICKS, column=column, values=values))
    return options, findings


def unnamed_models(table: Table, asked: Asked, known: Collection[str]) -> Iterator[Finding]:
    """Warns of a model that no rule names, if it is nearly one that they do, unlike all those, or one of few.

    `known` are the keys of the models of earlier days, which were asked about then.
    """
    for column in (x for x in table.columns_of(Role.MODEL) if not table.is_settled(x)):
        models = {name_key(text): text for text in table.values(column) if text not in ("", EMPTY_CARRIER)}
        in_rules = {*asked.names, *asked.values}
        unnamed = [key for key in models if key not in in_rules and key not in known]
        named = [key for key in models if key in in_rules]
        for key in unnamed[:_MOST_UNNAMED]:
            rows = [number for number, _ in table.rows_with(column, [models[key]])]
            alike = [x for x in named if min(len(x), len(key)) > 2 and (key.startswith(x) or x.startswith(key))]
            nearest = alike or [x for x in get_close_matches(key, named, 1, 0.75) if _digits(x) == _digits(key)]
            if nearest:
                meant = shown(models[nearest[0]])
                yield table.finding(Doubt.MODEL_NEARLY_NAMED, rows, column, model=shown(models[key]), meant=meant)
            elif not known and (len(named) > 2 * len(unnamed) or _is_unlike(key, named)):
                yield table.finding(Doubt.MODEL_NOT_NAMED, rows, column, model=shown(models[key]))


def _is_unlike(model: str, named: Sequence[str]) -> bool:
    """Whether the named models are codes of one length, and this one is not."""
    lengths = set(map(len, named))
    return len(named) > 1 and len(lengths) == 1 and len(model) not in lengths


def _digits(text: str) -> list[str]:
    return re.findall(r"\d", text)


def _near_misses(table: Table, asked: Asked) -> Iterator[Finding]:
    """Cells that would match a rule but for a stray sign or a leading zero."""

    def bare(key: str) -> str:
        return re.sub(r"[\W_]", "", key).lstrip("0")

    exact = {*asked.names, *asked.values}
    meant = {bare(key): key for key in sorted(exact) if bare(key)}
    for column, role in table.roles.items():
        if role in (Role.MODEL, Role.OPTIONS) or name_key(table.title(column)) in asked.columns:
            texts = list(map(cell_text, table.column(column)))
            held = {x: codes_in(x, asked.names) if role is Role.OPTIONS else (x,) for x in set(texts)}
            keys = {code: name_key(code) for code in set().union(*held.values())}
            if near := sorted(code for code, key in keys.items() if key not in exact and bare(key) in meant):
                rows = [row[0] for row, text in zip(table.rows, texts, strict=True) if near[0] in held[text]]
                values = {"found": shown(near[0]), "meant": shown(meant[bare(keys[near[0]])])}
                yield table.finding(Doubt.NEAR_MISS, rows, column, **values)
            elif role is Role.OPTIONS and not table.is_settled(column):
                joined = {code: name for code, key in keys.items() if (name := _name_inside(key, asked.names))}
                for code in sorted(joined)[:1]:
                    rows = [row[0] for row, text in zip(table.rows, texts, strict=True) if code in held[text]]
                    yield table.finding(Doubt.CODES_JOINED, rows, column, found=shown(code), meant=shown(joined[code]))


def _name_inside(code: str, names: Collection[str]) -> str:
    """A rule's name in what may be several codes, joined by a sign or by nothing."""
    if code in names:
        return ""
    pieces = re.split("[-_.:]", code)
    for width in (x for x in (3, 4) if len(pieces) == 1 and len(code) % x == 0):
        pieces += [code[start : start + width] for start in range(0, len(code), width)]
    return next((piece for piece in pieces if len(piece) > 1 and piece in names), "")


def _other_columns(table: Table, asked: Asked, taken: Sequence[int]) -> dict[str, list[str]]:
    """An error cell or a repeated title matters only where a rule looks."""
    columns: dict[str, list[str]] = {}
    seen: dict[str, int] = {}
    for column in (x for x, role in table.roles.items() if x not in taken and role is not Role.BATCH):
        title = table.title(column) or column_letters(column)
        if (first := seen.setdefault(name_key(title), column)) != column:
            if asked.covers(title):
                cause = msg("a rule asks for this title, which column {column} has too", column=column_letters(first))
                raise table.error(table.header_row, column, cause)
            title = f"{title} ({column_letters(column)})"
        columns[title] = table.read(column, table.text if asked.covers(title) else cell_text)
    return columns
