"""A station's rack: the space that its bins take, and the part families that could be fed the other way."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from solver.model.arrays import Ints
from solver.model.checks import thousandths
from solver.model.parts import BinShape, Part, StationParts
from solver.model.problem import KANBAN, Problem


def bin_shapes(problem: Problem, station: int) -> list[BinShape]:
    """The shape of each of a station's bins. With no part list, a part takes a space of 1."""
    return problem.station_parts[station].shapes if problem.has_part_list else [BinShape(1000)]


def space_used(problem: Problem, station: int) -> float:
    """The space that a station's bins and boxes in use take."""
    sizes = problem.bins[problem.bins_at(station)].tolist()
    shapes = bin_shapes(problem, station)
    return sum(size * shape.unit + sum(shape.in_use) for size, shape in zip(sizes, shapes, strict=True)) / 1000


def overfull_racks(problem: Problem) -> dict[int, float]:
    """The stations whose bins do not fit their rack, each with the space that its bins take."""
    racks = {place: station.rack for place, station in enumerate(problem.stations) if station.rack is not None}
    used = {place: space_used(problem, place) for place in racks}
    return {place: space for place, space in used.items() if space > racks[place]}


def rack_thousandths(problem: Problem) -> Ints:
    """Each station's rack, or -1 where it has none."""
    return np.array([-1 if x.rack is None else thousandths(x.rack) for x in problem.stations], np.int64)


def switched(part: Part) -> Part:
    """The row as fed the other way. The two ways change places, and Other cost its sign."""
    assert part.other_pack is not None and part.other_size is not None
    return replace(
        part,
        pack=part.other_pack,
        size=part.other_size,
        pick_s=part.other_pick_s,
        other_pack=part.pack,
        other_size=part.size,
        other_pick_s=part.pick_s,
        other_cost=-part.other_cost or 0.0,
        container="",  # It named the container of the old way.
    )


@dataclass(frozen=True)
class Choice:
    """A part family that can be fed either way. Families that share a part number at a station make one choice."""

    station: int
    families: tuple[str, ...]
    rows: tuple[Part, ...]

    @property
    def name(self) -> str:
        """The names of its part families."""
        return " + ".join(self.families)

    @property
    def other_cost(self) -> float:
        """What switching adds a day."""
        return sum(part.other_cost for part in self.rows)

    @property
    def is_pinned(self) -> bool:
        """Whether a design must leave it as it is."""
        return any(part.pinned for part in self.rows)


def _linked_families(parts: StationParts) -> list[list[Part]]:
    """The rows by part family. One part number comes to a station in one way, which ties its families together."""
    groups: list[list[Part]] = []
    families: dict[str, list[Part]] = {}
    for part in parts.parts:
        families.setdefault(part.bin_name, []).append(part)
    for rows in families.values():
        numbers = {part.number for part in rows}
        linked = [group for group in groups if any(part.number in numbers for part in group)]
        groups = [group for group in groups if group not in linked]
        groups.append([part for group in (*linked, rows) for part in group])
    return groups


def _has_one_box_a_number(rows: list[Part]) -> bool:
    """A kanban loop has one kind of box."""
    boxes = {(x.number, x.other_pack, x.other_size, x.other_pick_s, x.weight_kg) for x in rows if x.other_pack != 1}
    return len(boxes) == len({box[0] for box in boxes})


def choices(problem: Problem) -> list[Choice]:
    """The part families that can switch, pinned ones included, in line order."""
    found = []
    for place, (station, parts) in enumerate(zip(problem.stations, problem.station_parts, strict=True)):
        if problem.box_supply != KANBAN or station.rack is None or not any(x.other_pack for x in parts.parts):
            continue
        for rows in _linked_families(parts):
            if all(part.other_pack for part in rows) and _has_one_box_a_number(rows):
                found.append(Choice(place, tuple(dict.fromkeys(part.bin_name for part in rows)), tuple(rows)))
    return found


def rows_after(choice: Choice) -> list[Part]:
    """A choice's rows as switched. They get a Bin of 1, on which rows of one bin agree until a design sizes it."""
    return [replace(switched(part), bin=1) for part in choice.rows]


def with_switches(problem: Problem, switches: Collection[Choice]) -> Problem:
    """The problem with these families fed the other way. Their bins are still to be sized."""
    new = {id(old): row for each in switches for old, row in zip(each.rows, rows_after(each), strict=True)}
    return replace(problem, parts=[new.get(id(part), part) for part in problem.parts]) if new else problem
