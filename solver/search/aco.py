"""Ant colony optimisation, as a MAX-MIN ant system (Stützle and Hoos 2000), with pheromone on each zone."""

from collections.abc import Iterator

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.messages import msg
from solver.search.parameters import Parameter, SearchMethod, Values, chance
from solver.search.run import Harmony, Run
from solver.search.space import Cuts

_BEST_SO_FAR_EVERY = 3


def appeal(prices: Floats) -> Floats:
    """[first, stations − 1]: stations served for the money, against the best zone from the same station."""
    value = np.arange(1, prices.shape[1] + 1) / (prices + 1e-9)
    relative: Floats = value / value.max(axis=1, keepdims=True)
    return relative


def walks(weights: Floats, ants: int, dice: "np.random.Generator") -> Iterator[Cuts]:
    """Each ant builds zones from left to right, and draws each in proportion to its weight."""
    count, width = weights.shape
    stations = np.arange(count)
    shares = weights.cumsum(axis=1)
    # Row i runs from i to i + 1, so that one search draws a zone for every station.
    ladder = (shares / shares[:, -1:] + stations[:, None]).ravel()
    for _ in range(ants):
        extra: Ints = ladder.searchsorted(stations + dice.random(count) * (1 - 1e-9), "right") - stations * width
        ends, cuts = (stations + extra + 1).tolist(), [0]
        while cuts[-1] < count:
            cuts.append(ends[cuts[-1]])
        yield tuple(cuts)


def reinforce(pheromone: Floats, cuts: Cuts, evaporation: float, floor: float) -> None:
    """All trails fade and one plan's are renewed. They stay between `floor` and 1."""
    pheromone *= 1 - evaporation
    pheromone[cuts[:-1], np.diff(cuts) - 1] += evaporation
    np.maximum(pheromone, floor, out=pheromone)


def search(run: Run, values: Values) -> None:
    """Sends out one colony of ants after another, until the run's budget is spent."""
    prices = run.space.prices
    attraction = np.where(np.isfinite(prices), appeal(prices) ** values["beta"], 0)
    pheromone = np.ones(prices.shape)
    floor = min(0.5, values["floor"] / run.space.fewest_zones)
    best, rounds = Harmony(np.inf, ()), 0
    colony: list[Harmony] = []
    run.population = lambda: (ant.cost for ant in colony)
    while True:
        weights = pheromone ** values["alpha"] * attraction
        colony = [run.evaluate(cuts) for cuts in walks(weights, int(values["ants"]), run.array_dice)]
        best, rounds = min(best, *colony), rounds + 1
        leader = min(colony) if rounds % _BEST_SO_FAR_EVERY else best
        reinforce(pheromone, leader.cuts, values["evaporation"], floor)


METHOD = SearchMethod(
    msg("Ant colony"),
    search,
    (
        Parameter("ants", msg("Ants"), 20, 1, 10_000, msg("Plans built between two updates of the pheromone.")),
        Parameter("alpha", msg("α, pheromone weight"), 1.0, 0, 10, msg("How strongly ants follow the trails.")),
        Parameter(
            "beta",
            msg("β, price weight"),
            2.0,
            0,
            20,
            msg("How strongly ants prefer zones that are cheap per station."),
        ),
        chance("evaporation", msg("ρ, evaporation"), 0.1, msg("The share of each trail that fades in a round.")),
        Parameter(
            "floor", msg("Least pheromone"), 0.3, 0.001, 100, msg("Over the number of zones. Higher explores more.")
        ),
    ),
)
