"""The plans that a search can try, and what each costs.

A search chooses only the cuts: each zone's first station, ascending, closed by the number of stations. That is the
first layer of the paper's harmony. The second layer, each zone's interval and crew, follows from the zone prices.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import pairwise
from math import inf
from random import Random

import numpy as np

from solver.model.problem import Problem, Zone
from solver.prices import Option

Cuts = tuple[int, ...]


class Space:
    """All ways to cut a line into feasible zones, with their costs and crews."""

    def __init__(self, problem: Problem, options: Sequence[Option]) -> None:
        """Every station must have some feasible zone."""
        self.size = len(problem.stations)
        # [first, stations - 1], with the cheapest crew.
        self.prices = reduce(np.minimum, [option.cost for option in options])
        self._rows: list[Sequence[float]] = [row.data for row in self.prices]
        self._options = options
        self._available = [inf if each.available is None else each.available for each in problem.workers]
        self._is_limited = min(self._available) < inf
        self._crews: dict[tuple[int, int], list[tuple[float, int, int]]] = {}
        # Any part of a feasible zone is feasible, so a zone from `first` may end at any cut up to furthest[first].
        furthest = np.arange(self.size) + np.isfinite(self.prices).sum(axis=1)
        self.furthest: list[int] = furthest.tolist()
        self.nearest: list[int] = furthest.searchsorted(np.arange(self.size + 1)).tolist()
        # Greedy longest zones, from the end: k zones can serve the line from _served_from[k] on.
        self._served_from = [self.size]
        while self._served_from[-1]:
            self._served_from.append(self.nearest[self._served_from[-1]])
        self.fewest_zones = len(self._served_from) - 1
        self.most_zones = max(self.fewest_zones, int(min(self.size, sum(self._available))))
        # One worker too many outweighs any saving.
        dearest = max(float(each.cost.max(initial=0, where=np.isfinite(each.cost))) for each in options)
        self.penalty = (dearest + 1) * self.size

    def zone_cost(self, first: int, end: int) -> float:
        """The cost, with its cheapest crew, of the zone from station `first` to the one before `end`."""
        return self._rows[first][end - first - 1]

    def random_cuts(self, dice: Random) -> Cuts:
        """A feasible plan of any length from the fewest zones to one for each station."""
        cuts = [0]
        for left in range(dice.randint(self.fewest_zones, self.most_zones), 0, -1):
            first = cuts[-1]
            end = first + 1 + int(dice.expovariate(1) * ((self.size - first) / left - 1) + dice.random())
            earliest = self._served_from[min(left - 1, self.fewest_zones)]
            cuts.append(min(max(end, earliest), self.furthest[first], self.size - left + 1))
        return tuple(cuts)

    def repaired(self, cuts: Iterable[int], dice: Random) -> Cuts:
        """Sort the cuts, and split each zone that is too long into as few as will do."""
        furthest, mended, first = self.furthest, [0], 0
        for end in sorted({*cuts, self.size} - {0}):
            while end > furthest[first]:
                first = dice.randint(min(self.nearest[end], furthest[first]), furthest[first])
                mended.append(first)
            mended.append(first := end)
        return tuple(mended)

    def room_to_move(self, cuts: Cuts, index: int) -> range:
        """Where an inner cut can lie with the zones on both sides feasible."""
        before, after = cuts[index - 1], cuts[index + 1]
        return range(max(before + 1, self.nearest[after]), min(after - 1, self.furthest[before]) + 1)

    def cost(self, cuts: Cuts) -> float:
        """The plan's cost, plus `penalty` for each worker that it lacks."""
        if self._is_limited:
            crews, lacking = self._staffed(cuts)
            return sum([crew[0] for crew in crews]) + lacking * self.penalty
        rows = self._rows
        return sum([rows[first][end - first - 1] for first, end in pairwise(cuts)])

    def zones(self, cuts: Cuts) -> tuple[Zone, ...]:
        """The plan that these cuts stand for, with each zone's crew and interval."""
        by_crew = {(option.worker, option.team): option for option in self._options}
        return tuple(
            by_crew[worker, team].zone(first, end - 1)
            for (first, end), (_, worker, team) in zip(pairwise(cuts), self._staffed(cuts)[0], strict=True)
        )

    def _crews_for(self, zone: tuple[int, int]) -> list[tuple[float, int, int]]:
        """Cost, worker type and team, cheapest first."""
        first, end = zone
        priced = [(float(each.cost[first, end - first - 1]), each.worker, each.team) for each in self._options]
        self._crews[zone] = crews = sorted(crew for crew in priced if crew[0] < inf)
        return crews

    def _staffed(self, cuts: Cuts) -> tuple[list[tuple[float, int, int]], float]:
        """Each zone takes its cheapest crew. Where a type runs out, the zones that lose least give it up."""
        offers = [self._crews.get(zone) or self._crews_for(zone) for zone in pairwise(cuts)]
        chosen = [crews[0] for crews in offers]
        spare = list(self._available)
        for _, worker, team in chosen:
            spare[worker] -= team
        if min(spare) < 0:
            changes = [
                (crew[0] - crews[0][0], index, crew)
                for index, crews in enumerate(offers)
                if spare[crews[0][1]] < 0
                for crew in crews[1:]
            ]
            for _, index, crew in sorted(changes):
                (_, held, held_team), (_, worker, team) = chosen[index], crew
                if spare[held] < 0 and (team < held_team if worker == held else team <= spare[worker]):
                    spare[held] += held_team
                    spare[worker] -= team
                    chosen[index] = crew
        return chosen, -sum(count for count in spare if count < 0)
