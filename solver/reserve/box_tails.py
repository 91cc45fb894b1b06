"""A close bound on the chance that one trip with boxes comes to too much. It takes some milliseconds for each trip.

Given the window's vehicles, parts open their boxes independently: x packs' worth of pieces open floor(x) boxes, and one
more with chance frac(x). So parts depend on each other only through the vehicles, and a part that every vehicle takes
alike depends on nothing. There are two proven ways to deal with the others, and the lower bound counts.

- For a lumpy load, which a few large boxes decide: the parts whose demand matters most form a group, within which the
  joint distribution is exact. Two groups are joined by the Cauchy-Schwarz inequality, E[f g]² <= E[f²] E[g²], for each
  count of boxes. Every other part is taken to meet its largest demand, which can only raise the load.
- For a smooth load, of many small terms: Chernoff's bound, but only for the parts whose demand varies.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.model.arrays import Flags, Floats, Ints
from solver.reserve.tails import box_lines

# Loads are rounded up to a grid of at most so many steps.
_STEPS = 2048
# The most combinations of demand that one group may have, and of boxes.
_MOST_CELLS, _MOST_OUTCOMES = 2**15, 2**8
# Chernoff's θ is tried at these multiples of what would suit a normal distribution.
_THETAS = 2 ** np.arange(-1.5, 2.1, 0.25)
_FLOAT_SLACK = 1 + 1e-6


@dataclass(frozen=True)
class Trip:
    """The parts of one window. Part i meets the vehicles in places `firsts[i]` up to `ends[i]`.

    `pieces` is [part, kind of vehicle], and `shares` says how common each kind is. A piece or box adds its `values`.
    """

    pieces: Ints
    shares: Floats
    packs: Ints
    values: Ints
    firsts: Ints
    ends: Ints

    @cached_property
    def _largest(self) -> Ints:
        return np.asarray(self.pieces.max(axis=1) * (self.ends - self.firsts))

    @cached_property
    def _expected(self) -> Floats:
        """In packs."""
        return np.asarray(self.pieces @ self.shares * (self.ends - self.firsts) / self.packs)

    @cached_property
    def _varies(self) -> Flags:
        return np.asarray(np.ptp(self.pieces, axis=1) > 0)

    def chance_over(self, most: int) -> float:
        """A proven bound on the chance that the trip's values add up to more than `most`."""
        bound = self._smooth_bound(most)
        excess = self.values * (self._largest / self.packs - self._expected) * self._varies
        groups = self._groups(np.argsort(-excess, kind="stable")[: np.count_nonzero(excess)])
        for count in range(len(groups) + 1):
            at_largest = np.ones(len(excess), bool)
            at_largest[[part for group in groups[:count] for part in group]] = False
            # Otherwise the parts at their largest use up too much of the room for this way to win.
            if 2 * excess[at_largest].sum() <= most - self.values @ self._expected and (count or not groups):
                bound = min(bound, self._lumpy_bound(groups[:count], at_largest, most))
        return min(1.0, bound * _FLOAT_SLACK)

    def _steady_tail(self, parts: Flags, most: int) -> tuple[int, int, Floats]:
        """For these parts at their largest demand: the room that is surely left, a step, and for each number of steps
        the chance that their further boxes take more."""
        sure, rest = np.divmod(self._largest[parts], self.packs[parts])
        room = most - int(sure @ self.values[parts])
        step = max(1, -(-(room + 1) // _STEPS))
        over = np.zeros(max(room, 0) // step + 1)
        sizes, chances = -(-self.values[parts] // step), rest / self.packs[parts]
        for size, chance in zip(sizes[rest > 0].tolist(), chances[rest > 0].tolist(), strict=True):
            shifted = np.concatenate([np.ones(min(size, len(over))), over[:-size]])
            over = (1 - chance) * over + chance * shifted
        return room, step, over

    def _smooth_bound(self, most: int) -> float:
        """The steady parts' tail, as a function of the others' load s, lies under A exp(θ s) for the least such A."""
        varies = self._varies
        room, step, over = self._steady_tail(~varies, most)
        if room < 0 or not varies.any():
            return 1.0
        pieces, packs, values = self.pieces[varies], self.packs[varies], self.values[varies]
        firsts, ends = self.firsts[varies], self.ends[varies]
        spread = self.values**2 @ np.minimum(self._expected, np.where(self.packs > 1, 0.2, np.inf))
        thetas = _THETAS[:, None] * max(most + 1 - self.values @ self._expected, 1) / spread
        offsets, slopes = box_lines(thetas * values, self._expected[varies], self._largest[varies] <= packs)
        offsets, slopes = offsets * (packs > 1), np.where(packs > 1, slopes / packs, thetas * values)
        logs = offsets.sum(axis=1)
        for vehicles, met in _runs(firsts, ends):
            exponents = slopes[:, met] @ pieces[met]
            tops = exponents.max(axis=1)
            logs += vehicles * (tops + np.log(np.exp(exponents - tops[:, None]) @ self.shares))
        # Each chance of the steady parts goes with the least load of the others at which it applies.
        chances = np.append(1, over)
        loads = np.maximum(0, room + 1 - step * np.arange(len(chances)))
        telling = np.diff(chances, prepend=2) < 0  # Along a flat stretch, the last counts.
        last = np.append(np.flatnonzero(telling)[1:], len(chances)) - 1
        last = last[chances[last] > 0]
        logs += (np.log(chances[last]) - thetas * loads[last]).max(axis=1)
        return float(np.exp(min(0, logs.min())))

    def _groups(self, parts: Ints) -> list[list[int]]:
        """At most two, of the first of these parts that fit."""
        demands = self._largest[parts] // np.gcd.reduce(self.pieces[parts], axis=1) + 1
        boxes = -(-self._largest[parts] // self.packs[parts]) + 1
        waiting, groups = list(zip(parts.tolist(), demands.tolist(), boxes.tolist(), strict=True)), []
        for _ in range(2):
            group, cells, outcomes = list[int](), 1, 1
            for part, own_cells, own_outcomes in waiting:
                if cells * own_cells <= _MOST_CELLS and outcomes * own_outcomes <= _MOST_OUTCOMES:
                    group.append(part)
                    cells, outcomes = cells * own_cells, outcomes * own_outcomes
            waiting = [each for each in waiting if each[0] not in group]
            groups.append(group)
        return [group for group in groups if group]

    def _lumpy_bound(self, groups: list[list[int]], at_largest: Flags, most: int) -> float:
        room, step, over = self._steady_tail(at_largest, most)
        loads, weights = np.zeros(1, np.int64), np.ones(1)
        for group in groups:
            own_loads, own_weights = self._outcomes(group, len(groups))
            loads, weights = np.add.outer(loads, own_loads).ravel(), np.outer(weights, own_weights).ravel()
        left = (room - loads) // step
        return float(weights @ np.where(left < 0, 1, over[left.clip(0)]))

    def _outcomes(self, group: list[int], power: int) -> tuple[Ints, Floats]:
        """For each count of the group's boxes: its load and E[f^power]^(1/power) of its chance f given the vehicles."""
        steps, table = self._joint_demand(tuple(group))
        loads = np.zeros(1, np.int64)
        for part, step, size in zip(group, steps.tolist(), table.shape, strict=True):
            packs_worth = np.arange(size) * step / self.packs[part]
            boxes = np.arange(-(-self._largest[part] // self.packs[part]) + 1)
            chances = np.maximum(0, 1 - np.abs(packs_worth[:, None] - boxes))
            table = table.reshape(size, -1).T @ chances**power
            loads = np.add.outer(loads, boxes * self.values[part]).ravel()
        return loads, table.ravel() ** (1 / power)

    @cached_property
    def _joint_demands(self) -> dict[tuple[int, ...], tuple[Ints, Floats]]:
        return {}

    def _joint_demand(self, group: tuple[int, ...]) -> tuple[Ints, Floats]:
        """Each part's step in pieces, and the chance of every combination of steps, with an axis for each part."""
        if group not in self._joint_demands:
            parts = list(group)
            steps = np.gcd.reduce(self.pieces[parts], axis=1)
            counts, shape = self.pieces[parts] // steps[:, None], self._largest[parts] // steps + 1
            # In the flat table, a vehicle is one move, and no axis can run over into the next.
            strides, table = np.append(np.cumprod(shape[:0:-1])[::-1], 1), np.ones(1)
            for vehicles, met in _runs(self.firsts[parts], self.ends[parts]):
                shares = np.bincount(strides[met] @ counts[met], self.shares)
                moves = np.flatnonzero(shares).tolist()
                for _ in range(vehicles):
                    longer = np.zeros(len(table) + moves[-1])
                    for move in moves:
                        longer[move : move + len(table)] += shares[move] * table
                    table = longer
            self._joint_demands[group] = steps, np.append(table, np.zeros(shape.prod() - len(table))).reshape(shape)
        return self._joint_demands[group]


def _runs(firsts: Ints, ends: Ints) -> list[tuple[int, Flags]]:
    """Runs of vehicles that meet the same parts: how many there are in each, and those parts."""
    edges = sorted({*firsts.tolist(), *ends.tolist()})
    return [(end - start, (firsts <= start) & (start < ends)) for start, end in pairwise(edges)]
