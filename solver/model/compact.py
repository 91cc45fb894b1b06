"""Keeps months of demand in little memory: tables as bits, and only the latest of those that were spelled out."""

from collections import deque
from collections.abc import Callable, Hashable
from threading import Lock
from weakref import ref

import numpy as np

from solver.model.arrays import Counts, Floats, Ints

_MOST_BYTES_KEPT = 24_000_000
_FEWEST_KEPT, _MOST_KEPT = 5, 1000  # Five are all the tables of one day, however large.


class BitTable:
    """A table of small whole numbers. It has one row of bits for each binary digit that a row of the table uses."""

    __slots__ = ("_bits", "_columns", "_digits", "_rows")

    def __init__(self, table: Ints) -> None:
        used = np.bitwise_or.reduce(table, axis=1)
        rows, digits = np.nonzero(used[:, None] >> np.arange(int(used.max(initial=0)).bit_length()) & 1)
        self._rows, self._digits = rows.astype(np.int32), digits.astype(np.int8)
        self._bits = np.packbits((table[rows] & (1 << digits[:, None])) > 0, axis=1)
        self._columns = table.shape[1]

    def grouped(self, groups: Ints, count: int, most: int) -> Counts:
        """[group, column]: the sums of the rows, which are each in one of `count` groups. No sum is over `most`."""
        kind = np.min_scalar_type(-most - 1)
        bits = np.unpackbits(self._bits, axis=1, count=self._columns).view(np.int8).astype(kind, copy=False)
        table = np.zeros((count, self._columns), kind)
        for row, group, digit in zip(bits, groups[self._rows].tolist(), self._digits.tolist(), strict=True):
            table[group] += row * (1 << digit) if digit else row
        return table

    def weighted(self, weights: Floats) -> Floats:
        """[sum, column]: sums of the rows, by weights that are given as [sum, row]."""
        bits = np.unpackbits(self._bits, axis=1, count=self._columns)
        return np.asarray(np.ldexp(weights[:, self._rows], self._digits) @ bits.astype(float))


class RecentTables:
    """One owner's tables, each made when it is asked for. The oldest of all owners are dropped to save memory."""

    _lock = Lock()
    _made: deque[tuple["ref[RecentTables]", Hashable, int]] = deque()  # noqa: RUF012
    _bytes = 0

    def __init__(self) -> None:
        self._tables: dict[Hashable, Counts] = {}

    def get(self, key: Hashable, make: Callable[[], Counts]) -> Counts:
        """The table under this key, made anew if it is not at hand."""
        table = self._tables.get(key)
        if table is None:
            table = self._tables[key] = make()
            self._note(key, table.nbytes)
        return table

    def at_hand(self, key: Hashable) -> Counts | None:
        """The table under this key, unless it would have to be made."""
        return self._tables.get(key)

    def _note(self, key: Hashable, size: int) -> None:
        with self._lock:
            made = RecentTables._made
            made.append((ref(self), key, size))
            RecentTables._bytes += size
            while len(made) > _MOST_KEPT or (len(made) > _FEWEST_KEPT and RecentTables._bytes > _MOST_BYTES_KEPT):
                owner, oldest, freed = made.popleft()
                RecentTables._bytes -= freed
                if alive := owner():
                    alive._tables.pop(oldest, None)
