"""The sentences for what is found in an ERP system's exports, and for recipes."""

from app.tables.basics.findings import Doubt, Note
from app.words import msg_template

EXPORT_SENTENCES: dict[Note | Doubt, str] = {
    Doubt.SALVAGED: msg_template(
        "is faulty, and only its plain values could be read: no errors, merged or hidden cells, or number formats; "
        "check it, or open it in a spreadsheet program and save it as .xlsx"
    ),
    # Recipes
    Note.ROWS_BACK: msg_template("the recipe brought back {place}"),
    Note.ROWS_NOT_KEPT: msg_template("the recipe left out {place}: {values}"),
    Note.SPELLINGS_MERGED: msg_template("the recipe merged spellings in {place}: {pairs}"),
    Doubt.RECIPE_COLUMN_GONE: msg_template(
        "the recipe has choices for a column {title}, which this file lacks, so they were not used"
    ),
    Doubt.RECIPE_COLUMN_RENAMED: msg_template(
        "the recipe has choices for a column {title}, which this file lacks, so they were not used; "
        "the new column {new} may have taken its place"
    ),
    Doubt.RECIPE_NEW_VALUES: msg_template(
        "left out {place}, with values that the recipe does not know: {values}; say in the preview whether they count"
    ),
    Doubt.RECIPE_ROW_GONE: msg_template("the recipe brings back rows that have changed or gone: {texts}"),
    # Rows that do not count, or may not
    Note.STRUCK_ROWS: msg_template("left out {place} (struck through)"),
    Doubt.STRUCK_CELLS: msg_template(
        "there is struck-through text in {place}, which was read like the rest; delete it if it does not count"
    ),
    Note.HIDDEN_ROWS_SKIPPED: msg_template("left out {place} (hidden)"),
    Doubt.HIDDEN_ROWS: msg_template(
        "the sheet has hidden rows, which were read like the others ({place}); say in the preview whether they count"
    ),
    Note.DEAD_STATUS: msg_template("left out {place}, by their status: {values}"),
    Note.UNUSED_SUBSTITUTES: msg_template("left out {place}, as substitutes with a usage probability of 0"),
    Doubt.PARTIAL_SHARES: msg_template(
        "only some vehicles take the parts in {place} ({values}), but each was counted in full; "
        "say by a rule which vehicles, or keep only one of the substitutes"
    ),
    Note.BULK_ROWS: msg_template("left out {place}, as bulk material that is not counted in pieces: {values}"),
    Doubt.BULK_ROWS: msg_template(
        "left out {place}, since the unit shows bulk material that is not counted in pieces: {values}; "
        "if the workers feed it, give its quantity in pieces"
    ),
    Doubt.OTHER_UNITS: msg_template(
        "the units in {place} are not pieces ({values}), but each one was counted as a piece"
    ),
    Note.ASSEMBLIES_OPENED: msg_template(
        "left out {place}, as assemblies of a multi-level list whose parts count instead"
    ),
    Doubt.ASSEMBLIES_OPENED: msg_template(
        "left out {place}, as assemblies of a multi-level list that do not come to a station whole; "
        "the parts below them count instead, under the assembly's rule and with their quantities as listed"
    ),
    Note.CHILDREN: msg_template("left out {place}, as parts of assemblies that come whole"),
    Doubt.CHILDREN: msg_template(
        "left out {place}: in this multi-level list they are parts of the assembly above, "
        "which was taken to come whole; "
        "if they come singly, bring them back"
    ),
    Note.NOT_VALID: msg_template(
        "by {titles}, the parts in {place} are not valid on {days}; they stay in the list for the days when they are"
    ),
    Doubt.NOT_VALID: msg_template(
        "by {titles}, the parts in {place} are not valid on {days}, so the plan does not allow for them; "
        "they stay in the list, and count on the days when they are valid"
    ),
    Doubt.VALIDITY_OVERLAPS: msg_template(
        "the validity in {place} ends on the day when another part's starts at that station, so both count on that day"
    ),
    Doubt.REMARK_AGAINST_ROW: msg_template(
        "the remarks in {place} may mean that those rows do not count, but they were read: {values}; "
        "keep only the rows that count"
    ),
    Doubt.SHEETS_ALIKE: msg_template(
        "other sheets have the same columns, but were not read: {others}; "
        "if each is for a model or a part of the line, put their rows on one sheet"
    ),
    Doubt.ROWS_NESTED: msg_template(
        "the parts in {place} are indented or grouped below another, and all count; "
        "if that one is an assembly that comes whole, keep only the rows that count"
    ),
    Doubt.BASE_IN_CAPTION: msg_template(
        "{place} seems to give a base quantity ({text}), but each quantity was counted for one vehicle; "
        "if so, put it in a column titled Base quantity"
    ),
    # Columns that were not read
    Doubt.COLUMN_UNKNOWN: msg_template(
        "{place} was not understood, and rows with all of these values count: {values}; "
        "if it is a status, level, line or variant, keep only the rows that should, or else give it the role Skipped"
    ),
    Doubt.NAMES_OTHER_PARTS: msg_template(
        "{place} names other parts of the list, so some may be substitutes or go into an assembly, "
        "but all count: {values}; keep only the rows that should"
    ),
    Doubt.MAYBE_STATUS: msg_template(
        "{place} looks like a status, and rows with all of these values count: {values}; keep only the rows that should"
    ),
    Doubt.MAYBE_SUBSTITUTES: msg_template(
        "{place} seems to mark substitutes, and each row counts as a part of its own: {values}; "
        "keep only the rows of the parts that are used"
    ),
    Doubt.MAYBE_UNIT: msg_template(
        "{place} looks like a unit of measure, but every quantity was counted in pieces: {values}; "
        "keep only the rows that are in pieces"
    ),
    Doubt.MAYBE_BASE: msg_template(
        "{place} looks like the number of vehicles that a quantity is for, but was not used: {values}; "
        "if so, give it the role Base quantity"
    ),
    Doubt.MAYBE_FACTOR: msg_template(
        "{place} looks like a factor or a share, but every quantity was counted as it stands: {values}"
    ),
    Doubt.MAYBE_PARENT: msg_template(
        "{place} seems to name the product or assembly that each part goes into, but the rows of all count: {values}; "
        "keep only some rows, or merge these names into the vehicles' models and give it the role Rule"
    ),
    Doubt.MAYBE_VALIDITY: msg_template(
        "{place} has dates, and rows count whatever their date: {values}; "
        "if they limit a part's validity, give it the role Valid from or Valid to"
    ),
    Doubt.MAYBE_LINES: msg_template(
        "{place} seems to name several lines or plants, and the rows of all count: {values}; "
        "keep only those of this line"
    ),
    Doubt.MAYBE_LEVEL: msg_template(
        "{place} looks like the level in a multi-level list, and assemblies and their parts all count: {values}; "
        "if so, give it the role Level in the list"
    ),
    Doubt.MAYBE_VARIANT: msg_template(
        "{place} seems to say which variant of vehicle takes a part, but was not used: {values}; if so, "
        "put that in the rules"
    ),
    Doubt.MAYBE_BLOCKS: msg_template(
        "a blank in {place} was taken for all vehicles; if it means the model above, "
        "give the column the role Model of the rows below"
    ),
    Doubt.MAYBE_ORDER: msg_template(
        "the times in {place} are not in order, and the rows' own order is built; "
        "if they give the build order, give the column that role"
    ),
    # The shapes of a bill of materials
    Doubt.BLOCK_MODELS: msg_template(
        "each model in {place} was taken to hold for the rows below it: {models}; "
        "if a blank means all vehicles, give the column the role Rule"
    ),
    Note.RULES_JOINED: msg_template("a vehicle takes a part where all of these columns hold: {titles}"),
    Note.MODEL_COLUMNS: msg_template("read with a column for each model: {models}"),
    Doubt.QUANTITY_UNUSED: msg_template("{place} was not used, since each model's column has a quantity of its own"),
    Doubt.OPTION_COLUMNS: msg_template(
        "the columns {titles} are for options, not models; a vehicle takes a part once if it has any option that is "
        "marked, and is of a model that is marked, if any is"
    ),
    Doubt.NO_MODEL_TAKES: msg_template(
        "left out {place}, with nothing under any model; if every vehicle takes such a part, mark every model"
    ),
    Note.BASE_QUANTITY: msg_template("quantities were divided by the base quantity in {place}"),
    Note.THREE_DECIMALS: msg_template("every number in {place} has three decimals, so {example} has no thousands mark"),
    Doubt.THREE_DECIMALS: msg_template(
        "every number in {place} looks like {example}, so they were read as having three decimals and no thousands mark"
    ),
    Doubt.KANBAN_QUANTITY: msg_template(
        "{place} was taken for the pieces in a box, since it stands beside the kanban cards in {cards}, "
        "so each vehicle takes one piece; if it is the quantity for a vehicle, give it that role"
    ),
    Doubt.LARGE_QUANTITIES: msg_template(
        "{place} was read as pieces for each vehicle, but is usually about {usual}; "
        "it may be the pieces in a box, or those for a day or for many vehicles"
    ),
    # Near misses
    Note.STATIONS_SPLIT: msg_template("each of the stations in {place} takes the part: {texts}"),
    Doubt.STATIONS_SPLIT: msg_template(
        "several stations share a cell in {place}, and each takes the full quantity: {texts}"
    ),
    Doubt.MAYBE_STATIONS: msg_template(
        "a cell in {place} may mean several stations, but was read as the name of one: {texts}; "
        "give each a row of its own"
    ),
    Doubt.STATION_SPELLINGS: msg_template(
        "names in {place} differ from another station's only by signs or zeros, and were taken for it: {pairs}; "
        "if they are different stations, give a station list with both"
    ),
    Doubt.STATIONS_ALIKE: msg_template(
        "names in {place} are nearly those of other stations, but were read as stations of their own: {pairs}; "
        "if they are the same, merge their spellings"
    ),
    Doubt.NO_STATION: msg_template(
        "a cell in {place} seems to name no one station, but was read as the name of one: {texts}"
    ),
    Doubt.STATION_AS_ABOVE: msg_template(
        "no station in {place}, though other rows repeat theirs; those parts were put at the station above"
    ),
    Doubt.IDS_ROUNDED: msg_template(
        "a spreadsheet seems to have taken the ids in {place} for numbers and lost their last digits, as in {example}; "
        "export the list again, with this column as text"
    ),
    Doubt.IDS_AS_DATES: msg_template(
        "a spreadsheet seems to have turned part numbers in {place} into dates, such as {example}; "
        "export the list again, with this column as text"
    ),
    Doubt.LETTERS_AS_TICKS: msg_template(
        "{place} has values that are neither yes nor no, and those vehicles were taken to have the option: {values}; "
        "read any that mean no as 0"
    ),
    Doubt.CODES_JOINED: msg_template(
        "{found} in {place} was read as one option code, so it does not count as {meant}; "
        "if it is several, put spaces or commas between them"
    ),
    Doubt.MODEL_NEARLY_NAMED: msg_template(
        "no rule names the model {model} in {place}, so it gets none of the parts for {meant}; "
        "if the two are the same, merge their spellings"
    ),
    Doubt.MODEL_NOT_NAMED: msg_template(
        "the rules name the other models, but not {model} in {place}, so it gets no parts of its own; "
        "if it is another name for one of them, merge their spellings"
    ),
    # The shapes of a sequence
    Note.OPTION_ROWS: msg_template(
        "read with a row for each vehicle and option in {place}, which gives {count} vehicles"
    ),
    Doubt.OPTION_ROWS: msg_template(
        "rows that repeat a vehicle with another option in {place} were taken as one vehicle, which leaves {count}"
    ),
    Doubt.OPTIONS_TICKED: msg_template("a vehicle was given a row's option only where {place} says yes"),
    Doubt.ROWS_OF_A_VEHICLE: msg_template(
        "{place} has only {count} vehicles, most of them in several rows, and each row was built; "
        "if there is a row for each feature, give the features' column the role Option codes"
    ),
    Note.EMPTY_CARRIERS: msg_template("the empty carriers in {place} each take a cycle and no parts"),
    Note.SORTED: msg_template("the vehicles are built in the order of {place}"),
    Doubt.SORTED_BY_TIME: msg_template(
        "the rows are not in the order of the times in {place}, so they were sorted by those; "
        "to build them as listed, give the column the role Option or value"
    ),
}
