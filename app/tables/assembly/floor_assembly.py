"""Puts the stations of an import on the floor plan."""

from collections.abc import Mapping
from itertools import pairwise
from math import dist
from statistics import median

from app.project import Project
from app.project.edits.floor_layouts import with_floor_through, with_stations_at
from app.tables.basics.findings import Doubt, Finding, Note, about_line
from solver.model.floor import Point

_LONGEST_USUAL_WALK_M = 100


def on_the_floor(project: Project, places: Mapping[str, Point], notes: list[Finding]) -> Project:
    """The project with its stations at these places, which come in line order. Aisles are assumed if it has none."""
    usual = median(dist(*pair) for pair in pairwise(places.values())) if len(places) > 1 else 0
    if usual > _LONGEST_USUAL_WALK_M:
        notes.append(about_line(Doubt.HALL_TOO_LARGE, metres=usual))
    if places and project.problem.floor and project.problem.floor.aisles:
        project = with_stations_at(project, places)
        notes.append(about_line(Note.PLACED, stations=list(places)))
    elif places:
        project = with_floor_through(project, places)
        notes.append(about_line(Doubt.AISLES_ASSUMED))
    if floor := project.problem.floor:
        notes[:] = [note for note in notes if note.kind is not Note.DEFAULT_WALK]
        if unplaced := [station.name for station in project.problem.stations if station.name not in floor.stations]:
            notes.append(about_line(Doubt.NOT_ON_FLOOR, stations=unplaced))
    return project
