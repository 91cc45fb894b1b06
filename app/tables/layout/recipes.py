"""Applies a recipe to a table, and says where the file no longer fits it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches

from app.project.model.recipe import ColumnRecipe
from app.tables.basics.findings import Doubt, Finding, Note
from app.tables.basics.source import ROLES, Role, TableKind
from app.tables.formats.book import Cell
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import cell_text, column_letters
from app.words import msg
from solver.model.checks import name_key, shown


def row_text(cells: Sequence[Cell]) -> str:
    """The text by which a recipe knows a row again, wherever it stands in the next file."""
    return " | ".join(text for text in map(cell_text, cells) if text)


def recipe_titles(table: Table) -> dict[int, str]:
    """The name by which a recipe knows each column: its title, with its letters if that is missing or repeated."""
    names, seen = {}, set()
    for column in table.columns:
        title = table.title(column)
        is_plain = title and name_key(title) not in seen
        names[column] = title if is_plain else f"{title} [{column_letters(column)}]".strip()
        seen.add(name_key(title))
    return names


def with_rows_back(table: Table) -> Table:
    """The table, knowing which of its rows no later step may skip."""
    wanted = set(table.recipe.rows_back)
    if not wanted:
        return table
    texts = {number: row_text(cells) for number, cells in table.rows}
    numbers = [number for number, text in texts.items() if text in wanted]
    table = replace(table, brought_back=frozenset(numbers))
    if numbers:
        table = table.saying(Note.ROWS_BACK, numbers)
    gone = sorted(wanted.difference(texts.values()))
    # A sequence has other rows every day.
    if gone and table.source.kind is not TableKind.SEQUENCE:
        table = table.saying(Doubt.RECIPE_ROW_GONE, texts=list(map(shown, gone)))
    return table


def with_recipe_columns(table: Table) -> Table:
    """The table, knowing which of its columns the recipe's choices are for."""
    if not table.recipe.columns:
        return table
    places = {name_key(title): column for column, title in recipe_titles(table).items()}
    settled = {places[key]: each for each in table.recipe.columns if (key := name_key(each.title)) in places}
    known_roles = (*ROLES[table.source.kind], Role.SKIP)
    for column, each in settled.items():
        if each.role and each.role not in known_roles:
            cause = msg("the recipe gives it the role {role}, which this kind of table lacks", role=shown(each.role))
            raise table.error(None, column, cause)
    return replace(table, settled=settled, findings=[*table.findings, *_lost_columns(table, settled)])


def _lost_columns(table: Table, settled: Mapping[int, ColumnRecipe]) -> Iterator[Finding]:
    earlier = set(map(name_key, table.recipe.titles))
    new = [title for title in table.titles.values() if name_key(title) not in earlier]
    for lost in table.recipe.columns:
        if lost in settled.values() or lost == ColumnRecipe(lost.title, Role.SKIP):
            continue
        likeliest = get_close_matches(lost.title, new, 1, 0 if len(new) == 1 else 0.5)
        if likeliest:
            yield table.finding(Doubt.RECIPE_COLUMN_RENAMED, title=shown(lost.title), new=shown(likeliest[0]))
        else:
            yield table.finding(Doubt.RECIPE_COLUMN_GONE, title=shown(lost.title))


def with_recipe_rows(table: Table) -> Table:
    """The table with only the rows that the recipe keeps, and with its spellings merged."""
    for column, choices in table.settled.items():
        if choices.selects_rows:
            table = _with_rows_selected(table, column, choices)
    for column, choices in table.settled.items():
        if choices.spellings:
            table = _with_spellings_merged(table, column, choices.spellings)
    return table


def _with_rows_selected(table: Table, column: int, choices: ColumnRecipe) -> Table:
    keep, drop = set(map(name_key, choices.keep)), set(map(name_key, choices.drop))
    texts = table.values(column)
    new = {text for text in texts if name_key(text) not in keep | drop}
    # A recipe that only lists what to drop keeps the rest.
    unwanted = {text for text in texts if name_key(text) in drop or (keep and text in new)}
    if len(unwanted) == len(texts):
        cause = msg(
            "the recipe keeps rows with {kept}, but this file has only {values}",
            kept=list(map(shown, choices.keep)),
            values=counted_values(texts),
        )
        raise table.error(None, column, cause)
    for kind, values in ((Note.ROWS_NOT_KEPT, unwanted - new), (Doubt.RECIPE_NEW_VALUES, unwanted & new)):
        listed = counted_values(Counter({text: texts[text] for text in texts if text in values}))
        table = table.skipping(table.rows_with(column, values), kind, column, values=listed)
    return table


def _with_spellings_merged(table: Table, column: int, spellings: Mapping[str, str]) -> Table:
    meant = {name_key(spelling): text for spelling, text in spellings.items()}
    found = {text: meant[name_key(text)] for text in table.values(column) if name_key(text) in meant}
    if not found:
        return table
    cells = [found.get(cell_text(cell), cell) for cell in table.column(column)]
    pairs = [f"{shown(spelling)} → {shown(text)}" for spelling, text in found.items()]
    return table.with_cells(column, cells).saying(Note.SPELLINGS_MERGED, column=column, pairs=pairs)


def counted_values(values: Counter[str]) -> list[str]:
    """A column's values as a message lists them, each with its number of rows."""
    return [
        msg("{value} ({rows})", value=shown(text) if text else msg("blank"), rows=rows)
        for text, rows in values.most_common()
    ]
