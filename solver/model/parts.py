"""The part list: a row for each part number at a station, and those rows grouped into bins."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple, Self
from weakref import WeakValueDictionary

import numpy as np

from solver.model import checks
from solver.model.arrays import Floats
from solver.model.checks import InputError, shown, thousandths
from solver.model.messages import msg
from solver.model.part_row import Part as Part
from solver.model.rules import Name, RuleError, SignsError, leaves, parse_rule, quoted
from solver.model.sequence import BuildSequence


class Measure(StrEnum):
    """What a load adds up to: units, or thousandths of the cart's capacity, of a kilogram, or of a second."""

    UNITS = "units"
    SPACE = "space"
    WEIGHT = "weight"
    PICKING = "picking"


class PartError(InputError):
    """A row that does not fit the rest of the problem. `row` counts from 0, and `key` is the field at fault."""

    def __init__(self, row: int, part: Part, key: str, cause: str, *, needs_signs: bool = False) -> None:
        place = msg("parts: part {row:d} ({number}), {key}", row=row + 1, number=shown(part.number), key=key)
        super().__init__(place, cause)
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
    periods: tuple[tuple[str, str], ...] = ()  # Each row's first and last day, if any row has one.


class Flow:
    """How a station's items add up. `measures` is [measure, item], of one unit, in the order of `Measure`."""

    def __init__(self, items: Sequence[Item]) -> None:
        of_one_unit = [(1, item.space, item.weight, item.picking) for item in items]
        self.measures: Floats = np.array(of_one_unit, float).reshape(-1, len(Measure)).T
        self.bins = np.array([item.bin for item in items], np.int64)
        self.bin_count = int(self.bins.max(initial=-1)) + 1


class BinShape(NamedTuple):
    """What a bin takes of its rack, in thousandths: for each piece or box that it holds, and for its boxes in use."""

    unit: int
    in_use: tuple[int, ...] = ()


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
    def shapes(self) -> list[BinShape]:
        """The shape of each bin."""
        units = dict.fromkeys(self.bins, 0)
        boxes: dict[str, tuple[str, int]] = {}
        for part in self.parts:
            name, size = self.bin_name(part), thousandths(part.size)
            units[name] = max(units[name], size)
            if part.pack > 1 and size >= boxes.get(part.number, ("", 0))[1]:
                boxes[part.number] = name, size
        in_use: dict[str, list[int]] = {name: [] for name in units}
        for name, size in boxes.values():
            in_use[name].append(size)
        return [BinShape(unit, tuple(in_use[name])) for name, unit in units.items()]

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
        """The part numbers as they flow, ordered by bin."""
        places, items = {family: place for place, family in enumerate(self.bins)}, []
        for alike in self._rows_of_items:
            part, fitted = alike[0], tuple((each.rule, each.quantity) for each in alike)
            weight = thousandths(part.weight_kg) * part.pack
            place = places[self.bin_name(part)]
            is_dated = any(each.is_dated for each in alike)
            periods = tuple((each.valid_from, each.valid_to) for each in alike) if is_dated else ()
            space, picking = thousandths(part.size), thousandths(part.pick_s)
            items.append(Item(place, part.pack, space, weight, picking, fitted, periods))
        return tuple(items)

    @cached_property
    def flow(self) -> Flow:
        """How the items add up, by bin and by measure."""
        return Flow(self.items)

    @property
    def item_parts(self) -> list[Part]:
        """The first row of each item."""
        return [alike[0] for alike in self._rows_of_items]

    @cached_property
    def measures(self) -> frozenset[Measure]:
        """The measures by which these rows differ from a plain count of units."""
        telling = {
            Measure.SPACE: any(part.size != 1 for part in self.parts),
            Measure.WEIGHT: any(part.weight_kg for part in self.parts),
            Measure.PICKING: any(part.pick_s for part in self.parts),
        }
        return frozenset(measure for measure, tells in telling.items() if tells)

    @cached_property
    def restricted(self) -> list[Part]:
        """The rows that only some worker types may carry."""
        return [part for part in self.parts if part.workers]

    def barred_part(self, worker: str) -> Part | None:
        """The first row that this worker type may not carry, if there is one."""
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
        checks.part_rows(len(self))

    def _check_bins(self) -> None:
        firsts: dict[tuple[str, str], Part] = {}
        first_boxes: dict[tuple[str, str], Part] = {}
        for row, part in enumerate(self):
            if part.left_out:
                continue
            if self.kanban and part.pack > 1:
                _check_same_box(row, part, first_boxes.setdefault((part.station, part.number), part))
                continue
            first = firsts.setdefault((part.station, part.bin_name), part)
            if first.bin != part.bin:
                cause = msg(
                    "is {value}, but {part} of the same part family says {other}",
                    value=part.bin,
                    part=shown(first.number),
                    other=first.bin,
                )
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
        """Raises PartError for a row that names a station or a worker type not among these."""
        if unknown := self.by_station.keys() - stations:
            row, part = next((row, x) for row, x in enumerate(self) if x.station in unknown and not x.left_out)
            raise PartError(row, part, "station", msg("the line has no station {name}", name=shown(part.station)))
        for part in (part for each in self.by_station.values() for part in each.restricted):
            if strange := [name for name in part.workers if name not in workers]:
                cause = msg("there is no worker type {name}, only {known}", name=shown(strange[0]), known=list(workers))
                raise PartError(self.index(part), part, "workers", cause)

    @cached_property
    def _dashed_names(self) -> dict[str, dict[str, int]]:
        """For each order of signs under which all rules parse: the unquoted names with a dash, and their rows."""
        return {}

    def check_rules(self, signs: str, sequences: Sequence[BuildSequence]) -> None:
        """Raises PartError for a rule that cannot be read, or has two readings on these sequences."""
        if signs not in self._dashed_names:
            self._dashed_names[signs] = self._parsed(signs)

        def is_known(name: str) -> bool:
            return any(sequence.has_name(name) for sequence in sequences)

        for name, row in self._dashed_names[signs].items():
            if not is_known(name) and all(map(is_known, name.split("-"))):
                cause = msg(
                    "{name} could be the name {quoted}, which no vehicle has, or mean {rule}; "
                    "write one of those, or say that AND binds first",
                    name=name,
                    quoted=quoted(name),
                    rule=name.replace("-", " AND NOT "),
                )
                raise PartError(row, self[row], "rule", cause, needs_signs=True)

    def _parsed(self, signs: str) -> dict[str, int]:
        dashed: dict[str, int] = {}
        for row, part in enumerate(self):
            try:
                tree = None if part.left_out else parse_rule(part.rule, signs)
            except RuleError as error:
                raise PartError(row, part, "rule", error.message, needs_signs=isinstance(error, SignsError)) from None
            for leaf in leaves(tree) if tree and "-" in part.rule else ():
                if isinstance(leaf, Name) and not leaf.quoted and "-" in leaf.text:
                    dashed.setdefault(leaf.text, row)
        return dashed
