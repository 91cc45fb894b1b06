"""The titles, units and explanations of the editable tables. Most follow from the columns' declarations."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace

from app.project import Project
from app.project.model.assumptions import is_assumed
from app.project.sheets.column_titles import titled, unit_of
from app.project.sheets.line_sheets import SETTINGS, WORKERS, station_sheet
from app.project.sheets.part_sheets import PART_COLUMNS
from app.ui.widgets.sheet_model import Heading
from app.words import say, sentences, tr
from solver.methods.settings import CHEAPEST, METHOD_TITLES, PAPER
from solver.model import values
from solver.model.columns import Column, Unit
from solver.model.sequence import USUAL_TITLES
from solver.search import SEARCHES
from solver.search.parameters import Parameter


def heading_of(column: Column, project: Project, assumed: Container[int] = (), *, is_row: bool = False) -> Heading:
    """How the editor presents a declared column or, if it `is_row`, a setting."""
    unit, hint = unit_of(column, project.problem, project.distance_unit), say(column.hint)
    if column.unit is Unit.DISTANCE and project.problem.floor:
        unit, assumed = tr("unused"), ()
        hint = tr("Walks come from the floor plan. This value counts again if the floor plan is removed.")
    title = titled(column.title, unit, " " if is_row else "\n")
    is_flag = isinstance(column.values, values.Flag)
    return Heading(
        title.replace(" ", "\n", 1) if is_flag and not is_row else title,
        hint,
        is_text=isinstance(column.values, values.Text | values.Texts),
        is_flag=is_flag,
        when_empty=say(column.when_empty),
        choices=_choices(column),
        assumed=assumed,
    )


def _choices(column: Column) -> dict[str, str]:
    titles = column.values.titles if isinstance(column.values, values.Choice) else {}
    return {word: say(title) for word, title in titles.items()}


def station_headings(project: Project) -> list[Heading]:
    """The headings of the Line tab."""
    return _record_headings(station_sheet(project).columns.values(), project, project.problem.stations)


def _record_headings(columns: Iterable[Column], project: Project, records: Sequence[object]) -> list[Heading]:
    def assumed_rows(flag: str) -> set[int]:
        return {row for row, record in enumerate(records) if getattr(record, flag)} if flag else set()

    return [heading_of(column, project, assumed_rows(column.assumed_if)) for column in columns]


def demand_headings(project: Project) -> list[Heading]:
    """The one heading that all cycles of the Demand tab share."""
    hint = tr("What this station uses in this cycle.")
    return [Heading(tr("Demand"), hint, is_read_only=project.problem.has_part_list)]


def part_headings(project: Project, day: int) -> list[Heading]:
    """The headings of the Parts tab, whose last column counts vehicles of this day."""
    matches = Heading(
        tr("Matches\n(vehicles)"),
        tr("How many vehicles of {day} the rule matches.", day=project.problem.days[day].name),
        is_read_only=True,
    )
    return [*_record_headings(PART_COLUMNS.values(), project, project.problem.parts), matches]


def container_headings(project: Project) -> list[Heading]:
    """The headings of the table of container sizes."""
    return [
        Heading(tr("Container"), is_text=True, is_read_only=True),
        Heading(tr("Parts\n(rows)"), is_read_only=True),
        replace(heading_of(PART_COLUMNS["size"], project), when_empty=tr("differs")),
    ]


def sequence_headings(project: Project, day: int) -> list[Heading]:
    """The headings of one day's build sequence."""
    sequence = project.problem.days[day].sequence
    hints = tr("The vehicle's id, for pick lists."), tr("Rules can name it."), tr("Codes, parted by commas or spaces.")
    titles = sequence.titles if sequence else USUAL_TITLES
    # Where the plant has no title of its own, the usual one is shown in the language being spoken.
    shown = dict(zip(USUAL_TITLES, (tr("Vehicle"), tr("Model"), tr("Options")), strict=True))
    own = [
        Heading(shown[usual] if title in ("", usual) else title, hint, is_text=True)
        for title, usual, hint in zip(titles, USUAL_TITLES, hints, strict=True)
    ]
    hint = tr("A rule can test this column's value, or name the column where it is ticked with X.")
    return [*own, *(Heading(title, hint, is_text=True) for title in (sequence.columns if sequence else ()))]


def sign_orders() -> dict[str, str]:
    """What the user sees for each order of signs in a rule."""
    return _choices(SETTINGS.rows["problem.rule_signs"])


def worker_headings(project: Project) -> list[Heading]:
    """The headings of the Workers tab."""
    names = [worker.name for worker in project.problem.workers]
    return [
        heading_of(column, project, {row for row, name in enumerate(names) if is_assumed(project, key, name)})
        for key, column in WORKERS.columns.items()
    ]


def setting_headings(project: Project) -> list[Heading]:
    """The heading of each row of the Settings tab."""
    return [
        heading_of(column, project, {row} if is_assumed(project, path.removeprefix("problem.")) else (), is_row=True)
        for row, (path, column) in enumerate(SETTINGS.rows.items())
    ]


def method_titles() -> dict[str, str]:
    """What the user sees for each method."""
    return {name: titled(title, "" if name == "exact" else name) for name, title in METHOD_TITLES.items()}


def search_headings(project: Project) -> list[Heading]:
    """The heading of each setting that the chosen method has."""
    method = Heading(
        tr("Method"),
        tr("Exact is the fastest, and proves its plan best. The others are the paper's, for study and comparison."),
        choices=method_titles(),
    )
    search = SEARCHES.get(project.search.method)
    if search is None:
        return [method]
    return [
        method,
        Heading(tr("Seed"), tr("Any whole number. The same seed and budget give the same plan.")),
        Heading(tr("Budget (evaluations)"), tr("How many plans the search may try. From 1 to 1,000,000,000.")),
        Heading(
            tr("Interval rule"),
            tr("How a zone gets its interval. The paper's rule takes the fewest trips, which may cost more."),
            choices={CHEAPEST: tr("Try every interval"), PAPER: tr("Fewest trips (paper)")},
        ),
        *map(_parameter_heading, search.parameters),
    ]


def _parameter_heading(parameter: Parameter) -> Heading:
    if isinstance(parameter.default, bool):
        return Heading(say(parameter.title), say(parameter.hint), is_flag=True)
    span = tr(
        "From {least:,.13g} to {most:,.13g}; usually {usual:g}.",
        least=parameter.least,
        most=parameter.most,
        usual=parameter.default,
    )
    return Heading(say(parameter.title), say(sentences(parameter.hint, span)))
