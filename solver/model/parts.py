"""The part list: a row for each part number at a station, and those rows grouped into bins."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple, Self
from weakref import WeakValueDictionary

from solver.model import checks
from solver.model.checks import MAX_PARTS, InputError, shown, thousandths
from solver.model.messages import msg
from solver.model.rules import Name, RuleError, SignsError, leaves, parse_rule, quoted
from solver.model.sequence import BuildSequence


class Measure(StrEnum):
    """What a load adds up to: units, or thousandths of the cart's capacity, of a kilogram, or of a second."""

    UNITS = "units"
    SPACE = "space"
    WEIGHT = "weight"
    PICKING = "picking"


@dataclass(frozen=True, slots=True)
class Part:
    """A unit is what is handled: a piece or, with a `pack` above 1, a box.

    `bin`, `size` and `pick_s` go by the unit, `quantity` and `weight_kg` by the piece. No `workers` means all.
    """

    station: str
    number: str
    bin: int
    family: str = ""
    rule: str = ""
    quantity: int = 1
    pack: int = 1
    size: float = 1.0
    weight_kg: float = 0.0
    pick_s: float = 0.0
    workers: Sequence[str] = ()
    description: str = ""
    location: str = ""
    container: str = ""
    left_out: bool = False  # Someone else feeds it.
    # How else it could be fed, for a design to choose. `other_cost` is what that adds a day.
    other_pack: int | None = None
    other_size: float | None = None
    other_pick_s: float = 0.0
    other_cost: float = 0.0
    pinned: bool = False  # A design leaves its part family as it is fed now.

    def __post_init__(self) -> None:
        checks.text("station", self.station)
        checks.text("number", self.number)
        for key in ("family", "rule", "description", "location", "container"):
            checks.text(key, getattr(self, key), may_be_empty=True)
        checks.flag("left_out", self.left_out)
        if not isinstance(self.workers, list | tuple):
            raise InputError("workers", f"must be a list of worker types in [ ], not {shown(self.workers)}")
        checks.settle(
            self,
            bin=checks.whole("bin", self.bin, 0, MAX_PARTS),
            quantity=checks.whole("quantity", self.quantity, 0, MAX_PARTS),
            pack=checks.whole("pack", self.pack, 1, MAX_PARTS),
            size=checks.three_decimals("size", self.size, 0, MAX_PARTS),
            weight_kg=checks.three_decimals("weight_kg", self.weight_kg, 0, MAX_PARTS),
            pick_s=checks.seconds("pick_s", self.pick_s),
            workers=tuple(checks.text("workers", name) for name in self.workers),
            other_pick_s=checks.seconds("other_pick_s", self.other_pick_s),
            other_cost=checks.number("other_cost", self.other_cost, -checks.MAX_COST, checks.MAX_COST),
        )
        checks.flag("pinned", self.pinned)
        if self.other_size is not None:
            checks.settle(self, other_size=checks.three_decimals("other_size", self.other_size, 0, MAX_PARTS))
        if self.other_pack is not None:
            checks.settle(self, other_pack=checks.whole("other_pack", self.other_pack, 1, MAX_PARTS))
            if self.other_size is None:
                raise InputError("other_size", msg("is needed where there is an Other pack"))

    @property
    def bin_name(self) -> str:
        """Its part family, or else its own number. For a kanban box, see `StationParts.bin_name`."""
        return self.family or self.number


class PartError(InputError):
    """A row that does not fit the rest of the problem. `row` counts from 0, and `key` is the field at fault."""

    def __init__(self, row: int, part: Part, key: str, cause: str, *, needs_signs: bool = False) -> None:
        super().__init__(f"parts: part {row + 1} ({shown(part.number)}), {key}", cause)
        self.row, self.key = row, key
        self.needs_signs = needs_signs  # Stating `rule_signs` would settle it.


class Item(NamedTuple):
    """One part number at a station, as far as its flow goes. Rows of the same number draw on the same box."""

    bin: int  # Among the station's.
    pack: int
    space: int
    weight: int
    picking: int
    fitted: tuple[tuple[str, int], ...]  # Each row's rule and quantity.


@dataclass(frozen=True)
class StationParts:
    """The rows of one station that are not left out. With `kanban`, each boxed part number has a bin of its own."""

    parts: tuple[Part, ...] = ()
    kanban: bool = False

    def has_cards(self, part: Part) -> bool:
        """Whether this row's boxes come by kanban, so that its Bin counts cards."""
        return self.kanban and part.pack > 1

    @cached_property
    def _loose_families(self) -> set[str]:
        return {part.bin_name for part in self.parts if part.pack == 1}

    def bin_name(self, part: Part) -> str:
        """The name of a row's bin: its part family or, for a kanban box, its part number."""
        if not self.has_cards(part):
            return part.bin_name
        name = part.number
        while name in self._loose_families:
            name = f"{name} ({part.pack})"
        return name

    @cached_property
    def bins(self) -> dict[str, int]:
        """Each bin's size by its name, in the order of the list."""
        return {self.bin_name(part): part.bin for part in self.parts}

    @cached_property
    def card_packs(self) -> list[int]:
        """For each bin, the pieces that one kanban card stands for, or 0 where it has no cards."""
        return list({self.bin_name(part): part.pack if self.has_cards(part) else 0 for part in self.parts}.values())

    @cached_property
    def _rows_of_items(self) -> list[list[Part]]:
        rows = defaultdict(list)
        for part in self.parts:
            rows[self.bin_name(part), part.number, part.pack, part.size, part.weight_kg, part.pick_s].append(part)
        places = {family: place for place, family in enumerate(self.bins)}
        return sorted(rows.values(), key=lambda alike: places[self.bin_name(alike[0])])

    @cached_property
    def items(self) -> tuple[Item, ...]:
        """Ordered by bin."""
        places, items = {family: place for place, family in enumerate(self.bins)}, []
        for alike in self._rows_of_items:
            part, fitted = alike[0], tuple((each.rule, each.quantity) for each in alike)
            weight = thousandths(part.weight_kg) * part.pack
            place = places[self.bin_name(part)]
            items.append(Item(place, part.pack, thousandths(part.size), weight, thousandths(part.pick_s), fitted))
        return tuple(items)

    @property
    def item_parts(self) -> list[Part]:
        """The first row of each item."""
        return [alike[0] for alike in self._rows_of_items]

    @cached_property
    def measures(self) -> frozenset[Measure]:
        telling = {
            Measure.SPACE: any(part.size != 1 for part in self.parts),
            Measure.WEIGHT: any(part.weight_kg for part in self.parts),
            Measure.PICKING: any(part.pick_s for part in self.parts),
        }
        return frozenset(measure for measure, tells in telling.items() if tells)

    @cached_property
    def restricted(self) -> list[Part]:
        return [part for part in self.parts if part.workers]

    def barred_part(self, worker: str) -> Part | None:
        return next((part for part in self.restricted if worker not in part.workers), None)


NO_PARTS = StationParts()
_IN_USE: WeakValueDictionary[tuple[int, ...], StationParts] = WeakValueDictionary()


def _shared_station_parts(parts: tuple[Part, ...], kanban: bool) -> StationParts:
    """An edit leaves most stations with the very same rows, and what was worked out for those is kept."""
    return _IN_USE.setdefault((kanban, *map(id, parts)), StationParts(parts, kanban))


def _check_same_box(row: int, part: Part, first: Part) -> None:
    """One kanban loop has one kind of box."""
    for key in ("bin", "pack", "size", "weight_kg", "pick_s"):
        if getattr(part, key) != getattr(first, key):
            cause = msg(
                "is {value}, but an earlier row of this kanban part at the same station says {earlier}",
                value=getattr(part, key),
                earlier=getattr(first, key),
            )
            raise PartError(row, part, key, cause)


class PartList(tuple[Part, ...]):
    """Remembers its grouping and its checks, so that a change to anything else in a problem stays quick."""

    def __new__(cls, parts: Iterable[Part] = (), kanban: bool = False) -> Self:
        return super().__new__(cls, parts)

    def __init__(self, parts: Iterable[Part] = (), kanban: bool = False) -> None:
        self.kanban = kanban
        if len(self) > checks.MAX_PART_ROWS:
            raise InputError("parts", f"{len(self):,} rows are over the limit of {checks.MAX_PART_ROWS:,} part rows")

    def _check_bins(self) -> None:
        firsts: dict[tuple[str, str], Part] = {}
        first_boxes: dict[tuple[str, str], Part] = {}
        for row, part in enumerate(self):
            if part.left_out:
                continue
            if self.kanban and part.pack > 1:
                _check_same_box(row, part, first_boxes.setdefault((part.station, part.number), part))
            elif (first := firsts.setdefault((part.station, part.bin_name), part)).bin != part.bin:
                cause = f"is {part.bin:,}, but {shown(first.number)} of the same family says {first.bin:,}"
                raise PartError(row, part, "bin", cause)

    @cached_property
    def by_station(self) -> dict[str, StationParts]:
        """The rows by their station's name. Raises PartError if the rows of one bin disagree."""
        self._check_bins()
        rows = defaultdict(list)
        for part in self:
            if not part.left_out:
                rows[part.station].append(part)
        return {station: _shared_station_parts(tuple(parts), self.kanban) for station, parts in rows.items()}

    def check_against(self, stations: Collection[str], workers: Collection[str]) -> None:
        if unknown := self.by_station.keys() - stations:
            row, part = next((row, x) for row, x in enumerate(self) if x.station in unknown and not x.left_out)
            raise PartError(row, part, "station", f"the line has no station {shown(part.station)}")
        for part in (part for each in self.by_station.values() for part in each.restricted):
            if strange := [name for name in part.workers if name not in workers]:
                cause = f"there is no worker type {shown(strange[0])}, only {', '.join(workers)}"
                raise PartError(self.index(part), part, "workers", cause)

    @cached_property
    def _dashed_names(self) -> dict[str, dict[str, int]]:
        """For each order of signs under which all rules parse: the unquoted names with a dash, and their rows."""
        return {}

    def check_rules(self, signs: str, sequences: Sequence[BuildSequence]) -> None:
        if signs not in self._dashed_names:
            self._dashed_names[signs] = self._parsed(signs)

        def is_known(name: str) -> bool:
            return any(sequence.has_name(name) for sequence in sequences)

        for name, row in self._dashed_names[signs].items():
            if not is_known(name) and all(map(is_known, name.split("-"))):
                cause = (
                    f"{name} could be the name {quoted(name)}, which no vehicle has, or mean "
                    f"{name.replace('-', ' AND NOT ')}; write one of those, or say that AND binds first"
                )
                raise PartError(row, self[row], "rule", cause, needs_signs=True)

    def _parsed(self, signs: str) -> dict[str, int]:
        dashed: dict[str, int] = {}
        for row, part in enumerate(self):
            try:
                tree = None if part.left_out else parse_rule(part.rule, signs)
            except RuleError as error:
                raise PartError(row, part, "rule", str(error), needs_signs=isinstance(error, SignsError)) from None
            for leaf in leaves(tree) if tree and "-" in part.rule else ():
                if isinstance(leaf, Name) and not leaf.quoted and "-" in leaf.text:
                    dashed.setdefault(leaf.text, row)
        return dashed
