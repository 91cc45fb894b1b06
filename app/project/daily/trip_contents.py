"""What a zone's trips bring, in the form in which it is remembered once issued."""

from collections.abc import Sequence
from functools import cache
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from app.project.model.issued import Counts, PickedPart
from solver import Problem
from solver.model.arrays import Ints

_SCRAMBLER = np.uint64(0x9E3779B97F4A7C15)


def _weights(texts: Sequence[str]) -> NDArray[np.uint64]:
    """An odd number for each text, the same on every computer."""
    numbers = np.array([crc32(text.encode()) for text in texts], np.uint64) * _SCRAMBLER
    return np.asarray((numbers ^ (numbers >> np.uint64(29))) | np.uint64(1))


class TripContents:
    """The picks of a problem's first day. Make it once, and ask it for each zone."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._day = problem, problem.days[0]
        self._station_use = cache(self._use_at)
        self.station_places = {station.name: place for place, station in enumerate(problem.stations)}
        # Without a part list, a station's demand may lie in cycles where it has no vehicle.
        ids = [*self._day.vehicles, *[""] * self._day.cycles]
        self._vehicle_weights = _weights([f"{place} {name}" for place, name in enumerate(ids)])

    def _use_at(self, station: int) -> tuple[list[PickedPart], Ints, Ints]:
        """The parts that go by the pick list, what leaves their bins as [part, column], and each column's vehicle."""
        day, line_station = self._day, self._problem.stations[station]
        if day.sequence is None or day.use is None:
            vehicles = np.arange(day.cycles) - (day.shifts[station] if day.shifts else 0)
            part = PickedPart(line_station.name, line_station.part, "", 1)
            return [part], day.demand[station : station + 1].astype(np.int64), vehicles
        own = self._problem.station_parts[station]
        listed = [
            None if own.has_cards(row) else PickedPart(line_station.name, row.number, row.location, row.pack)
            for row in own.item_parts
        ]
        places = {part: place for place, part in enumerate(dict.fromkeys(filter(None, listed)))}
        # Kanban boxes are on no list, and go to a last row that is dropped.
        rows = np.array([places[part] if part else len(places) for part in listed], np.int64)
        use = day.use.stations[station]
        units = use.by_item.grouped(rows, len(places) + 1, use.largest[0])[:-1]
        return list(places), units.astype(np.int64), np.arange(len(day.sequence))

    def of_windows(self, stations: range, bounds: Sequence[int], supplied: Sequence[int]) -> tuple[list[int], Counts]:
        """For the windows between `bounds`: a checksum of the slots of each, and the count of each part in each.

        `supplied` is as in `ZoneRun`.
        """
        orders, counts = np.zeros(len(bounds) - 1, np.uint64), dict[PickedPart, Sequence[int]]()
        for station, first_cycle in zip(stations, supplied or [0] * len(stations), strict=True):
            parts, units, vehicles = self._station_use(station)
            offset = self._day.shifts[station] if self._day.sequence else 0
            columns = (np.maximum(bounds, first_cycle) - offset).clip(0, len(vehicles))
            used = np.zeros((len(parts), len(vehicles) + 1), np.int64)
            np.cumsum(units, axis=1, out=used[:, 1:])
            rows = np.diff(used[:, columns], axis=1).tolist()
            counts.update((part, tuple(row)) for part, row in zip(parts, rows, strict=True) if any(row))
            loose = [place for place, part in enumerate(parts) if part.pack == 1]
            weights = _weights([f"{parts[place].station} {parts[place].number}" for place in loose])
            slots = (weights @ units[loose].astype(np.uint64)) * self._vehicle_weights[vehicles]
            orders += np.diff(np.concatenate([np.zeros(1, np.uint64), slots.cumsum()])[columns])
        return (orders >> np.uint64(32)).tolist(), counts
