"""The format version that a project's keys need. The oldest that will do is saved, so that older copies open it."""

from collections.abc import Iterator, Mapping
from typing import Any

from app.project.file.records import Json
from app.project.model.project import Project
from app.project.model.shift import Shift
from solver import Part, Problem, Station, WorkerType
from solver.model.columns import columns_of

VERSION = 3


def _versions(*record_types: type, first: str = "", second: str = "") -> dict[str, int]:
    """Columns and settings declare their own version. The other keys of the first two versions are listed."""
    declared = {key: column.version for each in record_types for key, column in columns_of(each).items()}
    return dict.fromkeys(first.split(), 1) | dict.fromkeys(second.split(), 2) | declared


_RUNNING_DAY = _versions(second="day date stations zones from_cycle warnings warnings_read")
_ZONE_RUN = _versions(second="first last team interval starts kept repick")
_DAY = _versions(first="name demand vehicles shifts", second="sequence")
_SEQUENCE = _versions(second="titles columns vehicles")
# By the path to the objects that have them. Any key that is not here needs the newest version.
_KEY_VERSIONS: Mapping[str, Mapping[str, int]] = {
    "": _versions(
        Project,
        Problem,
        first="format version search shift locks plans draft stations workers days",
        second="parts usage floor assumed running_day other_running_days",
    ),
    "stations": _versions(Station),
    "workers": _versions(WorkerType),
    "parts": _versions(Part),
    "shift": _versions(Shift),
    "days": _DAY,
    "days.sequence": _SEQUENCE,
    "plans": _versions(first="name zones"),
    "assumed": _versions(second="key value worker"),
    "floor": _versions(second="points aisles supermarkets stations picture"),
    "running_day": _RUNNING_DAY,
    "running_day.day": _DAY,
    "running_day.day.sequence": _SEQUENCE,
    "running_day.zones": _ZONE_RUN,
    "other_running_days": _RUNNING_DAY,
    "other_running_days.day": _DAY,
    "other_running_days.day.sequence": _SEQUENCE,
    "other_running_days.zones": _ZONE_RUN,
}


def _objects(content: Any, path: list[str]) -> Iterator[Json]:
    if isinstance(content, list):
        for each in content:
            yield from _objects(each, path)
    elif not path:
        yield content
    elif path[0] in content:
        yield from _objects(content[path[0]], path[1:])


def least_version(content: Json) -> int:
    """The oldest format version that has all the keys of this project file."""
    needed = 1
    for path, versions in _KEY_VERSIONS.items():
        keys = set[str]().union(*_objects(content, path.split(".") if path else []))
        needed = max([needed, *(versions.get(key, VERSION) for key in keys)])
    return needed
