"""Puts an import's messages and receipt into words. The window passes its own `tr`."""

from collections.abc import Callable, Sequence

from app.tables.basics.messages import Detail, Doubt, Message, Note, Place
from app.tables.basics.source import Role
from app.tables.receipt.figures import Guess, Receipt
from app.tables.vocabulary.cells import column_letters
from solver.model.checks import shown
from solver.model.wording import counted

Translate = Callable[[str], str]

ROLE_TITLES = {
    Role.SKIP: "Skipped",
    Role.STATION: "Station",
    Role.CYCLE: "Cycle",
    Role.QUANTITY: "Quantity",
    Role.VEHICLE: "Vehicle id",
    Role.MODEL: "Model",
    Role.BATCH: "Batch (vehicles)",
    Role.DATE: "Date",
    Role.PART: "Part",
    Role.BIN: "Bin (units)",
    Role.WALK_S: "Walk (s)",
    Role.WALK_M: "Walk (m)",
    Role.SECTION: "New section",
    Role.SHIFT: "Shift (cycles)",
    Role.ASSUMED: "Walk is assumed",
    Role.X: "X (m)",
    Role.Y: "Y (m)",
    Role.OPTIONS: "Option codes",
    Role.FEATURE: "Option or value",
    Role.DESCRIPTION: "Description",
    Role.FAMILY: "Family",
    Role.RULE: "Rule",
    Role.PACK: "Pack (pieces)",
    Role.CONTAINER: "Container",
    Role.LOCATION: "Location",
    Role.SIZE: "Size",
    Role.LENGTH: "Length",
    Role.WIDTH: "Width",
    Role.HEIGHT: "Height",
    Role.DIMENSIONS: "L × W × H",
    Role.WEIGHT: "Weight of a piece",
    Role.PICK: "Pick time",
    Role.WORKERS: "Workers",
    Role.LEFT_OUT: "Left out",
}
_SENTENCES: dict[Note | Doubt, str] = {
    Note.ENCODING: "is not UTF-8 and was read as {encoding}; if names look wrong, name its encoding",
    Note.SHEET_CHOSEN: "read this sheet and not {others}",
    Note.NO_HEADER: "found no header row",
    Note.TWO_ROW_HEADER: "{place} were read as one header",
    Note.ABOVE_HEADER: "skipped {place} (above the header)",
    Note.UNITS: "skipped {place} (units)",
    Note.APART: "skipped {place} (apart from the table)",
    Note.TOTALS: "skipped {place} (totals)",
    Note.SUBTOTALS: "skipped {place} (subtotals)",
    Note.HEADER_AGAIN: "skipped {place} (the header again)",
    Note.EMPTY_ROWS: "rows with no data inside the table, passed over: {count:,}",
    Note.MERGED: "a merged cell's value counts in every cell that it covers ({place})",
    Note.AS_ABOVE: "a blank means the same as above in {place}",
    Note.SKIPPED_COLUMNS: "skipped column {titles}",
    Note.LONG_FORM: "read in long form, with cycles counted from {start}",
    Note.STATION_ROWS: "read with a row for each station",
    Note.MARKS: "a mark such as X or yes counts as 1 part in {titles}",
    Note.BATCHES: "each row is a batch, {count:,} vehicles in all",
    Note.METRES: "metres became walking time at {speed:g} m/s",
    Note.OWN_SHEETS: "The settings and workers come from the workbook's own sheets",
    Note.NOT_IN_DAY: "Not in {day}, and so with no demand: {stations}",
    Note.DEFAULT_BINS: "Default bins, each for its busiest {cycles} cycles: {stations}",
    Note.DEFAULT_WALK: "Default walk of {seconds} s to {stations}",
    Note.DEFAULTS: "Defaults: takt {takt:g} s, approach {approach:g} s, delivery {delivery:g} a second; {worker} with "
    "a capacity of {capacity:,} parts, handling {handling:g} s and a cost of {cost:g} a day. "
    "Replace them with the plant's own",
    Note.PLANS_LEFT_OUT: "No station has a name from the old line, so its plans and locks were left out",
    Note.STATIONS_GONE: "No longer on the line: {stations}",
    Note.STATIONS_NEW: "New on the line: {stations}",
    Note.ROUNDED: "rounded to three decimals in {place}",
    Note.BLANK_IS_ONE: "a blank counts as 1 in {place}",
    Note.LEFT_OUT: "{place} stay in the list, but are left out of the plan",
    Note.HEAVY_BOXES: "{doubt} ({place})",
    Note.SIZE_SHARED: "the size in {place} is that of the same container type",
    Note.NO_SIZE: "no size in {place}, so a unit counts as 1 there",
    Note.LITRES: "sizes are in litres, from length × width × height",
    Note.STATION_ORDER: "stations are in the order of this list: {stations}",
    Note.NO_PARTS: "On the line with no parts to feed: {stations}",
    Note.PROPOSED_BINS: "Proposed bins, each for its busiest {cycles} cycles: {families}",
    Note.TAKT_FOUND: "The takt of {takt:g} s is the step of the times in {title}",
    Note.TAKT_ASSUMED: "Assumed a takt of {takt:g} s",
    Note.USUAL_PLANT: "Assumed: approach {approach:g} s, safety margin {margin:g} s, nobody busier than "
    "{busiest:.0%}, teams of at most {team}, delivery {delivery:g} a second; {workers} with "
    "room for {capacity:,} {unit} and no weight limit, handling {handling:g} s a trip, "
    "picking {pick:g} s a piece or box, {stop:g} s at each station, and a cost of {cost:g} a "
    "day. Replace them with the plant's own",
    Note.USAGE_REMEMBERED: "The usage by model is the one that the project remembers",
    Doubt.HIDDEN_CELLS: "hidden rows or columns were read like the others",
    Doubt.SECOND_HEADER: "{place} has words over columns of numbers, and was skipped as more of the header",
    Doubt.MERGED_DEMAND: "a merged quantity was counted in full in every cell that it covers ({place})",
    Doubt.MODEL_AS_ABOVE: "no model in {place}; the one above was built",
    Doubt.IDLE_PATTERN: "no column matches {pattern}",
    Doubt.SUM_ROW_KEPT: "{place} is the sum of other rows, but was read as data; delete it if it is a total",
    Doubt.SUM_ROW_SKIPPED: "skipped {place} as the sum of other rows ({labels})",
    Doubt.SUM_COLUMN_KEPT: "{place} is the sum of other columns, but was read as data; leave it out if it is a total",
    Doubt.SUM_COLUMN_SKIPPED: "skipped {place} as the sum of other columns",
    Doubt.ODD_ROW: "{place} is labelled unlike the other rows and holds more than any of them, but was read as data",
    Doubt.OUT_OF_SCALE: "{place} holds {value:,.0f} where the rest hold about {usual:,.0f} or less, "
    "but was read as parts",
    Doubt.COUNTS_UP: "{place} counts up like a running number, but was read as parts",
    Doubt.NEARLY_NUMBERS: "{place} was skipped, though cells such as {example} may be meant as quantities",
    Doubt.UNKNOWN_UNIT: "{place} has cells such as {example}, whose number was read as single parts",
    Doubt.BATCH_SKIPPED: "{place} was skipped, so each row is one vehicle; if it is a batch size, title it Quantity",
    Doubt.EMPTY_BATCH: "no batch size in {place}, so no vehicle was built for it",
    Doubt.BATCH_GUESSED: "{place} was taken for the number of vehicles in each row",
    Doubt.TWO_MODEL_COLUMNS: "{place} was taken for the model, but {others} could be it too; title the right one Model",
    Doubt.PART_LIST: "this looks like a part list and not like demand by cycle; {titles} were read as demand. "
    "A part list goes with a build sequence: give it as --parts, or choose Part list in the preview",
    Doubt.BIN_IS_A_PLACE: "{place} was read as parts in a bin, but with values such as {example} it may be a location",
    Doubt.REPEATED_VEHICLE: "a vehicle is listed again in {place}, and was built each time: {vehicles}",
    Doubt.UNSORTED: "{title} is not in order; the rows' own order is built",
    Doubt.SEVERAL_DATES: "{place} has {count:,} dates ({dates}), which were read as one day; "
    "they can be split into a day for each date",
    Doubt.NO_DATES: "found no column of dates to split by, so this is one day",
    Doubt.UNUSED_USAGE: "no vehicle is of model {models} ({place}), so that usage at {stations} is not counted",
    Doubt.NO_DEMAND: "no demand at all at {stations}",
    Doubt.CAPTION: "skipped {place} as a caption, since only one cell is filled",
    Doubt.COLUMN_UNREAD: "{place} was skipped, but with cells such as {example} it may be meant as {roles}; if so,"
    " give it that title or role",
    Doubt.REPEATED_PART: "the same part, station and rule are in {place}, and each row counts: {parts}",
    Doubt.SIDE_MISSING: "{place} was not used, since a size needs length, width and height",
    Doubt.MILLIMETRES: "{place} names no unit, so the dimensions were read as millimetres",
    Doubt.NO_VOLUME: "no dimensions in {place}, so a unit counts as 1 litre there",
    Doubt.LITRES_USED: "sizes are in litres, from the dimensions, so the largest cart now holds {capacity:,} "
    "litres; check that its capacity is meant so",
    Doubt.LITRES_UNUSED: "the dimensions were not used and every unit counts as 1, since a cart's capacity of "
    "{capacity:,} cannot be litres; give capacities in litres, or add a Size column",
    Doubt.STATIONS_MIXED: "the rows are not grouped by station, so the line's order is a guess ({stations}); give a"
    " station list",
    Doubt.OPTIONS_GUESSED: "{place} was taken for option codes, since rules name its values",
    Doubt.NO_VEHICLE: "skipped {place}, with no model and no id like the others",
    Doubt.RULE: "{doubt}",
    Doubt.RULE_IN_FILE: "{doubt} ({place})",
    Doubt.MORE_RULES: "further doubts about rules, not listed here: {count:,}",
    Doubt.NEW_MODELS: "the model {models} is new, and no rule names it",
    Doubt.NO_OPTIONS: "no vehicle has any option code, though those of earlier days had",
    Doubt.PARTS_GONE: "the parts at {stations} were removed, since the station list lacks them",
    Doubt.BIN_IN_PIECES: "{place} was read as boxes for the parts that come in boxes, though its title says pieces",
    Doubt.NEAR_MISS: "{found} in {place} is nearly {meant}, which a rule asks for, but does not match it",
    Doubt.AISLES_ASSUMED: "X and Y placed the stations; an aisle was assumed straight from each to the next, and a "
    "supermarket beside the middle one. Correct these on the floor plan",
    Doubt.HALL_TOO_LARGE: "neighbouring stations are about {metres:,.0f} m apart; if X and Y are not in metres, "
    "say so in their titles, as in X (mm)",
    Doubt.NOT_ON_FLOOR: "the floor plan has no place for {stations}",
    Note.PLACED: "X and Y placed {stations}; where that is beside an aisle, a short one leads there",
    Doubt.NO_PLAN: "there may be no plan with these bins and the assumed settings: {reason}",
}
_MOST_LISTED = 8
_MOST_STATIONS = 200


def _some(names: Sequence[str], tr: Translate, most: int = _MOST_LISTED) -> str:
    listed = ", ".join(names[:most])
    return tr("{0} and {1:,} more").format(listed, len(names) - most) if len(names) > most else listed


def _file(place: Place) -> str:
    return ", ".join(filter(None, (place.file, place.sheet)))


def _column(place: Place) -> str:
    return "" if place.column is None else column_letters(place.column) + f" ({shown(place.title)})" * bool(place.title)


def _cells(place: Place, tr: Translate) -> str:
    rows = tr("rows {0}" if len(place.rows) > 1 else "row {0}").format(_some(list(map(str, place.rows)), tr))
    return ", ".join([rows] * bool(place.rows) + [tr("column {0}").format(_column(place))] * bool(_column(place)))


def message_text(message: Message, tr: Translate = str) -> str:
    def spelled(value: Detail) -> str | float:
        return value if isinstance(value, str | int | float) else _some(value, tr)

    values = {name: spelled(value) for name, value in message.values.items()}
    sentence = tr(_SENTENCES[message.kind]).format(place=_cells(message.place, tr), **values)
    return ": ".join(filter(None, (_file(message.place), tr("warning") * message.is_warning, sentence))) + "."


def summary_text(receipt: Receipt) -> str:
    lengths = ", ".join(f"{name} with {counted(cycles, 'cycle')}" for name, cycles in receipt.days)
    return f"{counted(len(receipt.parts), 'station')}; {counted(len(receipt.days), 'day')}: {lengths}."


def _guesses_text(guesses: Sequence[Guess], tr: Translate) -> str:
    roles = (
        tr("{0} in {1}").format(tr(ROLE_TITLES[role]), _some([_column(x.place) for x in guesses if x.role is role], tr))
        for role in dict.fromkeys(guess.role for guess in guesses)
    )
    return tr("{0}: columns were taken as: {1}.").format(_file(guesses[0].place), "; ".join(roles))


def receipt_lines(receipt: Receipt, tr: Translate = str) -> list[str]:
    """What follows the summary."""
    vehicles = [] if receipt.vehicles is None else [counted(receipt.vehicles, "vehicle")]
    rows = [] if receipt.part_rows is None else [counted(receipt.part_rows, "part row")]
    in_all = ", ".join([*vehicles, *rows, counted(sum(receipt.parts.values()), "piece" if rows else "part")])
    by_station = _some([f"{name} {parts:,}" for name, parts in receipt.parts.items()], tr, _MOST_STATIONS)
    return [
        tr("Read {0} in all.").format(in_all),
        tr("Pieces by station: {0}." if rows else "Parts by station: {0}.").format(by_station),
        *(_guesses_text(guesses, tr) for guesses in receipt.guesses if guesses),
    ]
