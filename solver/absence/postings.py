"""Every way to staff a zone from those who are there, with the stations that would be new to them.

A worker can stay near home in only one new zone. So a path's nodes are pairs: a station, and how many workers of that
station's old zone are taken already.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.model.arrays import Ints
from solver.model.problem import Zone


@dataclass(frozen=True)
class Home:
    """A zone as it is staffed so far: its whole `crew`, and those of them who are `present`."""

    zone: Zone
    crew: tuple[str, ...]
    present: tuple[str, ...]


class Posting(NamedTuple):
    """Stations `first` to `last` for a team, of which `stand_ins` come from outside.

    `homes` has the old zone of each member who keeps some stations, and `new_stations` sums over the other members
    and these the stations that they did not serve before. `taken` is the second half of the nodes at both ends.
    """

    first: int
    last: int
    worker: int
    team: int
    stand_ins: int
    homes: tuple[int, ...]
    new_stations: int
    taken: tuple[int, int] = (0, 0)
    is_as_before: bool = False


def as_before(homes: Sequence[Home]) -> Iterator[Posting]:
    """The old zones, with a stand-in for each worker who is off."""
    for index, home in enumerate(homes):
        zone, here = home.zone, len(home.present)
        yield Posting(zone.first, zone.last, zone.worker, zone.team, zone.team - here, (index,) * here, 0, (0, 0), True)


def postings(homes: Sequence[Home], reaches: Mapping[tuple[int, int], Ints], stand_ins: int) -> Iterator[Posting]:
    """Those with exactly so many stand-ins. `reaches` has, by worker type and team, how far each zone gets."""
    home_of = [index for index, home in enumerate(homes) for _ in home.zone.stations]
    for (worker, team), furthest in reaches.items():
        for first, reach in enumerate(furthest.tolist() if team >= stand_ins else ()):
            head = homes[home_of[first]]
            for taken in range(len(head.present) + 1 if first > head.zone.first else 1):
                for last in range(first, reach + 1):
                    bare = Posting(first, last, worker, team, stand_ins, (), 0, (taken, 0))
                    yield from _staffed(bare, homes, range(home_of[first], home_of[last] + 1))


def _staffed(bare: Posting, homes: Sequence[Home], overlapped: range) -> Iterator[Posting]:
    """Members who keep most stations come first. Those of an old zone that goes on may be left for the next zone."""
    first, last, taken = bare.first, bare.last, bare.taken[0]
    ending, going_on = list[tuple[int, int]](), list[tuple[int, int]]()
    for index in overlapped:
        zone = homes[index].zone
        if zone.worker == bare.worker:
            kept = min(last, zone.last) - max(first, zone.first) + 1
            free = len(homes[index].present) - (taken if index == overlapped[0] else 0)
            (going_on if zone.last > last else ending).extend([(kept, index)] * free)
    ending.sort(reverse=True)
    places = bare.team - bare.stand_ins
    still_taken = taken if len(overlapped) == 1 and homes[overlapped[0]].zone.last > last else 0
    for count in range(min(places, len(going_on)) + 1):
        members = ending[: places - count] + going_on[:count]
        new_stations = places * (last - first + 1) - sum(kept for kept, _ in members)
        own = tuple(sorted(index for _, index in members))
        yield Posting(*bare[:5], own, new_stations, (taken, still_taken + count))
