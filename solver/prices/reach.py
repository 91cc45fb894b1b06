"""How far a zone can reach at best. One that fails a rule on average over a day's windows fails it in one of them."""

from collections.abc import Sequence

import numpy as np

from solver.model.arrays import Flags, Ints
from solver.model.checks import MAX_CYCLES
from solver.model.problem import Problem
from solver.prices.carrier import Carrier
from solver.prices.sums import LineSums


def last_before(blocked: Flags) -> Ints:
    """[..., first]: the station before the next blocked one."""
    count = blocked.shape[-1]
    return np.asarray(
        np.minimum.accumulate(np.where(blocked, np.arange(count), count)[..., ::-1], axis=-1)[..., ::-1] - 1
    )


def _windows_for_bins(problem: Problem, sums: LineSums) -> Ints:
    """[day, station]: the fewest windows in which its bins can take the day."""
    totals, sizes = sums.stocks.sums.totals, sums.stocks.sizes
    by_bin = np.where(sizes > 0, -(-totals // np.maximum(sizes, 1)), (totals > 0) * (MAX_CYCLES + 1))
    if not problem.has_part_list:
        return by_bin
    needed = np.zeros((len(problem.stations), len(totals)), np.int64)
    np.maximum.at(needed, sums.stocks.stations, by_bin.T)
    return needed.T


def reach_on_average(problem: Problem, sums: LineSums, carrier: Carrier, runs: Sequence[Ints]) -> Ints:
    """[band, first]: a station that no feasible zone passes."""
    count = len(problem.stations)
    stations = np.arange(count)
    section_ends = np.sort([*problem.section_starts, *np.flatnonzero(np.diff(carrier.walks.islands)) + 1, count])
    within = np.minimum(section_ends[section_ends.searchsorted(stations, "right")] - 1, last_before(carrier.barred))
    reach = np.tile(within, (len(runs), 1))
    shortest, longest = np.array([(run[-1], run[0]) for run in runs]).T
    rising_ms = (carrier.walks.rising_ms + carrier.stop_ms * stations).astype(float)
    least_ms = carrier.handling_ms + carrier.stop_ms + carrier.walks.least_ms
    limits_ms = carrier.allowance_us / 1000 * problem.max_team * longest - least_ms
    by_day = zip(sums.cycles.tolist(), _windows_for_bins(problem, sums), carrier.picking_ms(sums), strict=True)
    for day, (cycles, windows_for_bins, picking_ms) in enumerate(by_day):
        windows = -(-cycles // shortest)[:, None]
        np.minimum(reach, last_before(windows_for_bins > windows), out=reach)
        for measure, most in carrier.limits.items():
            before = sums.of(measure).totals_before[day]
            np.minimum(reach, before.searchsorted(before[:-1] + most * windows, "right") - 2, out=reach)
        # A zone with no demand makes no trip, however far it stretches.
        idle_until = (before := sums.units.totals_before[day]).searchsorted(before[:-1], "right") - 2
        # A shorter interval has less to pick, but also less time, and never a smaller share of that to spend on it.
        picking = picking_ms / np.minimum(windows, ((cycles - 1) / longest + 1)[:, None])
        ends = np.maximum(reach, stations)
        longest_ms = rising_ms[ends] - rising_ms + np.take_along_axis(picking, ends + 1, axis=1) - picking[:, :-1]
        for band in np.flatnonzero(((longest_ms > limits_ms[:, None]) & (reach >= stations)).any(axis=1)).tolist():
            # The slack keeps rounding on the safe side; the exact test comes later.
            ceiling = (rising_ms + picking[band, :-1] + limits_ms[band]) * (1 + 1e-9) + 1
            by_time = (rising_ms + picking[band, 1:]).searchsorted(ceiling, "right") - 1
            np.minimum(reach[band], np.maximum(by_time, idle_until), out=reach[band])
    return reach
