"""Edits that come from designing the line side."""

from collections.abc import Mapping
from dataclasses import replace

from app.project.edits.line_edits import unused_name, with_problem, with_stations
from app.project.model.project import Project
from app.words import tr
from solver import Supermarket
from solver.design import Design
from solver.model.racks import Choice


def with_design(project: Project, design: Design) -> Project:
    """The project with a design's bins and packs. A plan that was changed by hand gives way to the design's."""
    return replace(project, problem=design.problem, draft=())


def with_pin(project: Project, choice: Choice, *, pinned: bool) -> Project:
    """The project with one part family pinned to the way it is fed now, or free to switch."""
    rows = set(choice.rows)
    return with_problem(project, parts=[replace(x, pinned=pinned) if x in rows else x for x in project.problem.parts])


def with_racks(project: Project, racks: Mapping[int, float]) -> Project:
    """The project with these racks, by station."""
    stations = enumerate(project.problem.stations)
    return with_stations(project, [replace(x, rack=racks[place]) if place in racks else x for place, x in stations])


def with_supermarket_on(project: Project, point: int, moved: int | None) -> Project:
    """The project with supermarket number `moved`, or with None a new one, on this point of the floor."""
    floor = project.problem.floor
    assert floor is not None
    markets = list(floor.supermarkets)
    if moved is None:
        markets.append(Supermarket(unused_name(tr("Supermarket"), [x.name for x in markets], len(markets) + 1), point))
    else:
        markets[moved] = replace(markets[moved], point=point)
    return with_problem(project, floor=replace(floor, supermarkets=markets))
