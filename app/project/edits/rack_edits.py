"""Fills in racks and other ways for many rows at once. What is filled in is marked as assumed."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from app.project.edits.line_edits import with_problem
from app.project.model.containers import Container
from app.project.model.project import Project
from solver import Part, Problem
from solver.model.checks import MAX_PARTS, thousandths
from solver.model.racks import space_used

_HOUR_S = 3600


def with_racks_from_bins(project: Project, places: Collection[int]) -> Project:
    """Each of these stations gets the rack that its bins just fill, unless somebody has given it one."""
    problem, stations = project.problem, list(project.problem.stations)
    for place in places:
        if (stations[place].rack is None or stations[place].rack_is_assumed) and (space := space_used(problem, place)):
            stations[place] = replace(stations[place], rack=space, rack_is_assumed=True)
    return with_problem(project, stations=stations)


@dataclass(frozen=True)
class OtherWays:
    """A project with other ways filled in, and how many rows were filled, had one typed, or fit no container."""

    project: Project
    filled: int
    typed: int
    unfitting: int


def pieces_in(container: Container, part: Part) -> int:
    """How many of a row's loose pieces a container holds, by their size and by their weight. 0 if neither is known."""
    limits = ((container.inside, part.size), (container.max_kg, part.weight_kg))
    counts = [thousandths(most) // thousandths(each) for most, each in limits if each]
    return min(MAX_PARTS, *counts) if counts else 0


def _hourly_use(problem: Problem, rows: Collection[int]) -> Counter[tuple[str, str]]:
    """The pieces of each of these rows' part numbers that its station fits in a mean hour."""
    places = {(problem.parts[row].station, problem.parts[row].number) for row in rows}
    sequences = [day.sequence for day in problem.days if day.sequence]
    pieces = Counter[tuple[str, str]]()
    for part in problem.parts:
        if not part.left_out and (part.station, part.number) in places:
            takers = sum(int(each.matching(part.rule, problem.rule_signs).sum()) for each in sequences)
            pieces[part.station, part.number] += part.quantity * takers
    hours = sum(map(len, sequences)) * problem.takt_s / _HOUR_S
    return Counter({place: round(count / hours) for place, count in pieces.items()})


def _boxed(part: Part, containers: Sequence[Container], wanted: int) -> Part | None:
    """In the smallest container that holds `wanted` pieces or, if none does, as many as any."""
    packs = {each: pack for each in containers if (pack := pieces_in(each, part)) > 1}
    if not packs:
        return None
    best = min(packs, key=lambda each: (-min(packs[each], wanted), each.size))
    return replace(part, other_pack=packs[best], other_size=best.size, other_is_assumed=True)


def _in_sequence(part: Part) -> Part:
    """A piece takes its share of today's box."""
    return replace(part, other_pack=1, other_size=max(0.001, round(part.size / part.pack, 3)), other_is_assumed=True)


def with_other_ways(project: Project, rows: Collection[int], containers: Sequence[Container]) -> OtherWays:
    """Loose parts among these rows get one of the containers, for an hour's use; boxed parts get the sequence.

    Sizes must be litres. A row that is left out, or whose other way somebody has given, stays as it is.
    """
    problem, parts = project.problem, list(project.problem.parts)
    fed = [row for row in rows if not parts[row].left_out]
    open_rows = [row for row in fed if parts[row].other_pack is None or parts[row].other_is_assumed]
    hourly, filled = _hourly_use(problem, open_rows), 0
    for row in open_rows:
        part = parts[row]
        other = _in_sequence(part) if part.pack > 1 else _boxed(part, containers, hourly[part.station, part.number])
        if other:
            parts[row] = other
            filled += 1
    return OtherWays(with_problem(project, parts=parts), filled, len(fed) - len(open_rows), len(open_rows) - filled)
