"""Simulated annealing: shift, split and merge moves, Metropolis acceptance and geometric cooling."""

from math import log
from random import Random

from solver.model.messages import msg
from solver.search.parameters import Parameter, SearchMethod, Values
from solver.search.run import Run
from solver.search.space import Cuts


def neighbour(cuts: Cuts, dice: Random) -> list[int]:
    """Half the moves shift a cut, mostly by a little; a quarter split a zone; a quarter merge two."""
    changed, move = list(cuts), dice.random()
    if move < 0.25 or len(cuts) == 2:
        return [*cuts, dice.randrange(cuts[-1])]
    index = dice.randrange(1, len(cuts) - 1)
    if move < 0.5:
        del changed[index]
    else:
        step = dice.choice((-1, 1)) * (1 + int(dice.expovariate(0.7)))
        changed[index] = min(max(cuts[index] + step, cuts[index - 1]), cuts[index + 1])
    return changed


def accepts(rise: float, temperature: float, dice: Random) -> bool:
    """With the chance exp(−rise / temperature)."""
    return rise <= -temperature * log(1 - dice.random())


def search(run: Run, values: Values) -> None:
    """Moves from plan to plan, accepting ever fewer that cost more, until the run's budget is spent."""
    current = run.random_harmony()
    run.population = lambda: [current.cost]
    zone_cost = current.cost % run.space.penalty / (len(current.cuts) - 1)
    while True:
        temperature = zone_cost * values["start"] * (values["end"] / values["start"]) ** run.spent
        candidate = run.repair_and_evaluate(neighbour(current.cuts, run.dice))
        if accepts(candidate.cost - current.cost, temperature, run.dice):
            current = candidate


METHOD = SearchMethod(
    msg("Simulated annealing"),
    search,
    (
        Parameter(
            "start", msg("First temperature"), 0.2, 1e-9, 100, msg("As a share of a zone's cost in the first plan.")
        ),
        Parameter(
            "end", msg("Last temperature"), 0.005, 1e-9, 100, msg("Reached by geometric cooling as the budget ends.")
        ),
    ),
)
