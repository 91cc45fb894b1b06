"""The titles, units and explanations of the editable tables, in the order of app.project.sheets."""

from app.project import Project
from app.project.model import METRES, SECONDS
from app.reports.translation import tr
from app.ui.widgets.sheet_model import Heading
from solver.methods.settings import CHEAPEST, METHOD_TITLES, PAPER
from solver.model.problem import TRIP_TIME, WORST_UNIT_TIME
from solver.search import SEARCHES
from solver.search.parameters import Parameter


def station_headings(project: Project) -> list[Heading]:
    return [
        Heading(tr("Station"), tr("Stations in line order. Each needs a name of its own."), is_text=True),
        Heading(tr("Part"), tr("A part number, for pick lists. Optional."), is_text=True),
        Heading(tr("Bin\n(parts)"), tr("How many parts the station's bin holds.")),
        Heading(tr("Walk\n({0})").format(project.distance_unit), tr("From the station before. Ignored for the first.")),
        Heading(
            tr("New\nsection"),
            tr("No zone holds both this station and the one before, as at an aisle."),
            is_flag=True,
        ),
    ]


def worker_headings(project: Project) -> list[Heading]:
    return [
        Heading(tr("Worker type"), tr("A kind of worker and cart, or one person."), is_text=True),
        Heading(tr("Capacity\n(parts)"), tr("How many parts one trip can carry.")),
        Heading(tr("Cost\n(a day)"), tr("What one such worker costs for a day.")),
        Heading(tr("Handling\n(s/trip)"), tr("Fixed time per trip for sorting, loading and unloading.")),
        Heading(tr("Picking\n(s/part)"), tr("Further time for each part, before setting off.")),
        Heading(tr("Available\n(people)"), tr("How many there are. Empty means no limit."), when_empty=tr("any")),
    ]


def setting_headings(project: Project) -> list[Heading]:
    return [
        Heading(tr("Title"), tr("Shown on reports."), is_text=True),
        Heading(tr("Takt (s)"), tr("The length of one production cycle.")),
        Heading(
            tr("Walk from supermarket ({0})").format(project.distance_unit),
            tr("The approach: from the supermarket to a zone's first station."),
        ),
        Heading(tr("Delivery cost (per s)"), tr("The cost of one second spent on trips, on top of wages.")),
        Heading(
            tr("Delivery time counts"),
            tr(
                "Time on trips is what a plant pays for. Worst time per part is the paper's measure: "
                "every part is charged at the rate of the day's least efficient trip."
            ),
            choices={TRIP_TIME: tr("Time on trips"), WORST_UNIT_TIME: tr("Worst time per part (paper)")},
        ),
        Heading(tr("Safety margin (s)"), tr("Every trip runs this much early, so it may be this much late.")),
        Heading(tr("Busiest allowed (%)"), tr("The largest share of the time between trips that a trip may take.")),
        Heading(tr("Largest team (people)"), tr("The most workers that may share a zone, taking trips in turn.")),
        Heading(
            tr("Allowed intervals (cycles)"),
            tr("The only intervals to consider, such as 5, 10, 15. Empty allows all."),
            when_empty=tr("any"),
        ),
        Heading(
            tr("Distances are in"),
            tr("How walks are shown and typed. Metres become time at the walking speed."),
            choices={SECONDS: tr("Seconds of walking"), METRES: tr("Metres")},
        ),
        Heading(tr("Walking speed (m/s)"), tr("With distances in metres, a new speed changes every walking time.")),
        Heading(tr("Line starts at"), tr("The clock time of the first cycle, such as 06:00.")),
        Heading(
            tr("Breaks"),
            tr("When line and workers stand still, such as 09:00-09:15, 12:00-12:30. They only move clock times."),
            when_empty=tr("none"),
        ),
        Heading(tr("Notes"), tr("Anything worth keeping with the project."), is_text=True),
    ]


def method_titles() -> dict[str, str]:
    return {name: f"{tr(title)} ({name})" if name != "exact" else tr(title) for name, title in METHOD_TITLES.items()}


def search_headings(project: Project) -> list[Heading]:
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
        return Heading(tr(parameter.title), tr(parameter.hint), is_flag=True)
    span = tr("From {0:,.13g} to {1:,.13g}; usually {2:g}.").format(parameter.least, parameter.most, parameter.default)
    return Heading(tr(parameter.title), f"{tr(parameter.hint)} {span}")
