"""What a user can settle about a table in the preview, and the recipe that each answer makes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.project.model.recipe import ColumnRecipe, Recipe
from app.tables.basics.findings import Finding
from app.tables.basics.source import Role, may_be_in_several_columns
from app.tables.layout.recipes import recipe_titles, row_text
from app.tables.layout.table import Table
from app.tables.vocabulary.cells import cell_at, cell_text
from solver.model.checks import name_key

_MOST_KEPT = 30  # A column with more values names things, and the next file will name others.


@dataclass(frozen=True)
class ColumnValue:
    """One text in a column: its number of rows, whether they count, and any other text that it is read as."""

    text: str
    rows: int
    counts: bool = True
    read_as: str = ""


@dataclass(frozen=True)
class SkippedRow:
    """A row that the import skips for a `reason`, or with None, one that the recipe brings back."""

    number: int
    text: str
    reason: Finding | None


def column_values(table: Table, column: int) -> list[ColumnValue]:
    """A column's values in the order of their texts, so that spellings stand together."""
    numbers = defaultdict(set)
    for number, cells in table.unselected_rows or table.rows:
        numbers[cell_text(cell_at(cells, column))].add(number)
    skipped = {number for number, reason in table.skipped.items() if reason.place.column == column}
    choices = table.recipe.column(recipe_titles(table)[column])
    dropped = set(map(name_key, choices.drop))
    meant = {name_key(spelling): text for spelling, text in choices.spellings.items()}
    return [
        ColumnValue(text, len(rows), not (rows <= skipped or name_key(text) in dropped), meant.get(name_key(text), ""))
        for text, rows in sorted(numbers.items())
    ]


def with_values(table: Table, column: int, values: Sequence[ColumnValue]) -> Recipe:
    """The recipe with these answers for a column. Those for values that only earlier files had are kept."""
    earlier = table.recipe.column(recipe_titles(table)[column])
    shown = {name_key(value.text) for value in values}
    spellings = {spelling: text for spelling, text in earlier.spellings.items() if name_key(spelling) not in shown}
    spellings |= {x.text: x.read_as for x in values if x.read_as not in ("", x.text)}
    keep = [*(x for x in earlier.keep if name_key(x) not in shown), *(x.text for x in values if x.counts)]
    drop = [*(x for x in earlier.drop if name_key(x) not in shown), *(x.text for x in values if not x.counts)]
    role = table.roles.get(column, Role.SKIP)
    # With nothing to keep, the values of later files count unasked, as a new part or model should.
    lists_things = len(values) > _MOST_KEPT or role in (Role.PART, Role.VEHICLE, Role.DESCRIPTION)
    if lists_things or (not drop and role not in (Role.SKIP, Role.STATUS, Role.UNIT, Role.SHARE)):
        keep = []
    answer = replace(earlier, keep=keep, drop=drop, spellings=spellings)
    # To leave all as it is answers a question too.
    return _with_answer(table, table.recipe, answer if keep or drop or spellings else replace(answer, role=role.value))


def with_role(table: Table, columns: Sequence[int], role: Role) -> Recipe:
    """The recipe with this role for these columns or, if only one may have it, for the first."""
    recipe, titles = table.recipe, recipe_titles(table)
    columns = [column for column in columns if column in titles]
    if not may_be_in_several_columns(role, table.source.kind):
        columns = columns[:1]
        for rival in [each for each in recipe.columns if each.role == role]:
            recipe = recipe.with_column(replace(rival, role=""))
    for column in columns:
        recipe = _with_answer(table, recipe, replace(recipe.column(titles[column]), role=role.value))
    return recipe


def _with_answer(table: Table, recipe: Recipe, answer: ColumnRecipe) -> Recipe:
    """An answer for a new column takes the place of those for columns that have gone."""
    if recipe.titles and name_key(answer.title) not in map(name_key, recipe.titles):
        present = set(map(name_key, recipe_titles(table).values()))
        recipe = replace(recipe, columns=[each for each in recipe.columns if name_key(each.title) in present])
    return recipe.with_column(answer)


def skipped_rows(table: Table) -> list[SkippedRow]:
    """The rows below the header that are skipped or were brought back, in the file's order."""

    listed = table.skipped.keys() | table.brought_back
    return [SkippedRow(x, row_text(cells), table.skipped.get(x)) for x, cells in table.raw_rows if x in listed]
