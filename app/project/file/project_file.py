"""The project file: UTF-8 JSON. docs/file-format.md lists the keys."""

import json
from collections import Counter
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from app.project.file.day_records import day_content, read_day
from app.project.file.floor_records import check_placed_stations, floor_content, read_floor
from app.project.file.key_versions import VERSION, least_version
from app.project.file.recipe_records import read_recipes, recipes_content
from app.project.file.records import Json, check_keys, keys_of, read_list, read_record, record_content
from app.project.file.running_records import (
    day_run_content,
    read_day_run,
    read_running_day,
    running_day_content,
)
from app.project.file.zones import read_plan, read_zones, zone_content
from app.project.model.assumed_values import Assumed
from app.project.model.containers import Container
from app.project.model.hall_picture import HallPicture
from app.project.model.project import Project
from app.project.model.shift import Shift
from app.project.storage.disk import read_bytes, write_atomically
from app.words import msg
from solver import InputError, Part, Problem, Settings, Station, WorkerType
from solver.model import checks
from solver.model.checks import blaming

SUFFIX = ".linefeed"

_PROBLEM_KEYS = keys_of(Problem)
_PROJECT_KEYS = [key for key in keys_of(Project) if key not in ("problem", "hall_picture")]
_RECORDS = {"search": Settings, "shift": Shift}
_ZONE_LISTS = ("locks", "draft")
# The baseline holds this word in place of a long table that equals the project's own.
_SAME, _SHARED_KEYS = "same", ("stations", "workers", "parts", "days", "floor")
# More commas than any project within the limits has, counting names and vehicle ids.
_MOST_COMMAS = checks.MAX_CELLS * 5 // 4


def load_project(path: str | PathLike[str]) -> Project:
    """The project in a file. Raises InputError, naming the file, the place and the cause."""
    try:
        return parse_project(read_bytes(Path(path)))
    except InputError as error:
        raise InputError(str(path), error.message) from None


def save_project(project: Project, path: str | PathLike[str]) -> None:
    """Saves a project in one step. Raises InputError if it cannot, and then leaves the old file whole."""
    write_atomically(Path(path), project_bytes(project))


def parse_project(raw: bytes) -> Project:
    """The project that a file's bytes hold. Raises InputError, naming the place and the cause."""
    content = _parse_json(raw)
    if not isinstance(content, dict) or content.get("format") != "linefeed":
        raise InputError("", msg('is not a Linefeed project: it lacks "format": "linefeed"'))
    check_keys(content, content, ["version"])
    version = checks.whole("version", content["version"], 1, 2**53)
    if version > VERSION:
        cause = msg(
            "was saved by a newer Linefeed, in format version {version:d}; this one reads up to version {known:d}",
            version=version,
            known=VERSION,
        )
        raise InputError("", cause)
    return _read_project(content)


def _read_project(content: Json) -> Project:
    check_keys(content, ["format", "version", *_PROBLEM_KEYS, *_PROJECT_KEYS], ["stations", "workers", "days"])
    problem = {key: content[key] for key in _PROBLEM_KEYS if key in content}
    if isinstance(content["stations"], list):
        checks.line_size(len(content["stations"]), [])
        if content["stations"] and isinstance(content["stations"][0], dict):
            content["stations"][0].setdefault("walk_s", 0)  # Nothing comes before the first.
    problem["stations"] = read_list("stations", "station", content["stations"], partial(read_record, Station))
    problem["workers"] = read_list("workers", "worker", content["workers"], partial(read_record, WorkerType))
    problem["days"] = read_list("days", "day", content["days"], read_day)
    parts = content.get("parts", [])
    if isinstance(parts, list):
        checks.part_rows(len(parts))
    problem["parts"] = read_list("parts", "part", parts, partial(read_record, Part))
    picture = None
    if content.get("floor") is not None:
        with blaming("floor"):
            problem["floor"], picture = read_floor(content["floor"], [x.name for x in problem["stations"]])
    whole = read_record(Problem, problem)
    check_placed_stations(whole)
    return _with_extras(whole, content, picture)


def _with_extras(problem: Problem, content: Json, picture: HallPicture | None) -> Project:
    extras = {key: content[key] for key in _PROJECT_KEYS if key in content}
    for key in extras.keys() & _RECORDS:
        with blaming(key):
            extras[key] = read_record(_RECORDS[key], extras[key])
    for key in extras.keys() & _ZONE_LISTS:
        extras[key] = read_zones(problem, key, extras[key])
    extras["plans"] = read_list("plans", "plan", extras.get("plans", []), partial(read_plan, problem))
    if extras.get("running_day") is not None:
        with blaming("running_day"):
            extras["running_day"] = read_running_day(extras["running_day"])
    others = extras.get("other_running_days", [])
    extras["other_running_days"] = read_list("other_running_days", "day", others, read_running_day)
    extras["days_run"] = read_list("days_run", "day", extras.get("days_run", []), read_day_run)
    extras["assumed"] = read_list("assumed", "value", extras.get("assumed", []), partial(_read_assumed, problem))
    if "containers" in extras:
        read_container = partial(read_record, Container)
        extras["containers"] = read_list("containers", "container", extras["containers"], read_container)
    with blaming("recipes"):
        extras["recipes"] = read_recipes(extras.get("recipes", {}))
    if extras.get("baseline") is not None:
        with blaming("baseline"):
            extras["baseline"] = _read_baseline(content)
    return Project(problem, **extras, hall_picture=picture)


def _read_baseline(content: Json) -> Project:
    own = check_keys(
        content["baseline"], [key for key in _PROBLEM_KEYS + _PROJECT_KEYS if key != "baseline"], ["plans"]
    )
    shared = {key: content[key] for key in _SHARED_KEYS if own.get(key) == _SAME and key in content}
    return _read_project(own | shared)


def _read_assumed(problem: Problem, content: object) -> Assumed:
    mark = read_record(Assumed, content)
    if mark.worker and all(worker.name != mark.worker for worker in problem.workers):
        raise InputError("worker", msg("there is no worker type {name}", name=checks.shown(mark.worker)))
    return mark


def _parse_json(raw: bytes) -> Any:
    if not raw.strip():
        raise InputError("", msg("the file is empty"))
    lines = 2 if b'"baseline"' in raw else 1
    if raw.count(b",") > lines * _MOST_COMMAS:
        raise InputError(msg("demand"), msg("has more cells than the limit of {limit}", limit=checks.MAX_CELLS))
    try:
        return json.loads(raw, object_pairs_hook=_without_repeats)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise InputError(msg("line {line:d}", line=line), msg("is not UTF-8 text; save the project as UTF-8")) from None
    except json.JSONDecodeError as error:
        unfinished = error.doc.lstrip().startswith("{") and (
            error.pos >= len(error.doc.rstrip()) or not error.doc.rstrip().endswith("}")
        )
        cause = msg("is not valid JSON ({cause})", cause=error.msg)
        if unfinished:
            cause = msg("the file is cut off before its end")
        raise InputError(
            msg("line {line:d}, column {column:d}", line=error.lineno, column=error.colno), cause
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("", msg("is not a Linefeed project: it nests too deeply or has an endless number")) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    content = dict(pairs)
    if len(content) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        owner = msg("the entry named {name}", name=checks.shown(content["name"])) if "name" in content else ""
        raise InputError(owner, msg("the key {key} appears twice", key=checks.shown(key)))
    return content


def project_bytes(project: Project) -> bytes:
    """A project as its file holds it."""
    return (_laid_out(_project_content(project), "") + "\n").encode()


def _baseline_content(baseline: Project, whole: Json) -> Json:
    content = _project_content(baseline)
    del content["format"], content["version"]
    for key in _SHARED_KEYS:
        if key in content and key in whole and _laid_out(content[key], "") == _laid_out(whole[key], ""):
            content[key] = _SAME
    return content


def _project_content(project: Project) -> Json:
    problem = project.problem
    content: Json = {"format": "linefeed", "version": VERSION, **record_content(project)}
    del content["problem"]
    for key in content.keys() & _RECORDS:
        content[key] = record_content(content[key])
    for key in content.keys() & _ZONE_LISTS:
        content[key] = [zone_content(problem, zone) for zone in content[key]]
    if project.plans:
        content["plans"] = [
            {"name": plan.name, "zones": [zone_content(problem, zone) for zone in plan.zones]} for plan in project.plans
        ]
    if project.recipes:
        content["recipes"] = recipes_content(project.recipes)
    content |= record_content(problem)
    for key in [key for key in ("assumed", "containers", "stations", "workers", "parts") if key in content]:
        content[key] = [record_content(record) for record in content.pop(key)]
    content["days"] = [day_content(day) for day in content.pop("days")]
    content.pop("hall_picture", None)
    if floor := content.pop("floor", None):
        # A stretch of a line keeps the whole floor.
        names = {station.name for station in problem.stations}
        placed = {name: point for name, point in floor.stations.items() if name in names}
        content["floor"] = floor_content(replace(floor, stations=placed), project.hall_picture)
    if project.days_run:
        content["days_run"] = [day_run_content(record) for record in project.days_run]
    if project.running_day:
        del content["running_day"]  # It is long, so it goes last.
        content["running_day"] = running_day_content(project.running_day)
    if others := content.pop("other_running_days", None):
        content["other_running_days"] = [running_day_content(x) for x in others]
    if project.baseline:
        content["baseline"] = _baseline_content(content.pop("baseline"), content)
    content["version"] = least_version(content)
    return content


def _laid_out(value: Any, indent: str) -> str:
    """JSON with one station, worker or row of demand to a line, for people and for version control."""

    def is_table(item: Any) -> bool:
        if isinstance(item, dict):
            return any(map(is_table, item.values()))
        return isinstance(item, np.ndarray) or (isinstance(item, list) and any(isinstance(x, dict) for x in item))

    inner = indent + "  "
    if isinstance(value, np.ndarray):
        lines = [json.dumps(row.tolist(), separators=(",", ":")) for row in value]
    elif isinstance(value, list) and is_table(value):
        lines = [_laid_out(item, inner) for item in value]
    elif is_table(value):
        lines = [f"{json.dumps(key)}: {_laid_out(item, inner)}" for key, item in value.items()]
    else:
        return json.dumps(value, ensure_ascii=False)
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    return f"{opening}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{closing}"
