"""The most that one vehicle takes of each part family, from which plans for any sequence take their worst loads."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from solver.model.arrays import Ints
from solver.model.consumption import StationUse, pieces_fitted, unit_measures
from solver.model.days import Day
from solver.model.parts import Measure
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
        rows_alone = [max(quantity for _, quantity in item.fitted) for item in items]
        taken = np.hstack([np.diag(rows_alone), pieces_fitted(items, day.use.sequence, day.use.signs)])
        loose, boxed = _taken_by_vehicle(day, station, taken.astype(np.int64))
        _KNOWN[key] = Most(loose.max(axis=2), boxed.max(axis=1))
    return _KNOWN[key]


def _taken_by_vehicle(day: Day, station: int, pieces: Ints) -> tuple[Ints, Ints]:
    """From pieces as [item, vehicle]: the loose ones as [measure, bin, vehicle], and the boxed as [item, vehicle]."""
    assert day.use
    items = day.use.items[station]
    is_loose = np.array([item.pack == 1 for item in items], bool)
    bins = np.array([item.bin for item in items], np.int64)
    in_bin = (bins == np.arange(bins.max(initial=-1) + 1)[:, None]) & is_loose
    loose = (unit_measures(items)[:, None] * in_bin) @ pieces
    return loose.astype(np.int64), pieces * ~is_loose[:, None]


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
    pieces = pieces_fitted(day.use.items[station], day.use.sequence, day.use.signs)
    (loose, boxed), (bins, items) = _taken_by_vehicle(day, station, pieces), _names(problem, station)
    return dict(zip([*bins, *items], [*loose.swapaxes(0, 1), *boxed[:, None]], strict=True))
