"""The most that one vehicle takes of each part family, from which plans for any sequence take their worst loads."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from solver.model.arrays import Ints
from solver.model.consumption import StationUse, pieces_fitted
from solver.model.days import Day
from solver.model.parts import Item, Measure
from solver.model.problem import Problem


@dataclass(frozen=True)
class Most:
    """The most that one vehicle takes at a station.

    `loose` is [measure, bin], of the rows that come piece by piece, with the measures in the order of `Measure`.
    `boxed` has the pieces of each of the station's items, and 0 for a loose one.
    """

    loose: Ints
    boxed: Ints


# A station's use of a day outlives every edit to the rest of the line, and so does its most.
_KNOWN: WeakKeyDictionary[StationUse, Most] = WeakKeyDictionary()


def most_at(problem: Problem, station: int) -> Most:
    """The largest over the vehicles of all planning days, and over each row of the part list taken alone."""
    by_day = [_most_on(day, station) for day in problem.days]
    if len(by_day) == 1:
        return by_day[0]
    return Most(np.max([each.loose for each in by_day], axis=0), np.max([each.boxed for each in by_day], axis=0))


def _most_on(day: Day, station: int) -> Most:
    if day.use is None:
        largest = int(day.demand[station].max())
        return Most(np.array([[largest], [1000 * largest], [0], [0]]), np.zeros(0, np.int64))
    key = day.use.stations[station]
    if key not in _KNOWN:
        items = day.use.items[station]
        pieces = pieces_fitted(items, day.use.sequence, day.use.signs)
        rows_alone = np.array([max(quantity for _, quantity in item.fitted) for item in items], np.int64)
        loose = np.zeros((len(Measure), key.flow.bin_count), np.int64)
        for index, rows in _loose_rows(items).items():
            measures = key.flow.measures[:, rows]
            loose[:, index] = np.maximum(
                (measures @ pieces[rows]).max(axis=1), (measures * rows_alone[rows]).max(axis=1)
            )
        is_boxed = np.array([item.pack > 1 for item in items], bool)
        _KNOWN[key] = Most(loose, np.maximum(pieces.max(axis=1), rows_alone) * is_boxed)
    return _KNOWN[key]


def _loose_rows(items: Sequence[Item]) -> dict[int, list[int]]:
    """By bin, the places of the items that come piece by piece."""
    rows = defaultdict(list)
    for row, item in enumerate(items):
        if item.pack == 1:
            rows[item.bin].append(row)
    return rows


@dataclass(frozen=True)
class OverMost:
    """A vehicle that takes more of a part family than any plan for any sequence allowed for.

    `vehicle` is its place in the day's sequence or, with a bare demand table, its cycle. `taken` and `most` are by
    `measure`, in thousandths unless that is units. For a boxed part they are pieces, and `family` is its number.
    """

    station: int
    family: str
    vehicle: int
    measure: Measure
    taken: int
    most: int


def over_most(planned: Problem, today: Problem, day: int = 0) -> tuple[OverMost, ...]:
    """For each family, the first vehicle of a day of `today` that takes more than its most in `planned`.

    Stations, families and boxed parts are matched by name. One that `planned` lacks has a most of 0.
    """
    places = {station.name: place for place, station in enumerate(planned.stations)}
    found = []
    for station, each in enumerate(today.stations):
        known = _named_mosts(planned, places[each.name]) if each.name in places else {}
        for name, taken in _named_takings(today, today.days[day], station).items():
            most = known.get(name, np.zeros(len(taken), np.int64))
            vehicles, measures = np.nonzero(most < taken.T)
            if len(vehicles):
                vehicle, row = int(vehicles[0]), int(measures[0])
                amounts = int(taken[row, vehicle]), int(most[row])
                found.append(OverMost(station, name[-1], vehicle, list(Measure)[row], *amounts))
    return tuple(found)


def _names(problem: Problem, station: int) -> tuple[list[tuple[str, ...]], list[tuple[str, ...]]]:
    """Of a station's bins, and of its items."""
    parts = problem.station_parts[station]
    families = [problem.bin_families[index] for index in problem.bins_at(station)]
    return [(family,) for family in families], [(parts.bin_name(x), x.number) for x in parts.item_parts]


def _named_mosts(problem: Problem, station: int) -> dict[tuple[str, ...], Ints]:
    most, (bins, items) = most_at(problem, station), _names(problem, station)
    return dict(zip([*bins, *items], [*most.loose.T, *most.boxed[:, None]], strict=True))


def _named_takings(problem: Problem, day: Day, station: int) -> dict[tuple[str, ...], Ints]:
    """Each as [measure, vehicle]."""
    if day.use is None:
        return {("",): np.outer([1, 1000, 0, 0], day.demand[station].astype(np.int64))}
    items, (bin_names, item_names) = day.use.items[station], _names(problem, station)
    pieces, measures = pieces_fitted(items, day.use.sequence, day.use.signs), day.use.stations[station].flow.measures
    loose = {
        bin_names[x]: (measures[:, rows] @ pieces[rows]).astype(np.int64) for x, rows in _loose_rows(items).items()
    }
    return loose | {item_names[row]: pieces[row : row + 1] for row, item in enumerate(items) if item.pack > 1}
