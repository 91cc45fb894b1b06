"""Puts an import's findings and receipt into words."""

from collections.abc import Sequence
from datetime import date

from app.tables.basics.findings import Doubt, Finding, Note, Place
from app.tables.basics.source import PART_ROLES, STATION_ROLES, Role
from app.tables.receipt.export_wording import EXPORT_SENTENCES
from app.tables.receipt.figures import Guess, Receipt
from app.tables.receipt.usage_wording import USAGE_SENTENCES
from app.tables.vocabulary.cells import column_name
from app.tables.vocabulary.usage_titles import USAGE_TITLES
from app.words import Message, msg, msg_n, msg_template, say, tr, written

ROLE_TITLES = {role: column.title for role, column in (STATION_ROLES | PART_ROLES).items()} | {
    **USAGE_TITLES,
    Role.SKIP: msg("Skipped"),
    Role.CYCLE: msg("Cycle"),
    Role.VEHICLE: msg("Vehicle id"),
    Role.MODEL: msg("Model"),
    Role.BATCH: msg("Batch (vehicles)"),
    Role.DATE: msg("Date"),
    Role.ORDER: msg("Build order"),
    Role.STATUS: msg("Status"),
    Role.MODEL_QUANTITY: msg("Quantity or tick for this model"),
    Role.BLOCK_MODEL: msg("Model of the rows below"),
    Role.BASE_QUANTITY: msg("Base quantity"),
    Role.LEVEL: msg("Level in the list"),
    Role.UNIT: msg("Unit of measure"),
    Role.SHARE: msg("Usage probability"),
    Role.X: msg("X (m)"),
    Role.Y: msg("Y (m)"),
    Role.OPTIONS: msg("Option codes"),
    Role.FEATURE: msg("Option or value"),
    Role.LENGTH: msg("Length"),
    Role.WIDTH: msg("Width"),
    Role.HEIGHT: msg("Height"),
    Role.DIMENSIONS: msg("L × W × H"),
    # These say more than their column's title, since a file's unit can differ.
    Role.BIN: msg("Bin (pieces or boxes)"),
    Role.WALK_S: msg("Walk (s)"),
    Role.WALK_M: msg("Walk (m)"),
    Role.SHIFT: msg("Offset (cycles)"),
    Role.PACK: msg("Pack (pieces)"),
    Role.WEIGHT: msg("Weight of a piece"),
    Role.PICK: msg("Pick time"),
}
_SENTENCES: dict[Note | Doubt, str] = {
    **EXPORT_SENTENCES,
    **USAGE_SENTENCES,
    Doubt.RACK_IN_LITRES: msg_template(
        "the racks in {place} were read as litres, but the parts' sizes are not known to be litres; "
        "a rack must count what Size counts"
    ),
    Note.ENCODING: msg_template("is not UTF-8 and was read as {encoding}; if names look wrong, name its encoding"),
    Note.SHEET_CHOSEN: msg_template("read this sheet and not {others}"),
    Note.NO_HEADER: msg_template("found no header row"),
    Note.TWO_ROW_HEADER: msg_template("{place} were read as one header"),
    Note.ABOVE_HEADER: msg_template("skipped {place} (above the header)"),
    Note.UNITS: msg_template("skipped {place} (units)"),
    Note.APART: msg_template("skipped {place} (apart from the table)"),
    Note.TOTALS: msg_template("skipped {place} (totals)"),
    Note.SUBTOTALS: msg_template("skipped {place} (subtotals)"),
    Note.HEADER_AGAIN: msg_template("skipped {place} (the header again)"),
    Note.EMPTY_ROWS: msg_template("rows with no data inside the table, passed over: {count:,}"),
    Note.MERGED: msg_template("a merged cell's value counts in every cell that it covers ({place})"),
    Note.AS_ABOVE: msg_template("a blank means the same as above in {place}"),
    Note.SKIPPED_COLUMNS: msg_template("skipped column {titles}"),
    Note.LONG_FORM: msg_template("read in long form, with cycles counted from {start}"),
    Note.STATION_ROWS: msg_template("read with a row for each station"),
    Note.MARKS: msg_template("a mark such as X or yes counts as 1 part in {titles}"),
    Note.BATCHES: msg_template("each row is a batch, {count:,} vehicles in all"),
    Note.METRES: msg_template("metres became walking time at {speed:g} m/s"),
    Note.OWN_SHEETS: msg_template("The settings and workers come from the workbook's own sheets"),
    Note.NOT_IN_DAY: msg_template("Not in {day}, and so with no demand: {stations}"),
    Note.DEFAULT_BINS: msg_template("Default bins, each for its busiest {cycles} cycles: {stations}"),
    Note.DEFAULT_WALK: msg_template("Default walk of {seconds} s to {stations}"),
    Note.DEFAULTS: msg_template(
        "Defaults: takt {takt:g} s, approach {approach:g} s, delivery {delivery:g} a second; {worker} with "
        "a capacity of {capacity:,} parts, handling {handling:g} s and a cost of {cost:g} a shift. "
        "Replace them with the plant's own"
    ),
    Note.PLANS_LEFT_OUT: msg_template("No station has a name from the old line, so its plans and locks were left out"),
    Note.STATIONS_GONE: msg_template("No longer on the line: {stations}"),
    Note.STATIONS_NEW: msg_template("New on the line: {stations}"),
    Note.ROUNDED: msg_template("rounded to three decimals in {place}"),
    Note.BLANK_IS_ONE: msg_template("a blank counts as 1 in {place}"),
    Note.LEFT_OUT: msg_template("{place} stay in the list, but are left out of the plan"),
    Note.HEAVY_BOXES: msg_template("{doubt} ({place})"),
    Note.SIZE_SHARED: msg_template("the size in {place} is that of the same container type"),
    Note.NO_SIZE: msg_template("no size in {place}, so a piece or box counts as 1 there"),
    Note.LITRES: msg_template("sizes are in litres, from length × width × height"),
    Note.STATION_ORDER: msg_template("stations are in the order of this list: {stations}"),
    Note.NO_PARTS: msg_template("On the line with no parts to feed: {stations}"),
    Note.PROPOSED_BINS: msg_template("Proposed bins, each for its busiest {cycles} cycles: {families}"),
    Note.PROPOSED_CARDS: msg_template("Proposed kanban cards, each for a loop of its busiest {cycles} cycles: {parts}"),
    Note.TAKT_FOUND: msg_template("The takt of {takt:g} s is the step of the times in {title}"),
    Note.TAKT_ASSUMED: msg_template("Assumed a takt of {takt:g} s"),
    Note.USUAL_PLANT: msg_template(
        "Assumed: approach {approach:g} s, safety margin {margin:g} s, nobody busier than "
        "{busiest:.0%}, teams of at most {team}, delivery {delivery:g} a second; {workers} with "
        "room for {room} and no weight limit, handling {handling:g} s a trip, "
        "picking {pick:g} s a piece or box, {stop:g} s at each station, and a cost of {cost:g} a "
        "shift. Replace them with the plant's own"
    ),
    Note.USAGE_REMEMBERED: msg_template("The usage by model is the one that the project remembers"),
    Doubt.HIDDEN_CELLS: msg_template("hidden rows or columns were read like the others"),
    Doubt.SECOND_HEADER: msg_template(
        "{place} has words over columns of numbers, and was skipped as more of the header"
    ),
    Doubt.MERGED_DEMAND: msg_template("a merged quantity was counted in full in every cell that it covers ({place})"),
    Doubt.MODEL_AS_ABOVE: msg_template("no model in {place}; the one above was built"),
    Doubt.IDLE_PATTERN: msg_template("no column matches {pattern}"),
    Doubt.SUM_ROW_KEPT: msg_template(
        "{place} is the sum of other rows, but was read as data; delete it if it is a total"
    ),
    Doubt.SUM_ROW_SKIPPED: msg_template("skipped {place} as the sum of other rows ({labels})"),
    Doubt.SUM_COLUMN_KEPT: msg_template(
        "{place} is the sum of other columns, but was read as data; leave it out if it is a total"
    ),
    Doubt.SUM_COLUMN_SKIPPED: msg_template("skipped {place} as the sum of other columns"),
    Doubt.ODD_ROW: msg_template(
        "{place} is labelled unlike the other rows and holds more than any of them, but was read as data"
    ),
    Doubt.OUT_OF_SCALE: msg_template(
        "{place} holds {value:,.0f} where the rest hold about {usual:,.0f} or less, but was read as parts"
    ),
    Doubt.COUNTS_UP: msg_template("{place} counts up like a running number, but was read as parts"),
    Doubt.NEARLY_NUMBERS: msg_template(
        "{place} was skipped, though cells such as {example} may be meant as quantities"
    ),
    Doubt.UNKNOWN_UNIT: msg_template("{place} has cells such as {example}, whose number was read as single parts"),
    Doubt.BATCH_SKIPPED: msg_template(
        "{place} was skipped, so each row is one vehicle; if it is a batch size, title it Quantity"
    ),
    Doubt.EMPTY_BATCH: msg_template("no batch size in {place}, so no vehicle was built for it"),
    Doubt.BATCH_GUESSED: msg_template("{place} was taken for the number of vehicles in each row"),
    Doubt.TWO_MODEL_COLUMNS: msg_template(
        "{place} was taken for the model, but {others} could be it too; title the right one Model"
    ),
    Doubt.PART_LIST: msg_template(
        "this looks like a part list and not like demand by cycle; {titles} were read as demand. "
        "A part list goes with a build sequence: give it as --parts, or choose Part list in the preview"
    ),
    Doubt.BIN_IS_A_PLACE: msg_template(
        "{place} was read as parts in a bin, but with values such as {example} it may be a location"
    ),
    Doubt.REPEATED_VEHICLE: msg_template("a vehicle is listed again in {place}, and was built each time: {vehicles}"),
    Doubt.UNSORTED: msg_template("{title} is not in order; the rows' own order is built"),
    Doubt.SEVERAL_DATES: msg_template(
        "{place} has {count:,} dates ({dates}), which were read as one day; they can be split into a day for each date"
    ),
    Doubt.NO_DATES: msg_template("found no column of dates to split by, so this is one day"),
    Doubt.UNUSED_USAGE: msg_template(
        "no vehicle is of model {models} ({place}), so that usage at {stations} is not counted"
    ),
    Doubt.NO_DEMAND: msg_template("no demand at all at {stations}"),
    Doubt.CAPTION: msg_template("skipped {place} as a caption, since only one cell is filled"),
    Doubt.COLUMN_UNREAD: msg_template(
        "{place} was skipped, but with cells such as {example} it may be meant as {roles}; if so,"
        " give it that title or role"
    ),
    Doubt.REPEATED_PART: msg_template("the same part, station and rule are in {place}, and each row counts: {parts}"),
    Doubt.SIDE_MISSING: msg_template("{place} was not used, since a size needs length, width and height"),
    Doubt.MILLIMETRES: msg_template("{place} names no unit, so the dimensions were read as millimetres"),
    Doubt.NO_VOLUME: msg_template("no dimensions in {place}, so a piece or box counts as 1 litre there"),
    Doubt.LITRES_USED: msg_template(
        "sizes are in litres, from the dimensions, so the largest cart now holds {capacity:,} "
        "litres; check that its capacity is meant so"
    ),
    Doubt.LITRES_UNUSED: msg_template(
        "the dimensions were not used and every piece or box counts as 1, since a cart's capacity of "
        "{capacity:,} cannot be litres; give capacities in litres, or add a Size column"
    ),
    Doubt.STATIONS_MIXED: msg_template(
        "the rows are not grouped by station, so the line's order is a guess ({stations}); give a station list"
    ),
    Doubt.OPTIONS_GUESSED: msg_template("{place} was taken for option codes, since rules name its values"),
    Doubt.NO_VEHICLE: msg_template("skipped {place}, with no model and no id like the others"),
    Doubt.RULE: msg_template("{doubt}"),
    Doubt.RULE_IN_FILE: msg_template("{doubt} ({place})"),
    Doubt.MORE_RULES: msg_template("further doubts about rules, not listed here: {count:,}"),
    Doubt.NEW_MODELS: msg_template("the model {models} is new, and no rule names it"),
    Doubt.NO_OPTIONS: msg_template("no vehicle has any option code, though those of earlier days had"),
    Doubt.PARTS_GONE: msg_template("the parts at {stations} were removed, since the station list lacks them"),
    Doubt.BIN_IN_PIECES: msg_template(
        "{place} was read as boxes for the parts that come in boxes, though its title says pieces"
    ),
    Doubt.NEAR_MISS: msg_template("{found} in {place} is nearly {meant}, which a rule asks for, but does not match it"),
    Doubt.AISLES_ASSUMED: msg_template(
        "X and Y placed the stations; an aisle was assumed straight from each to the next, and a "
        "supermarket beside the middle one. Correct these on the floor plan"
    ),
    Doubt.HALL_TOO_LARGE: msg_template(
        "neighbouring stations are about {metres:,.0f} m apart; if X and Y are not in metres, "
        "say so in their titles, as in X (mm)"
    ),
    Doubt.NOT_ON_FLOOR: msg_template("the floor plan has no place for {stations}"),
    Note.PLACED: msg_template("X and Y placed {stations}; where that is beside an aisle, a short one leads there"),
    Doubt.NO_PLAN: msg_template("there may be no plan with these bins and the assumed settings: {reason}"),
}
_MOST_LISTED = 8
_MOST_DAYS = 3
_MOST_STATIONS = 200


def _some(names: Sequence[str], most: int = _MOST_LISTED) -> str:
    if len(names) > most:
        return msg("{names} and {more} more", names=list(names[:most]), more=len(names) - most)
    return msg("{names}", names=list(names))


def _file(place: Place) -> str:
    return ", ".join(filter(None, (place.file, place.sheet)))


def _cells(place: Place) -> str:
    pieces = []
    if place.rows:
        pieces.append(
            msg_n("row {rows}", "rows {rows}", len(place.rows), rows=_some(list(map(str, dict.fromkeys(place.rows)))))
        )
    if place.column is not None:
        pieces.append(msg("column {column}", column=column_name(place.column, place.title)))
    return _some(pieces)


def finding_clause(finding: Finding) -> str:
    """What a finding says, without its file."""
    values: dict[str, object] = {"place": _cells(finding.place)}
    for name, value in finding.values.items():
        values[name] = value if isinstance(value, str | int | float | date) else _some(value)
    return Message(_SENTENCES[finding.kind], values)


def finding_message(finding: Finding) -> str:
    """A finding as a whole sentence, led by its file, which `say` can put into any language."""
    text = finding_clause(finding)
    if finding.is_warning:
        text = msg("warning: {text}", text=text)
    if _file(finding.place):
        return msg("{file}: {text}.", file=_file(finding.place), text=text)
    return msg("{text}.", text=text)


def message_text(finding: Finding) -> str:
    """A finding as a whole sentence in the language being spoken."""
    return say(finding_message(finding))


def summary_text(receipt: Receipt) -> str:
    """The stations and days of the imported project, in one sentence."""
    lengths = [
        msg_n("{day} with {count} cycle", "{day} with {count} cycles", cycles, day=name)
        for name, cycles in receipt.days
    ]
    return tr(
        "{stations}; {days}: {lengths}.",
        stations=msg_n("{count} station", "{count} stations", len(receipt.parts)),
        days=msg_n("{count} day", "{count} days", len(receipt.days)),
        lengths=_some(lengths, _MOST_DAYS),
    )


def _guesses_text(guesses: Sequence[Guess], files: Sequence[str]) -> str:
    columns: dict[Role, list[str]] = {}
    for guess in guesses:
        assert guess.place.column is not None
        columns.setdefault(guess.role, []).append(column_name(guess.place.column, guess.place.title))
    roles = [tr("{role} in {columns}", role=ROLE_TITLES[role], columns=_some(x)) for role, x in columns.items()]
    return tr("{file}: columns were taken as: {roles}.", file=_some(files, _MOST_DAYS), roles="; ".join(roles))


def receipt_lines(receipt: Receipt) -> list[str]:
    """The lines that follow the summary: the totals, the figures by station, and what each column was taken for."""
    counts, total = [], sum(receipt.parts.values())
    if receipt.vehicles is not None:
        counts.append(msg_n("{count} vehicle", "{count} vehicles", receipt.vehicles))
    stations = _some([f"{name} {written(parts)}" for name, parts in receipt.parts.items()], _MOST_STATIONS)
    if receipt.part_rows is None:
        counts.append(msg_n("{count} part", "{count} parts", total))
        by_station = tr("Parts by station: {stations}.", stations=stations)
    else:
        counts.append(msg_n("{count} part row", "{count} part rows", receipt.part_rows))
        counts.append(msg_n("{count} piece", "{count} pieces", total))
        by_station = tr("Pieces by station: {stations}.", stations=stations)
    alike: dict[object, list[Sequence[Guess]]] = {}  # A month of sequences has the same columns in each file.
    for guesses in filter(None, receipt.guesses):
        alike.setdefault(tuple((x.place.column, x.place.title, x.role) for x in guesses), []).append(guesses)
    guessed = [_guesses_text(each[0], [_file(x[0].place) for x in each]) for each in alike.values()]
    return [tr("Read {counts} in all.", counts=counts), by_station, *guessed]
