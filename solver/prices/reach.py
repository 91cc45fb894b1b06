"""How far a zone can reach at best. One that fails a rule on average over a day's windows fails it in one of them."""

from collections.abc import Sequence

import numpy as np

from solver.model.arrays import Flags, Ints
from solver.model.parts import Measure
from solver.model.problem import Problem
from solver.prices.carrier import Carrier
from solver.prices.sums import DaySums


def last_before(blocked: Flags) -> Ints:
    """[..., first]: the station before the next blocked one."""
    count = blocked.shape[-1]
    return np.asarray(
        np.minimum.accumulate(np.where(blocked, np.arange(count), count)[..., ::-1], axis=-1)[..., ::-1] - 1
    )


def _windows_for_bins(problem: Problem, day: DaySums) -> Ints:
    """For each station, the fewest windows in which its bins can take the day."""
    totals, needed = day.bins.totals, np.zeros(len(problem.stations), np.int64)
    by_bin = np.where(problem.bins > 0, -(-totals // np.maximum(problem.bins, 1)), (totals > 0) * (day.cycles + 1))
    np.maximum.at(needed, problem.bin_stations, by_bin)
    return needed


def reach_on_average(problem: Problem, days: Sequence[DaySums], carrier: Carrier, runs: Sequence[Ints]) -> Ints:
    """[band, first]: a station that no feasible zone passes."""
    count = len(problem.stations)
    stations = np.arange(count)
    section_ends = np.append(problem.section_starts, count)
    within = np.minimum(section_ends[section_ends.searchsorted(stations, "right")] - 1, last_before(carrier.barred))
    reach = np.tile(within, (len(runs), 1))
    shortest = np.array([run[-1] for run in runs])
    rising_ms = (carrier.walks.rising_ms + carrier.stop_ms * stations).astype(float)
    least_ms = carrier.handling_ms + carrier.stop_ms + carrier.walks.least_ms
    for day in days:
        windows = -(-day.cycles // shortest)[:, None]
        np.minimum(reach, last_before(_windows_for_bins(problem, day) > windows), out=reach)
        for measure, most in carrier.limits.items():
            before = day.of(measure).totals_before
            np.minimum(reach, before.searchsorted(before[:-1] + most * windows, "right") - 2, out=reach)
        before = day.units.totals_before
        picking_ms = float(carrier.pick_ms) * before
        if carrier.parts_take_picking:
            picking_ms += day.of(Measure.PICKING).totals_before
        # A zone with no demand makes no trip, however far it stretches.
        idle_until = before.searchsorted(before[:-1], "right") - 2
        for band in np.flatnonzero((reach >= stations).any(axis=1)).tolist():
            picking = picking_ms / windows[band, 0]
            limit_ms = carrier.allowance_us / 1000 * problem.max_team * runs[band][0] - least_ms
            # The slack keeps rounding on the safe side; the exact test comes later.
            ceiling = (rising_ms + picking[:-1] + limit_ms) * (1 + 1e-9) + 1
            by_time = (rising_ms + picking[1:]).searchsorted(ceiling, "right") - 1
            np.minimum(reach[band], np.maximum(by_time, idle_until), out=reach[band])
    return reach
