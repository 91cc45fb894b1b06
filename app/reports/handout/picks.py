"""What to pick for a trip: each family's rack in slot order, and the boxes. Pages, sheets and screens draw on this."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, takewhile
from typing import NamedTuple

import numpy as np

from solver import Part, Problem, Zone
from solver.model.arrays import Counts
from solver.model.consumption import units_taken


@dataclass(frozen=True, eq=False)
class Article:
    """A part number at a station.

    `telling` is the stretch of its number, and `variant` that of its description, in which its family's parts differ.
    """

    number: str
    description: str = ""
    location: str = ""
    container: str = ""
    pack: int = 1
    telling: range = range(0)
    variant: str = ""


class Pick(NamedTuple):
    """The pieces of one part for one vehicle. `vehicle` is empty where the day has no ids."""

    slot: int
    article: Article
    pieces: int
    cycle: int
    vehicle: str


class Run(NamedTuple):
    """Slots in a row that get the same."""

    first: Pick
    last: Pick


class Batch(NamedTuple):
    """All that a rack gets of one part, where each slot gets the same `pieces`."""

    article: Article
    pieces: int
    slots: list[range]


@dataclass(frozen=True)
class Rack:
    """A family's sequenced parts on one trip. Each vehicle that takes any has a slot, counted from 1 in build order."""

    station: int
    family: str
    picks: list[Pick]

    @cached_property
    def runs(self) -> list[Run]:
        """The picks with repeats collapsed. Slots that hold several parts are repeats only if all of them are."""
        runs: list[Run] = []
        slots = (list(picks) for _, picks in groupby(self.picks, lambda pick: pick.slot))
        for _, alike in groupby(slots, lambda picks: [(pick.article, pick.pieces) for pick in picks]):
            first, *others = alike
            runs += map(Run, first, others[-1] if others else first)
        return runs

    @property
    def batches(self) -> list[Batch]:
        """The picks part by part, in the order of their first slots."""
        found: dict[tuple[Article, int], list[range]] = {}
        for pick in self.picks:
            slots = found.setdefault((pick.article, pick.pieces), [])
            first = slots.pop().start if slots and slots[-1].stop == pick.slot else pick.slot
            slots.append(range(first, pick.slot + 1))
        return [Batch(*key, slots) for key, slots in found.items()]


class Boxes(NamedTuple):
    """The boxes of one part on one trip: a forecast, since nobody knows how full the box in use is."""

    station: int
    family: str
    article: Article
    boxes: int


@dataclass(frozen=True)
class PickList:
    """What one trip brings. Racks and boxes go stop by stop, and family by family."""

    racks: list[Rack]
    boxes: list[Boxes]


class _Family:
    """One bin's withdrawals over a day. `units` is [article, cycle - shift]."""

    def __init__(self, station: int, name: str, articles: Sequence[Article], units: Counts, shift: int) -> None:
        self.station, self.name, self.articles = station, name, articles
        self.boxed = [article for article in articles if article.pack > 1]
        places, rows = np.nonzero(units.T)
        self._cycles: list[int] = (places + shift).tolist()
        self._taken = list(
            zip(self._cycles, [articles[x] for x in rows.tolist()], units[rows, places].tolist(), strict=True)
        )

    def taken(self, cycles: range) -> list[tuple[int, Article, int]]:
        """Cycle, article and units, in build order."""
        return self._taken[bisect_left(self._cycles, cycles.start) : bisect_left(self._cycles, cycles.stop)]


class ZonePicks:
    """One zone on one day. Make it once, and ask it for each trip.

    `supplied` has, for each station, the cycle up to which other zones brought its parts.
    """

    def __init__(self, problem: Problem, zone: Zone, day: int, supplied: Sequence[int] = ()) -> None:
        self._supplied = dict(zip(zone.stations, supplied, strict=False))
        self._day = problem.days[day]
        self._families = [family for station in zone.stations for family in _families(problem, station, day)]

    @property
    def articles(self) -> list[Article]:
        """Every part number of the zone, stop by stop."""
        return [article for family in self._families for article in family.articles]

    def pick_list(self, cycles: range) -> PickList:
        """What the trip for these cycles brings."""
        found, vehicle_at = PickList([], []), self._day.vehicle_at
        for family in self._families:
            picks: list[Pick] = []
            boxes, slot, slot_cycle = dict.fromkeys(family.boxed, 0), 0, -1
            first = max(cycles.start, self._supplied.get(family.station, 0))
            for cycle, article, units in family.taken(range(first, cycles.stop)):
                if article.pack > 1:
                    boxes[article] += units
                else:
                    slot, slot_cycle = slot + (cycle != slot_cycle), cycle
                    picks.append(Pick(slot, article, units, cycle, vehicle_at(family.station, cycle)))
            if picks:
                found.racks.append(Rack(family.station, family.name, picks))
            if boxes:
                found.boxes.extend(Boxes(family.station, family.name, *each) for each in boxes.items() if each[1])
        return found


def _families(problem: Problem, station: int, day: int) -> Iterator[_Family]:
    """Without a part list, a station has one nameless family of one part."""
    today, parts = problem.days[day], problem.station_parts[station]
    if today.sequence is None:
        yield _Family(station, "", [Article(problem.stations[station].part)], today.demand[station : station + 1], 0)
        return
    units, rows = units_taken(parts.items, today.sequence, problem.rule_signs), parts.item_parts
    for name, group in groupby(range(len(rows)), lambda row: rows[row].bin_name):
        members = list(group)
        yield _Family(station, name, _articles([rows[x] for x in members]), units[members], today.shifts[station])


def _articles(parts: Sequence[Part]) -> list[Article]:
    numbers = _differing([part.number for part in parts])
    words = [part.description.split() for part in parts]
    variants = _differing([[word.rstrip(",;") for word in each] for each in words])
    return [
        Article(
            *(part.number, part.description, part.location, part.container, part.pack),
            telling=telling,
            variant=" ".join(said[variant.start : variant.stop]).rstrip(",;") or part.description,
        )
        for part, telling, said, variant in zip(parts, numbers, words, variants, strict=True)
    ]


def shared_length(texts: Sequence[Sequence[str]]) -> int:
    """How many letters, or words, all of them start with."""
    return sum(1 for _ in takewhile(lambda column: len(set(column)) == 1, zip(*texts, strict=False)))


def _differing(texts: Sequence[Sequence[str]]) -> list[range]:
    """What is left of each, without the start and the end that all share."""
    start = shared_length(texts)
    end = shared_length([text[start:][::-1] for text in texts])
    return [range(start, len(text) - end) for text in texts]
