"""The titles, units and explanations of the editable tables, in the order of app.project.sheets.line_sheets."""

from dataclasses import replace

from app.project import Project
from app.project.model.assumptions import is_assumed
from app.project.model.project import METRES, SECONDS
from app.project.sheets.line_sheets import SETTINGS, WORKERS, station_sheet
from app.ui.widgets.sheet_model import Heading
from app.words import tr
from solver.methods.settings import CHEAPEST, METHOD_TITLES, PAPER
from solver.model.problem import TRIP_TIME, WORST_UNIT_TIME
from solver.model.rules import AND_FIRST, OR_FIRST, UNSTATED
from solver.model.sequence import USUAL_TITLES
from solver.search import SEARCHES
from solver.search.parameters import Parameter


def _from_the_floor() -> str:
    return tr("Walks come from the floor plan. This value counts again if the floor plan is removed.")


def station_headings(project: Project) -> list[Heading]:
    assumed = {row for row, station in enumerate(project.problem.stations) if station.walk_is_assumed}
    headings = {
        "name": Heading(tr("Station"), tr("Stations in line order. Each needs a name of its own."), is_text=True),
        "part": Heading(tr("Part"), tr("A part number, for pick lists. Optional."), is_text=True),
        "bin": Heading(tr("Bin\n(parts)"), tr("How many parts the station's bin holds.")),
        "walk_s": Heading(
            tr("Walk\n({0})").format(project.distance_unit),
            tr("From the station before. Ignored for the first. ≈ marks one that an import assumed."),
            assumed=assumed,
        ),
        "new_section": Heading(
            tr("New\nsection"), tr("No zone holds both this station and the one before, as at an aisle."), is_flag=True
        ),
        "shift": Heading(
            tr("Vehicle arrives\nafter (cycles)"),
            tr("The cycles from the start of the line until a vehicle gets here. Empty: one for each station before."),
            when_empty=tr("1 per station"),
        ),
    }
    if project.problem.floor:
        headings["walk_s"] = Heading(tr("Walk\n(unused)"), _from_the_floor())
    return [headings[key] for key in station_sheet(project).columns]


def demand_headings(project: Project) -> list[Heading]:
    hint = tr("What this station uses in this cycle.")
    return [Heading(tr("Demand"), hint, is_read_only=project.problem.has_part_list)]


def part_headings(project: Project, day: int) -> list[Heading]:
    return [
        Heading(tr("Station"), tr("Where the part is fitted."), is_text=True),
        Heading(tr("Part"), tr("The part number."), is_text=True),
        Heading(tr("Family"), tr("Parts of one family at a station share a bin. Empty: its own."), is_text=True),
        Heading(
            tr("Rule"), tr("Which vehicles take it, such as GT AND NOT Sunroof."), is_text=True, when_empty=tr("all")
        ),
        Heading(tr("Quantity\n(pieces)"), tr("Pieces for each vehicle that takes it.")),
        Heading(tr("Pack\n(pieces)"), tr("1: picked in sequence. More: the pieces in a box, which is brought whole.")),
        Heading(tr("Bin\n(units)"), tr("The pieces or boxes that the bin holds. It goes for the whole family.")),
        _size_heading(project),
        Heading(tr("Weight\n(kg/piece)"), tr("The weight of one piece. For a box's weight, divide it by the pack.")),
        Heading(tr("Pick\n(s/unit)"), tr("Time for a piece or a box, on top of the worker's own.")),
        Heading(tr("Workers"), tr("The worker types that may carry it."), is_text=True, when_empty=tr("any")),
        Heading(tr("Description"), tr("For pick lists."), is_text=True),
        Heading(tr("Location"), tr("Its place in the supermarket, for pick lists."), is_text=True),
        Heading(tr("Container"), tr("The type of box or rack."), is_text=True),
        Heading(tr("Left\nout"), tr("Someone else feeds it, so the plan ignores this row."), is_flag=True),
        Heading(
            tr("Matches\n(vehicles)"),
            tr("How many vehicles of {0} the rule matches.").format(project.problem.days[day].name),
            is_read_only=True,
        ),
    ]


def _space_unit(project: Project) -> str:
    return tr("litres") if project.problem.in_litres else tr("space")


def _size_heading(project: Project, when_empty: str = "") -> Heading:
    hint = tr("Cart space for a piece or a box. Length x width x height in mm gives litres.")
    return Heading(tr("Size\n({0}/unit)").format(_space_unit(project)), hint, when_empty=when_empty)


def container_headings(project: Project) -> list[Heading]:
    return [
        Heading(tr("Container"), is_text=True, is_read_only=True),
        Heading(tr("Parts\n(rows)"), is_read_only=True),
        _size_heading(project, tr("differs")),
    ]


def sequence_headings(project: Project, day: int) -> list[Heading]:
    sequence = project.problem.days[day].sequence
    hints = tr("The vehicle's id, for pick lists."), tr("Rules can name it."), tr("Codes, parted by commas or spaces.")
    titles = sequence.titles if sequence else USUAL_TITLES
    own = [Heading(x or usual, hint, is_text=True) for x, usual, hint in zip(titles, USUAL_TITLES, hints, strict=True)]
    hint = tr("A rule can test this column's value, or name the column where it is ticked with X.")
    return [*own, *(Heading(title, hint, is_text=True) for title in (sequence.columns if sequence else ()))]


def sign_orders() -> dict[str, str]:
    return {
        UNSTATED: tr("Ask me if a rule mixes them"),
        AND_FIRST: tr("AND first: A+B/C is (A AND B) OR C"),
        OR_FIRST: tr("OR first: A+B/C is A AND (B OR C)"),
    }


def worker_headings(project: Project) -> list[Heading]:
    capacity = Heading(tr("Capacity\n(parts)"), tr("How many parts one trip can carry."))
    picking = Heading(tr("Picking\n(s/part)"), tr("Further time for each part, before setting off."))
    if project.problem.has_part_list:
        capacity = Heading(
            tr("Capacity\n({0})").format(_space_unit(project)), tr("The cart's space, in the unit of the parts' Size.")
        )
        picking = Heading(tr("Picking\n(s/unit)"), tr("Further time for each piece or box, before setting off."))
    headings = [
        Heading(tr("Worker type"), tr("A kind of worker and cart, or one person."), is_text=True),
        capacity,
        Heading(tr("Cost\n(a day)"), tr("What one such worker costs for a day.")),
        Heading(tr("Handling\n(s/trip)"), tr("Fixed time per trip for sorting, loading and unloading.")),
        picking,
        Heading(tr("Available\n(people)"), tr("How many there are. Empty means no limit."), when_empty=tr("any")),
        Heading(
            tr("Weight limit\n(kg)"),
            tr("The most that one trip may weigh, by the part list's weights. Empty means no limit."),
            when_empty=tr("none"),
        ),
        Heading(tr("Speed\n(m/s)"), tr("Empty gives the walking speed in Settings.")),
        Heading(tr("Stop\n(s/station)"), tr("Time at each station of the zone, on every trip.")),
    ]
    names = [worker.name for worker in project.problem.workers]
    return [
        replace(heading, assumed={row for row, name in enumerate(names) if is_assumed(project, key, name)})
        for key, heading in zip(WORKERS.columns, headings, strict=True)
    ]


def setting_headings(project: Project) -> list[Heading]:
    return [
        replace(heading, assumed={row}) if is_assumed(project, path.removeprefix("problem.")) else heading
        for row, (path, heading) in enumerate(zip(SETTINGS.rows, _setting_headings(project), strict=True))
    ]


def _setting_headings(project: Project) -> list[Heading]:
    return [
        Heading(tr("Title"), tr("Shown on reports."), is_text=True),
        Heading(tr("Takt (s)"), tr("The length of one production cycle.")),
        Heading(tr("Walk from supermarket (unused)"), _from_the_floor())
        if project.problem.floor
        else Heading(
            tr("Walk from supermarket ({0})").format(project.distance_unit),
            tr("The approach: from the supermarket to a zone's first station."),
        ),
        Heading(tr("Delivery cost (per s)"), tr("The cost of one second spent on trips, on top of wages.")),
        Heading(
            tr("Currency"),
            tr("Shown with costs, such as EUR or $. Nothing is converted."),
            is_text=True,
            when_empty=tr("none"),
        ),
        Heading(tr("Working days a year"), tr("Turns a cost or a saving a day into one a year.")),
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
            tr("Reserve: room for peaks"),
            tr("Carts, bins and trips cope with the busiest stretch of the known days, at whatever time it comes."),
            is_flag=True,
        ),
        Heading(
            tr("Reserve: risk (% of days)"),
            tr("The largest share of days in random order on which the plan may need changes. Empty sets no limit."),
            when_empty=tr("no limit"),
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
        Heading(
            tr("Part sizes are in litres"),
            tr("Shows sizes and cart capacities as litres. Nothing is converted."),
            is_flag=True,
        ),
        Heading(
            tr("Part rules with both + and /"),
            tr(
                "In a part's rule, + means AND and / means OR. Makers read A+B/C in two ways, so such a rule is "
                "refused until you choose yours. If no rule mixes them, leave this as it is."
            ),
            choices=sign_orders(),
        ),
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
