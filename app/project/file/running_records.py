"""The running day, and the record of days run, as the project file holds them. Stations and cycles count from 1."""

from app.project.file.day_records import day_content, read_day
from app.project.file.issued_records import issued_content, read_issued, read_place, read_places
from app.project.file.records import Json, check_keys, keys_of, read_list, record_content
from app.project.model.day_run import DayRun
from app.project.model.running_day import RunningDay, ZoneRun, read_date
from app.words import msg
from solver.model import checks
from solver.model.checks import blaming

_CYCLE_LISTS = ("starts", "kept", "repick", "supplied")
_RECORD_READERS = {"day": read_day, "pulled": read_day, "issued": read_issued}


def _read_zone(content: object) -> ZoneRun:
    keys = check_keys(content, keys_of(ZoneRun), ["first", "last", "team", "interval"])
    values = {key: value for key, value in keys.items() if value is not None}
    values |= {key: read_places(key, values[key]) for key in _CYCLE_LISTS if key in values}
    values |= {key: read_place(key, keys[key]) for key in ("first", "last")}
    values |= {key: checks.whole(key, keys[key], 1, checks.MAX_COUNT) for key in ("team", "interval")}
    return ZoneRun(**values)


def read_running_day(content: object) -> RunningDay:
    """A running day from its JSON object."""
    values = dict(check_keys(content, keys_of(RunningDay), ["day"]))
    for key, read in _RECORD_READERS.items():
        if key == "day" or values.get(key) is not None:
            with blaming(key):
                values[key] = read(values[key])
    values["zones"] = read_list("zones", msg("zone"), values.get("zones", []), _read_zone)
    values["from_cycle"] = read_place("from_cycle", values.get("from_cycle", 1))
    if values.get("date") is not None:
        values["date"] = read_date("date", values["date"])
    return RunningDay(**values)


def _zone_content(zone: ZoneRun) -> Json:
    content: Json = record_content(zone) | {"first": zone.first + 1, "last": zone.last + 1}
    return content | {key: [cycle + 1 for cycle in content[key]] for key in _CYCLE_LISTS if key in content}


def running_day_content(running: RunningDay) -> Json:
    """A running day as a JSON object."""
    content: Json = record_content(running) | {"day": day_content(running.day)}
    if running.date:
        content["date"] = running.date.isoformat()
    if running.from_cycle:
        content["from_cycle"] += 1
    if running.pulled:
        content["pulled"] = day_content(running.pulled)
    if running.issued:
        content["issued"] = issued_content(running.issued)
    return content | {"zones": [_zone_content(zone) for zone in running.zones]}


def read_day_run(content: object) -> DayRun:
    """An entry of `days_run` from its JSON object."""
    keys = check_keys(content, keys_of(DayRun), keys_of(DayRun))
    return DayRun(read_date("date", keys["date"]), keys["plan"], keys["changes"])


def day_run_content(record: DayRun) -> Json:
    """An entry of `days_run` as a JSON object."""
    return record_content(record) | {"date": record.date.isoformat()}
