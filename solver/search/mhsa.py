"""The paper's modified harmony search (Zhou, Xu and Peng 2018). The step numbers are those of docs/methods.md."""

from collections import defaultdict
from collections.abc import Sequence
from heapq import nlargest
from itertools import chain, pairwise
from random import Random

from solver.model.messages import msg
from solver.search.parameters import Parameter, SearchMethod, Values, chance
from solver.search.run import Harmony, Run
from solver.search.space import Cuts, Space


def search(run: Run, values: Values) -> None:
    """Runs the paper's six steps until the memory's costs agree, and again for each restart."""
    memory: list[Harmony] = []
    run.population = lambda: (harmony.cost for harmony in memory)
    for _ in range(1 + int(values["restarts"])):
        memory[:] = sorted(memory)[:1]
        while len(memory) < max(2, int(values["hms"]) or 2 * run.space.size):  # Step 1
            memory.append(run.random_harmony())
        while max(memory).cost - min(memory).cost > values["epsilon"]:  # Step 6
            sub_memories = split_by_length(memory)  # Step 2
            for sub_memory in sub_memories:  # Step 3
                for _ in range(int(values["sni"])):
                    replace_worst(sub_memory, improvise(run, sub_memory, values))
            memory[:] = chain.from_iterable(sub_memories)  # Step 4
            renew_two_worst(run, memory, values)  # Step 5
            if values["splice"]:
                splice_memory(run, memory)


def split_by_length(memory: Sequence[Harmony]) -> list[list[Harmony]]:
    """The paper's sub-memories: the harmonies grouped by their number of zones, fewest first."""
    by_length = defaultdict(list)
    for harmony in memory:
        by_length[len(harmony.cuts)].append(harmony)
    return [by_length[length] for length in sorted(by_length)]


def replace_worst(memory: list[Harmony], harmony: Harmony) -> None:
    """Puts a harmony in the place of the memory's dearest, if it is cheaper."""
    worst = max(memory)
    if harmony.cost < worst.cost:
        memory[memory.index(worst)] = harmony


def improvise(run: Run, sub_memory: Sequence[Harmony], values: Values) -> Harmony:
    """A new harmony: recalled from the sub-memory and perhaps improved, or a blend of two."""
    dice = run.dice
    # A repair may have left a longer harmony here until the next split.
    length = len(dice.choice(sub_memory).cuts)
    alike = [harmony for harmony in sub_memory if len(harmony.cuts) == length]
    if dice.random() >= values["hmcr"]:
        return run.repair_and_evaluate(blend(roulette(alike, dice).cuts, roulette(alike, dice).cuts, values["alpha"]))
    harmony = run.repair_and_evaluate(recall(alike, dice))
    return neighbourhood_search(run, harmony, int(values["tries"])) if dice.random() < values["par"] else harmony


def recall(memory: Sequence[Harmony], dice: Random) -> list[int]:
    """Each cut from a random harmony of the memory."""
    return [donor.cuts[index] for index, donor in enumerate(dice.choices(memory, k=len(memory[0].cuts)))]


def roulette(memory: Sequence[Harmony], dice: Random) -> Harmony:
    """A harmony, drawn with a chance in proportion to 1 / cost."""
    return dice.choices(memory, [1 / (harmony.cost + 1e-9) for harmony in memory])[0]


def blend(one: Cuts, other: Cuts, alpha: float) -> list[int]:
    """Cut by cut, α × one + (1 − α) × other, to the nearest station."""
    return [int(b + alpha * (a - b) + 0.5) for a, b in zip(one, other, strict=True)]


def moved(space: Space, cuts: Cuts, dice: Random) -> Cuts | None:
    """One random cut at another place between its neighbours. Places known to be infeasible are skipped."""
    inner = len(cuts) - 2
    start = dice.randrange(inner) if inner else 0
    for step in range(inner):
        index = 1 + (start + step) % inner
        room = space.room_to_move(cuts, index)
        if len(room) > 1:
            place = dice.choice(room[:-1])
            return (*cuts[:index], place + (place >= cuts[index]), *cuts[index + 1 :])
    return None


def neighbourhood_search(run: Run, harmony: Harmony, tries: int, *, until_better: bool = False) -> Harmony:
    """Keeps each move that helps. With `until_better` it ends at the first, which is the paper's mutation."""
    for _ in range(tries):
        cuts = moved(run.space, harmony.cuts, run.dice)
        if cuts is None:
            break
        if (neighbour := run.evaluate(cuts)).cost < harmony.cost:
            harmony = neighbour
            if until_better:
                break
    return harmony


def crossover(one: Cuts, other: Cuts, dice: Random) -> tuple[Cuts, Cuts] | None:
    """Swap tails after C1 and C2 cuts, for lengths C1 + L2 − C2 and C2 + L1 − C1. Both children must ascend."""
    c1 = dice.randrange(1, len(one))
    # Drawing among the points that work is the same as redrawing until one does.
    points = [c2 for c2 in range(1, len(other)) if one[c1 - 1] < other[c2] and other[c2 - 1] < one[c1]]
    if not points:
        return None
    c2 = dice.choice(points)
    return one[:c1] + other[c2:], other[:c2] + one[c1:]


def renew_two_worst(run: Run, memory: list[Harmony], values: Values) -> None:
    """Crosses the two dearest harmonies, and may mutate one that this did not help."""
    places = nlargest(2, range(len(memory)), key=memory.__getitem__)
    crossing = run.dice.random() < values["pc"]
    children = crossover(memory[places[0]].cuts, memory[places[1]].cuts, run.dice) if crossing else None
    for number, place in enumerate(places):
        child = run.repair_and_evaluate(children[number]) if children else None
        if child and child.cost < memory[place].cost:
            memory[place] = child
        elif run.dice.random() < values["pm"]:
            memory[place] = neighbourhood_search(run, memory[place], int(values["tries"]), until_better=True)


def splice(space: Space, one: Cuts, other: Cuts) -> Cuts:
    """Ours: between each two cuts that both plans have, keep the cheaper plan's zones."""
    shared = set(one) & set(other)

    def stretches(cuts: Cuts) -> list[tuple[float, list[int]]]:
        found, cost, ends = [], 0.0, []
        for first, end in pairwise(cuts):
            cost += space.zone_cost(first, end)
            ends.append(end)
            if end in shared:
                found.append((cost, ends))
                cost, ends = 0.0, []
        return found

    return (0, *(end for _, ends in map(min, stretches(one), stretches(other)) for end in ends))


def splice_memory(run: Run, memory: list[Harmony]) -> None:
    """Ours: each harmony is spliced with another, whatever their lengths, and replaced if that helps.

    A splice looks at zone prices alone. Where scarce workers spoil it, a plain swap of tails is tried.
    """
    for place, harmony in enumerate(memory):
        partner = run.dice.choice(memory)
        child = run.evaluate(splice(run.space, harmony.cuts, partner.cuts))
        if child.cost >= harmony.cost:
            at = run.dice.randrange(run.space.size)
            child = run.repair_and_evaluate([x for x in harmony.cuts if x < at] + [x for x in partner.cuts if x > at])
        if child.cost < harmony.cost:
            memory[place] = child


METHOD = SearchMethod(
    msg("Modified harmony search"),
    search,
    (
        Parameter(
            "hms",
            msg("HMS, memory size (0: automatic)"),
            0,
            0,
            20_000,
            msg("Plans kept in memory. 0 means twice the stations."),
        ),
        chance(
            "hmcr",
            msg("HMCR, memory rate"),
            0.9,
            msg("The chance that a new plan comes from memory, not from a blend."),
        ),
        chance(
            "par",
            msg("PAR, adjusting rate"),
            0.3,
            msg("The chance that a plan from memory gets a neighbourhood search."),
        ),
        Parameter("sni", msg("SNI, new plans"), 2, 1, 10_000, msg("New plans made in each sub-memory in each round.")),
        chance("alpha", msg("α, blend weight"), 0.5, msg("The first plan's share when two are blended.")),
        chance("pc", msg("Pc, crossover rate"), 0.8, msg("The chance that the two worst plans swap tails.")),
        chance(
            "pm", msg("Pm, mutation rate"), 0.2, msg("The chance to mutate a worst plan that crossover did not help.")
        ),
        Parameter(
            "tries", msg("Moves tried"), 5, 1, 10_000, msg("Boundary moves in one neighbourhood search or mutation.")
        ),
        Parameter(
            "epsilon", msg("ε, stop at spread"), 0.001, 0, 1e12, msg("Stop when all costs in memory are this close.")
        ),
        Parameter(
            "splice",
            msg("Splice (not in the paper)"),
            True,
            0,
            1,
            msg("Join the cheaper stretches of two plans. With this off and no restarts, the paper's steps run alone."),
        ),
        Parameter(
            "restarts",
            msg("Restarts (not in the paper)"),
            20,
            0,
            10_000,
            msg("At the ε stop, keep the best plan and refill the memory, this many times."),
        ),
    ),
)
