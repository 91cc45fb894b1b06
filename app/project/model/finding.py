"""Finds stations, parts and vehicles by a few letters."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from heapq import nsmallest

from app.project.model.project import Project
from app.project.model.running_day import RunningDay


class HitKind(Enum):
    """What a search has found."""

    STATION = auto()
    PART = auto()
    VEHICLE = auto()
    RUNNING_VEHICLE = auto()


@dataclass(frozen=True)
class Hit:
    """One thing found. `row` is its place in the line, the part list or the `day`'s sequence."""

    kind: HitKind
    row: int
    name: str
    detail: str
    day: int = 0


def running_days(project: Project) -> list[RunningDay]:
    """All the project's running days, with the current one first."""
    return [each for each in (project.running_day, *project.other_running_days) if each]


def _candidates(project: Project) -> Iterator[tuple[HitKind, int, str, str, int]]:
    problem = project.problem
    for row, station in enumerate(problem.stations):
        yield HitKind.STATION, row, station.name, station.part, 0
    for row, part in enumerate(problem.parts):
        yield HitKind.PART, row, part.number, part.description or part.family, 0
    for index, day in enumerate(problem.days):
        for row, name in enumerate(day.sequence.ids if day.sequence else ()):
            yield HitKind.VEHICLE, row, name, "", index
    for index, running in enumerate(running_days(project)):
        for row, name in enumerate(running.vehicles):
            yield HitKind.RUNNING_VEHICLE, row, name, "", index


def find(project: Project, text: str, most: int = 30) -> list[Hit]:
    """What holds every word of the text. An exact name comes first, then names that begin with the text."""
    sought = text.strip().casefold()
    words = sought.split()
    if not words:
        return []
    found = (each for each in _candidates(project) if words[0] in f"{each[2]} {each[3]}".casefold())
    hits = (Hit(*each) for each in found if all(word in f"{each[2]} {each[3]}".casefold() for word in words[1:]))
    return nsmallest(most, hits, key=lambda x: (x.name.casefold() != sought, not x.name.casefold().startswith(sought)))
