"""Tables of zones. Row `first`, column `n` stands for the zone of stations first to first + n."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import Flags, Floats, Ints
from solver.model.problem import Problem, Zone

Crew = tuple[int, int]  # worker type and team size


class Zones:
    """Many zones, as a row for each of `Zone`'s fields."""

    def __init__(self, table: Ints) -> None:
        self.table = table
        self.first, self.last, self.worker, self.team, self.interval = (table[row] for row in range(5))

    @staticmethod
    def of(zones: Sequence[Zone]) -> "Zones":
        """Some zones as one table."""
        return Zones(
            np.array([(x.first, x.last, x.worker, x.team, x.interval) for x in zones], np.int64).reshape(-1, 5).T
        )

    def __len__(self) -> int:
        return len(self.first)

    def only(self, rows: Ints) -> "Zones":
        """The zones at these places."""
        return Zones(self.table[:, rows])

    def listed(self) -> tuple[Zone, ...]:
        """The zones one by one, in line order."""
        return tuple(Zone(*fields) for fields in sorted(self.table.T.tolist()))


@dataclass(frozen=True)
class Deliveries:
    """For one crew: each zone's delivery seconds a day (inf: not feasible) and the interval that gives them.

    No team of the crew's worker type can serve a listed zone at an interval longer than its `ceiling`.
    """

    seconds: Floats
    interval: NDArray[np.int32]
    ceiling: NDArray[np.int32]

    @staticmethod
    def empty(stations: int, width: int) -> "Deliveries":
        """A table for zones of up to `width` stations, none of them feasible yet."""
        return Deliveries(np.full((stations, width), np.inf), *np.zeros((2, stations, width), np.int32))

    def overwrite(self, rows: slice, other: "Deliveries", where: Flags) -> None:
        """Takes some zones that start in these rows from the first rows of `other`, which has the same width."""
        for own, new in (self.seconds, other.seconds), (self.interval, other.interval), (self.ceiling, other.ceiling):
            np.copyto(own[rows], new[: len(where)], where=where)

    def with_width(self, width: int) -> "Deliveries":
        """A copy that is cut or widened to zones of up to `width` stations."""
        copy = Deliveries.empty(len(self.seconds), width)
        shared = min(width, self.seconds.shape[1])
        copy.seconds[:, :shared] = self.seconds[:, :shared]
        copy.interval[:, :shared] = self.interval[:, :shared]
        copy.ceiling[:, :shared] = self.ceiling[:, :shared]
        return copy


@dataclass(frozen=True)
class Option:
    """One way to staff zones, with what each zone then costs."""

    worker: int
    team: int
    cost: Floats
    interval: NDArray[np.int32]

    def zone(self, first: int, last: int) -> Zone:
        """These stations as a zone with this crew, at its cheapest interval."""
        return Zone(first, last, self.worker, self.team, int(self.interval[first, last - first]))


@dataclass(frozen=True)
class ZonePrices:
    """Delivery seconds rather than money, so that a change of wages or rates needs no new pricing.

    A zone is listed under a crew only for intervals at which no smaller team will do.
    `complete` is false if pricing was stopped: what is listed is feasible, but cheaper zones may be missing.
    """

    crews: dict[Crew, Deliveries]
    complete: bool

    @property
    def width(self) -> int:
        """The most stations in a feasible zone."""
        return max((table.seconds.shape[1] for table in self.crews.values()), default=0)

    def lengths(self, stations: int) -> Ints:
        """The most stations in a feasible zone from each station."""
        # A larger team's rows can have holes, where a smaller team is as good.
        furthest = [(np.arange(1, t.interval.shape[1] + 1) * (t.interval > 0)).max(axis=1) for t in self.crews.values()]
        return np.asarray(np.max([np.zeros(stations, np.int64), *furthest], axis=0))

    def with_rows(
        self, rows: range, reaching: int, other: "ZonePrices", stations: int, within: int | None = None
    ) -> "ZonePrices":
        """These prices, but zones that start in `rows` and get to `reaching` come from the first rows of `other`.

        Those that go past the station `within` stay as they are.
        """
        crews = {}
        for crew in self.crews.keys() | other.crews.keys():
            old, new = (
                self.crews.get(crew, Deliveries.empty(stations, 1)),
                other.crews.get(crew, Deliveries.empty(len(rows), 1)),
            )
            width = max(old.seconds.shape[1], new.seconds.shape[1])
            table, new = old.with_width(width), new.with_width(width)
            lasts = np.add.outer(rows, range(width))
            is_new = (lasts >= reaching) & (lasts <= (stations if within is None else within))
            table.overwrite(slice(rows.start, rows.stop), new, is_new)
            crews[crew] = table
        return ZonePrices(crews, other.complete)

    def with_spare_hands(self, most_team: int) -> "ZonePrices":
        """Lists each zone under every larger team too, for plans that must employ a given number."""
        crews = {}
        for worker in {worker for worker, _ in self.crews}:
            table = None
            for team in range(1, most_team + 1):
                if (worker, team) in self.crews:
                    listed = self.crews[worker, team].with_width(self.width)
                    if table:
                        smaller_will_do = table.seconds <= listed.seconds
                        np.copyto(listed.seconds, table.seconds, where=smaller_will_do)
                        np.copyto(listed.interval, table.interval, where=smaller_will_do)
                    table = listed
                if table:
                    crews[worker, team] = table
        return ZonePrices(crews, self.complete)

    def options(self, problem: Problem) -> list[Option]:
        """The crews that the problem has enough workers for, at its costs, all in tables of one width."""
        options = []
        for (index, team), table in sorted(self.crews.items()):
            worker = problem.workers[index]
            if worker.available is None or team <= worker.available:
                width = table.seconds.shape[1]
                cost = np.full((len(table.seconds), self.width), np.inf)
                feasible = np.isfinite(table.seconds)
                np.multiply(table.seconds, problem.cost_per_s, out=cost[:, :width], where=feasible)
                cost += team * problem.wages[index]
                options.append(Option(index, team, cost, table.interval))
        return options
