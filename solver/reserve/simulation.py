"""Plays a plan on random days, for where the bound says nothing."""

from collections.abc import Sequence

import numpy as np

from solver.model import checks
from solver.model.arrays import Flags, Ints
from solver.model.monitor import Monitor
from solver.model.parts import Measure
from solver.model.problem import Problem, Zone
from solver.prices.carrier import Carrier
from solver.reserve.random_days import VehiclePool

SIMULATED_DAYS = 200
_CELLS_AT_ONCE = 2**21


def simulated_risk(
    problem: Problem,
    zones: Sequence[Zone],
    monitor: Monitor | None = None,
    *,
    days: int = SIMULATED_DAYS,
    seed: int = 0,
) -> float | None:
    """The share of so many random days on which the plan broke a rule. None if stopped."""
    monitor, pool = monitor or Monitor(), VehiclePool(problem)
    dice = np.random.default_rng(checks.whole("seed", seed, 0, checks.MAX_SEED))
    holding = dice.integers(pool.pieces.shape[1], size=(checks.whole("days", days, 1, 100_000), pool.count))
    carriers = [Carrier(problem, worker) for worker in problem.workers]
    for done, zone in enumerate(zones):
        monitor.advance(done / len(zones))
        cells = len(pool.packs[pool.item_starts[zone.first] : pool.item_starts[zone.last + 1]]) * holding.size
        kept = [holding[:0]]
        for some in np.array_split(holding, cells // _CELLS_AT_ONCE + 1):
            if monitor.should_stop():
                return None
            kept.append(
                some[~_breaks(problem, pool, carriers[zone.worker], zone, some, dice)] if some.size and cells else some
            )
        holding = np.concatenate(kept)
    return 1 - len(holding) / days


def _breaks(
    problem: Problem, pool: VehiclePool, carrier: Carrier, zone: Zone, days: Ints, dice: "np.random.Generator"
) -> Flags:
    """`days` is [day, place]: which known vehicle is built there."""
    items = pool.items_at(zone.first, zone.last)
    stations, packs = pool.item_stations[items], pool.packs[items, None, None]
    fitted = np.zeros((len(stations), len(days), pool.count + 1), np.int64)
    np.cumsum(pool.pieces[items][:, days], axis=2, out=fitted[:, :, 1:])
    in_the_box = dice.integers(1, packs, (len(stations), len(days), 1), endpoint=True) * (packs > 1)
    starts = np.arange(0, pool.count + pool.shifts.max(), zone.interval) - pool.shifts[stations, None]

    def fitted_before(places: Ints) -> Ints:
        return np.take_along_axis(fitted, places.clip(0, pool.count)[:, None], 2)

    def taken_before(places: Ints) -> Ints:
        return np.asarray(np.maximum(0, -((in_the_box - fitted_before(places)) // packs)))

    by_end = taken_before(starts + zone.interval)
    still_in_bin = starts - carrier.leads(stations, np.array(zone.last))[:, None]
    stock = by_end - taken_before(still_in_bin)
    has_cards = problem.card_packs[pool.item_bins[items]] > 0
    if has_cards.any():
        in_loop = fitted_before(starts + zone.interval) - fitted_before(still_in_bin - zone.team * zone.interval)
        stock[has_cards] = np.maximum(1, -(-in_loop // packs))[has_cards]
    bins, firsts = np.unique(pool.item_bins[items], return_index=True)
    broken = (np.add.reduceat(stock, firsts) > problem.bins[bins, None, None]).any(axis=0)
    units = by_end - taken_before(starts)
    loads = {measure: np.tensordot(values[items] * 1.0, units, 1) for measure, values in pool.unit_values.items()}
    for measure, most in carrier.limits.items():
        broken |= loads[measure] > most
    base_ms = carrier.base_ms(np.array([zone.first]), np.array([zone.last]))
    has_trip = (loads[Measure.UNITS] > 0) | has_cards.any()
    trip_ms = (base_ms + carrier.pick_ms * loads[Measure.UNITS] + loads[Measure.PICKING]) * has_trip
    return np.asarray((broken | (trip_ms * 1000 > carrier.allowance_us * zone.team * zone.interval)).any(axis=1))
