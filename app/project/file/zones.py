"""Zones as files and programs see them: stations count from 1, and the worker type goes by name."""

from functools import partial

from app.project.file.records import Json, check_keys, keys_of, read_list
from app.project.model.project import SavedPlan
from solver import Problem, Zone
from solver.model import checks


def zone_content(problem: Problem, zone: Zone) -> Json:
    """A zone as a JSON object."""
    return {
        "first": zone.first + 1,
        "last": zone.last + 1,
        "worker": problem.workers[zone.worker].name,
        "team": zone.team,
        "interval": zone.interval,
    }


def _read_zone(problem: Problem, content: object) -> Zone:
    values = check_keys(content, keys_of(Zone), ["first", "last", "worker", "interval"])
    names = [worker.name for worker in problem.workers]
    first = checks.whole("first", values["first"], 1, len(problem.stations))
    return Zone(
        first - 1,
        checks.whole("last", values["last"], first, len(problem.stations)) - 1,
        names.index(checks.one_of("worker", values["worker"], names)),
        checks.whole("team", values.get("team", 1), 1, checks.MAX_COUNT),
        checks.whole("interval", values["interval"], 1, checks.MAX_COUNT),
    )


def read_zones(problem: Problem, key: str, content: object) -> tuple[Zone, ...]:
    """The zones of a JSON list, which stands under `key`."""
    return read_list(key, "zone", content, partial(_read_zone, problem))


def read_plan(problem: Problem, content: object) -> SavedPlan:
    """A saved plan from its JSON object."""
    values = check_keys(content, keys_of(SavedPlan), keys_of(SavedPlan))
    return SavedPlan(values["name"], read_zones(problem, "zones", values["zones"]))
