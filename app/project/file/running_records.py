"""The running day as the project file holds it. Stations and cycles count from 1."""

from app.project.file.day_records import day_content, read_day
from app.project.file.records import Json, check_keys, keys_of, read_list, record_content
from app.project.model.running_day import RunningDay, ZoneRun, read_date
from solver.model import checks
from solver.model.checks import blaming

_CYCLE_LISTS = ("starts", "kept", "repick")


def _place(key: str, value: object) -> int:
    return checks.whole(key, value, 1, checks.MAX_COUNT) - 1


def _read_zone(content: object) -> ZoneRun:
    keys = check_keys(content, keys_of(ZoneRun), ["first", "last", "team", "interval"])
    lists = {
        key: read_list(key, "entry", keys[key], lambda value: _place("", value))
        for key in _CYCLE_LISTS
        if keys.get(key) is not None
    }
    team, interval = (checks.whole(key, keys[key], 1, checks.MAX_COUNT) for key in ("team", "interval"))
    return ZoneRun(_place("first", keys["first"]), _place("last", keys["last"]), team, interval, **lists)


def read_running_day(content: object) -> RunningDay:
    """A running day from its JSON object."""
    keys = check_keys(content, keys_of(RunningDay), ["day"])
    with blaming("day"):
        day = read_day(keys["day"])
    zones = read_list("zones", "zone", keys.get("zones", []), _read_zone)
    from_cycle = _place("from_cycle", keys.get("from_cycle", 1))
    date = None if keys.get("date") is None else read_date("date", keys["date"])
    warnings, are_read = keys.get("warnings", ()), keys.get("warnings_read", False)
    return RunningDay(day, keys.get("stations", ()), zones, from_cycle, warnings, date, are_read)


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
    return content | {"zones": [_zone_content(zone) for zone in running.zones]}
