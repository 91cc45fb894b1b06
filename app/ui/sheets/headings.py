"""The titles, units and explanations of the editable tables, in the order of app.project.sheets."""

from app.project import Project
from app.reports.words import tr
from app.ui.sheets.model import Heading
from solver.problem import TRIP_TIME, WORST_UNIT_TIME


def station_headings(project: Project) -> list[Heading]:
    return [
        Heading(tr("Station"), tr("Stations in line order. Each needs a name of its own."), is_text=True),
        Heading(tr("Part"), tr("A part number, for pick lists. Optional."), is_text=True),
        Heading(tr("Bin\n(parts)"), tr("How many parts the station's bin holds.")),
        Heading(tr("Walk\n(s)"), tr("From the station before. Ignored for the first.")),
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
        Heading(tr("Approach (s)"), tr("The walk from the supermarket to a zone's first station.")),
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
        Heading(tr("Notes"), tr("Anything worth keeping with the project."), is_text=True),
    ]
