"""How a plant's export is to be read: what the user settled in the preview, kept for the next file of its kind."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.checks import name_key


@dataclass(frozen=True)
class ColumnRecipe:
    """What is settled about the column with this title. An empty `role` is detected.

    Rows count if they have one of the values to `keep`. Those to `drop` are listed too, so that a new value shows.
    `spellings` gives the text that a cell is read as.
    """

    title: str
    role: str = ""
    keep: Sequence[str] = ()
    drop: Sequence[str] = ()
    spellings: Mapping[str, str] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        checks.text("title", self.title)
        checks.text("role", self.role, may_be_empty=True)
        if not isinstance(self.spellings, Mapping):
            example = '{"ST-10": "ST10"}'
            raise InputError("spellings", msg("must give what each text is read as, as in {example}", example=example))
        checks.texts("spellings", [*self.spellings, *self.spellings.values()])
        checks.settle(self, keep=checks.texts("keep", self.keep), drop=checks.texts("drop", self.drop))

    @property
    def selects_rows(self) -> bool:
        """Whether the user has said which of this column's values count."""
        return bool(self.keep or self.drop)


@dataclass(frozen=True)
class Recipe:
    """The choices for one kind of table. What is None is detected.

    `rows_back` are the texts of rows that count although the import would skip them. `count_hidden_rows` is None until
    the user has said. `titles` are those of the file that the choices were made for.
    """

    columns: Sequence[ColumnRecipe] = ()
    rows_back: Sequence[str] = ()
    count_hidden_rows: bool | None = None
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    header_row: int | None = None
    titles: Sequence[str] = ()

    def __post_init__(self) -> None:
        checks.distinct("columns", [name_key(column.title) for column in self.columns])
        for key in ("sheet", "encoding", "separator"):
            if getattr(self, key) is not None:
                checks.text(key, getattr(self, key), may_be_empty=True)
        if self.count_hidden_rows is not None:
            checks.flag("count_hidden_rows", self.count_hidden_rows)
        if self.header_row is not None:
            checks.settle(self, header_row=checks.whole("header_row", self.header_row, 0, checks.MAX_CYCLES))
        checks.settle(
            self,
            columns=tuple(self.columns),
            rows_back=checks.texts("rows_back", self.rows_back),
            titles=checks.texts("titles", self.titles),
        )

    @property
    def is_empty(self) -> bool:
        """Whether it makes no choice at all."""
        return replace(self, titles=()) == Recipe()

    def column(self, title: str) -> ColumnRecipe:
        """What is settled about a column, which may be nothing."""
        return next((x for x in self.columns if name_key(x.title) == name_key(title)), ColumnRecipe(title))

    def with_column(self, column: ColumnRecipe) -> "Recipe":
        """The recipe with these choices in place of the column's earlier ones."""
        others = [x for x in self.columns if name_key(x.title) != name_key(column.title)]
        return replace(self, columns=others if column == ColumnRecipe(column.title) else [*others, column])
