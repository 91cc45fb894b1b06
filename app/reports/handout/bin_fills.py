"""How full a station's bins get under a plan."""

from collections.abc import Sequence
from typing import NamedTuple

from solver import Plan, Problem, ZoneFigures


class BinFill(NamedTuple):
    """One bin, the most that it ever holds, and its size."""

    bin: int  # As in `Problem.bins`.
    family: str
    peak: int
    size: int

    @property
    def share(self) -> float:
        """The peak as a share of the size."""
        if self.size:
            return self.peak / self.size
        return float("inf") if self.peak else 0

    @property
    def tightness(self) -> tuple[float, int]:
        """Of two bins that get equally full, the smaller is the tighter."""
        return self.share, -self.size


def zone_fills(problem: Problem, figures: ZoneFigures, station: int) -> list[BinFill]:
    """The fills of a station's bins, from the figures of its zone."""
    first = problem.bins_at(figures.zone.first).start
    return [
        BinFill(x, problem.bin_families[x], figures.bin_peaks[x - first], int(problem.bins[x]))
        for x in problem.bins_at(station)
    ]


def station_fills(problem: Problem, plan: Plan | None, station: int) -> list[BinFill]:
    """The fills of a station's bins under a plan. With no plan, every peak is 0."""
    if plan:
        return zone_fills(problem, plan.figures[plan.zone_at(station)], station)
    return [BinFill(x, problem.bin_families[x], 0, int(problem.bins[x])) for x in problem.bins_at(station)]


def tightest(fills: Sequence[BinFill]) -> BinFill | None:
    """The bin that gets fullest, or None if there is no bin."""
    return max(fills, key=lambda fill: fill.tightness, default=None)
