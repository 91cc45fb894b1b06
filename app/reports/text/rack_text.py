"""A station's rack, lane by lane, and what changes in it."""

from dataclasses import dataclass

from app.words import say, tr, tr_n, written
from solver import Part, Problem
from solver.model.racks import bin_shapes, overfull_racks, space_used
from solver.model.wording import in_bin, space

_MOST_NAMED = 3


@dataclass(frozen=True)
class Lane:
    """One bin of a rack. It holds `units` pieces or boxes of `unit_space` each, behind its boxes in use."""

    name: str
    description: str
    holds: str
    units: int
    unit_space: float
    boxes_in_use: tuple[float, ...]

    @property
    def title(self) -> str:
        """Its part family or, for a single part, its number and description."""
        return f"{self.name} {self.description}".strip()

    @property
    def space(self) -> float:
        """All that it takes of the rack."""
        return round(self.units * self.unit_space + sum(self.boxes_in_use), 3)


@dataclass(frozen=True)
class Rack:
    """The rack of the station with this index."""

    station: int
    name: str
    size: float
    used: float
    lanes: tuple[Lane, ...]

    @property
    def free(self) -> float:
        """The space that is left. Below 0, the bins do not fit."""
        return round(self.size - self.used, 3)

    @property
    def state(self) -> str:
        """How full it is, in a few words."""
        if self.free < 0:
            return "✕ " + tr("{used} of {size}: {over} too much", used=self.used, size=self.size, over=-self.free)
        return tr("{used} of {size} used", used=self.used, size=self.size)


def lanes_at(problem: Problem, station: int) -> tuple[Lane, ...]:
    """A station's bins, in the order of the part list."""
    parts = problem.station_parts[station]
    rows = {parts.bin_name(part): part for part in reversed(parts.parts)}
    lanes = []
    for index, shape in zip(problem.bins_at(station), bin_shapes(problem, station), strict=True):
        name, units = problem.bin_families[index], int(problem.bins[index])
        is_one_part = name in rows and name != rows[name].family
        lanes.append(
            Lane(
                name or problem.stations[station].part or problem.stations[station].name,
                rows[name].description if is_one_part else "",
                _holds(problem, index, units),
                units,
                shape.unit / 1000,
                tuple(size / 1000 for size in shape.in_use),
            )
        )
    return tuple(lanes)


def _holds(problem: Problem, index: int, units: int) -> str:
    pack = int(problem.card_packs[index])
    if pack:
        return tr_n("{count} box of {pack}", "{count} boxes of {pack}", units, pack=pack)
    return say(in_bin(problem, index, units))


def racks_of(problem: Problem) -> list[Rack]:
    """The racks of the stations that have one."""
    return [
        Rack(place, station.name, station.rack, space_used(problem, place), lanes_at(problem, place))
        for place, station in enumerate(problem.stations)
        if station.rack is not None
    ]


def lane_changes(before: Problem, after: Problem, station: int) -> list[tuple[Lane | None, Lane | None]]:
    """Each lane of a station before and after. A switch ends some lanes and begins others, which have None there."""
    old, new = ({lane.name: lane for lane in lanes_at(problem, station)} for problem in (before, after))
    return [(old.get(name), new.get(name)) for name in new | old]


def way_of(rows: tuple[Part, ...]) -> str:
    """How these rows are fed: in sequence, or in boxes of which pack."""
    packs = sorted({part.pack for part in rows if part.pack > 1})
    if not packs:
        return tr("in sequence")
    if any(part.pack == 1 for part in rows):
        return tr("partly in boxes of {packs:and}", packs=packs)
    return tr("in boxes of {packs:and}", packs=packs)


def rack_warning(problem: Problem) -> str:
    """Says which stations' bins do not fit their racks. Empty if all fit."""
    overfull = overfull_racks(problem)
    said = [
        tr(
            "The bins at {station} take {used}, but its rack has {rack}.",
            station=problem.stations[station].name,
            used=space(problem, used),
            rack=problem.stations[station].rack,
        )
        for station, used in list(overfull.items())[:_MOST_NAMED]
    ]
    if len(overfull) > _MOST_NAMED:
        said.append(tr("In all, {stations} racks are too small for their bins.", stations=len(overfull)))
    return written(said, "sentences")
