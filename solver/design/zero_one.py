"""The ways to set a few switches within linear limits, cheapest first."""

from dataclasses import dataclass

import numpy as np

from solver.model.arrays import Floats

MOST_PROVEN_CHOICES = 12
_WIDTH = 512  # With more switches, so many partial settings are carried on.


@dataclass(frozen=True)
class Limits:
    """Setting x keeps limit i if `adds[i] @ x <= slack[i]`. All are whole numbers, which floats hold exactly."""

    adds: Floats
    slack: Floats

    @staticmethod
    def joined(*parts: "Limits") -> "Limits":
        """All of these limits, less those that no setting can break."""
        adds, slack = np.vstack([x.adds for x in parts]), np.concatenate([x.slack for x in parts])
        can_break = adds.clip(0).sum(axis=1) > slack
        return Limits(adds[can_break], slack[can_break])

    @property
    def spare(self) -> Floats:
        """What is left under each limit when every switch is set in its favour."""
        return np.asarray(self.slack - self.adds.clip(None, 0).sum(axis=1))

    def excess(self, settings: Floats) -> Floats:
        """[setting, limit]: above 0 where it is broken."""
        return np.asarray(settings @ self.adds.T - self.slack)


@dataclass(frozen=True)
class Settings:
    """`table` is [setting, switch], by rising `cost`. Any setting that was dropped costs at least `dropped_from`."""

    table: Floats
    cost: Floats
    dropped_from: float = np.inf


def settings_within(limits: Limits, cost: Floats, ceiling: float) -> Settings:
    """The settings that keep the limits and cost less than `ceiling`. With up to 12 open switches, all of them."""
    spare = limits.spare
    too_much = np.abs(limits.adds) > spare[:, None]
    must_be_off, must_be_on = (too_much & (limits.adds > 0)).any(axis=0), (too_much & (limits.adds < 0)).any(axis=0)
    if (spare < 0).any() or (must_be_off & must_be_on).any():
        return Settings(np.zeros((0, len(cost))), np.zeros(0))
    is_open = ~must_be_off & ~must_be_on
    table = np.array([must_be_on], bool)
    # Both count every switch that is still open as set in their favour.
    least_cost = table @ cost + cost[is_open].clip(None, 0).sum()
    spares = limits.slack - table @ limits.adds.T - limits.adds[:, is_open].clip(None, 0).sum(axis=1)
    dropped_from, keeps_all = np.inf, np.count_nonzero(is_open) <= MOST_PROVEN_CHOICES
    for switch in np.flatnonzero(is_open).tolist():
        adds, count = limits.adds[:, switch], len(table)
        least_cost = np.concatenate([least_cost + max(0, -cost[switch]), least_cost + max(0, cost[switch])])
        spares = np.concatenate([spares + adds.clip(None, 0), spares - adds.clip(0)])
        kept = np.flatnonzero((least_cost < ceiling) & (spares >= 0).all(axis=1))
        if len(kept) > _WIDTH and not keeps_all:
            # The cheapest, and a spread of the others: the cheapest may all run out of room further on.
            ranked, half = kept[np.argsort(least_cost[kept], kind="stable")], _WIDTH // 2
            dropped_from = min(dropped_from, float(least_cost[ranked[half]]))
            kept = np.append(ranked[:half], ranked[np.linspace(half, len(ranked) - 1, half).astype(np.int64)])
        table, least_cost, spares = table[kept % count], least_cost[kept], spares[kept]
        table[:, switch] = kept >= count
        if not len(kept):
            break
    order = np.argsort(least_cost, kind="stable")
    order = order[((least_cost < ceiling) & (spares >= 0).all(axis=1))[order]]
    return Settings(table[order].astype(float), least_cost[order], dropped_from)
