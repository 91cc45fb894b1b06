"""Tables of zones. Row `first`, column `n` stands for the zone of stations first to first + n."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.problem import Floats, Problem, Zone

Crew = tuple[int, int]  # worker type and team size


@dataclass(frozen=True)
class Deliveries:
    """For one crew: each zone's delivery seconds a day (inf: not feasible) and the interval that gives them."""

    seconds: Floats
    interval: NDArray[np.int32]

    @staticmethod
    def empty(stations: int, width: int) -> "Deliveries":
        return Deliveries(np.full((stations, width), np.inf), np.zeros((stations, width), np.int32))

    def with_width(self, width: int) -> "Deliveries":
        copy = Deliveries.empty(len(self.seconds), width)
        shared = min(width, self.seconds.shape[1])
        copy.seconds[:, :shared] = self.seconds[:, :shared]
        copy.interval[:, :shared] = self.interval[:, :shared]
        return copy


@dataclass(frozen=True)
class Option:
    """One way to staff zones, with what each zone then costs."""

    worker: int
    team: int
    cost: Floats
    interval: NDArray[np.int32]

    def zone(self, first: int, last: int) -> Zone:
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
                cost += team * worker.fixed_cost
                options.append(Option(index, team, cost, table.interval))
        return options
