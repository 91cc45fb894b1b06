"""A day as the project file holds it: a demand table, or a build sequence with a line for each vehicle."""

from app.project.file.records import Json, check_keys, read_list, read_record
from app.words import msg
from solver import BuildSequence, Day, InputError
from solver.model import checks
from solver.model.checks import blaming
from solver.model.sequence import EMPTY_CARRIER, USUAL_TITLES

_VEHICLE_KEYS = ("id", "model", "options", "values")


def read_day(content: object) -> Day:
    """A day from its JSON object, which has a demand table or a sequence."""
    if not isinstance(content, dict) or "sequence" not in content:
        return read_record(Day, content, also_required=["demand"])
    check_keys(content, ("name", "made_up", "sequence"), ["name"])
    with blaming("sequence"):
        sequence = _read_sequence(content["sequence"])
    return Day(content["name"], sequence=sequence, made_up=content.get("made_up", ""))


def _read_sequence(content: object) -> BuildSequence:
    keys = check_keys(content, ("date", "titles", "columns", "empty", "vehicles"), ["vehicles"])
    columns = read_list("columns", "column", keys.get("columns", []), lambda title: checks.text("", title))
    checks.distinct("columns", list(columns))

    def read_vehicle(entry: object) -> tuple[str, str, tuple[str, ...], tuple[str, ...]]:
        vehicle = check_keys(entry, _VEHICLE_KEYS, ())
        name, model = (checks.text(key, vehicle.get(key, ""), may_be_empty=True) for key in _VEHICLE_KEYS[:2])
        options, values = (checks.texts(key, vehicle.get(key, [])) for key in _VEHICLE_KEYS[2:])
        if len(values) != len(columns):
            raise InputError(
                "values",
                msg("has {count} entries, but there are {columns} columns", count=len(values), columns=len(columns)),
            )
        return name, model, options, values

    vehicles = read_list("vehicles", "vehicle", keys["vehicles"], read_vehicle)
    ids, models, options, values = zip(*vehicles, strict=True) if vehicles else [()] * 4
    by_column = dict(zip(columns, zip(*values, strict=True), strict=False))
    empty = set(read_list("empty", "place", keys.get("empty", []), lambda x: checks.whole("", x, 1, len(ids))))
    its_models = [EMPTY_CARRIER if place in empty else model for place, model in enumerate(models, 1)]
    return BuildSequence(ids, its_models, options, by_column, keys.get("titles", USUAL_TITLES), keys.get("date", ""))


def day_content(day: Day) -> Json:
    """A day as a JSON object."""
    head = {"name": day.name, "made_up": day.made_up} if day.made_up else {"name": day.name}
    if (sequence := day.sequence) is None:
        order = {"vehicles": day.vehicles, "shifts": day.shifts} if day.vehicles else {}
        return {**head, "demand": day.demand, **order}
    models = ["" if model == EMPTY_CARRIER else model for model in sequence.models]
    rows = zip(sequence.ids, models, sequence.options, *sequence.columns.values(), strict=True)
    content: Json = {"titles": sequence.titles} if sequence.titles != USUAL_TITLES else {}
    if sequence.date:
        content["date"] = sequence.date
    if EMPTY_CARRIER in sequence.models:
        content["empty"] = [place for place, model in enumerate(sequence.models, 1) if model == EMPTY_CARRIER]
    if sequence.columns:
        content["columns"] = list(sequence.columns)
    content["vehicles"] = [
        {key: value for key, value in zip(_VEHICLE_KEYS, (*row[:3], row[3:]), strict=True) if value} for row in rows
    ]
    return {**head, "sequence": content}
