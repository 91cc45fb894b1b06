"""A day of another volume or mix, made from known vehicles, so that it has only builds that the plant has had."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

import numpy as np

from solver.model import checks
from solver.model.arrays import Flags, Floats, Ints
from solver.model.checks import InputError, blaming, name_key, shown
from solver.model.messages import msg
from solver.model.problem import Problem
from solver.model.sequence import BuildSequence

_MOST_SHARES = 8
_FITTING_ROUNDS = 300
_LEVELLED_RULES = 64  # The commonest ones. Rare options hardly bunch.
_LOOK_AHEAD = 12  # With a free choice, the awkward vehicles would all be left for the end of the day.


class BuildOrder(StrEnum):
    """How a made-up day's vehicles follow each other."""

    LEVELLED = "levelled"
    RANDOM = "random"
    BATCHES = "batches"


@dataclass(frozen=True)
class Mix:
    """A day to make up. `shares` gives, for some rules such as "SUV", the share of the vehicles that each matches.

    `batch` is the most vehicles of one kind in a batch, where the order is in batches.
    """

    vehicles: int
    shares: Mapping[str, float] = field(default_factory=dict, hash=False)
    order: BuildOrder = BuildOrder.RANDOM
    batch: int = 50
    seed: int = 0

    def __post_init__(self) -> None:
        if len(self.shares) > _MOST_SHARES:
            raise InputError(msg("mix"), msg("takes up to {limit} shares", limit=_MOST_SHARES))
        checks.settle(
            self,
            vehicles=checks.whole(msg("vehicles"), self.vehicles, 1, checks.MAX_CYCLES),
            shares={rule: checks.number(shown(rule), share, 0, 1) for rule, share in self.shares.items()},
            order=BuildOrder(checks.one_of(msg("order"), self.order, BuildOrder)),
            batch=checks.whole(msg("batch"), self.batch, 1, checks.MAX_CYCLES),
            seed=checks.whole(msg("seed"), self.seed, 0, checks.MAX_SEED),
        )


def known_vehicles(problem: Problem) -> BuildSequence:
    """The vehicles of a part list's planning days in one sequence. Made-up days count only if there are no others."""
    days = [day for day in problem.days if not day.made_up] or problem.days
    sequences = [day.sequence for day in days if day.sequence]
    titles = {name_key(title): title for each in sequences for title in each.columns}
    columns: dict[str, list[str]] = {title: [] for title in titles.values()}
    for each in sequences:
        own = {name_key(title): values for title, values in each.columns.items()}
        for key, title in titles.items():
            columns[title] += own.get(key, [""] * len(each))
    joined = replace(
        sequences[-1],
        ids=[x for each in sequences for x in each.ids],
        models=[x for each in sequences for x in each.models],
        options=[x for each in sequences for x in each.options],
        columns=columns,
    )
    is_vehicle = joined.matching("")
    return joined if is_vehicle.all() else joined.in_order(np.flatnonzero(is_vehicle).tolist())


def mixed_sequence(problem: Problem, mix: Mix) -> BuildSequence:
    """Known vehicles in this number, mix and order. Raises InputError if they cannot give each share to a vehicle."""
    known, dice = known_vehicles(problem), np.random.default_rng(mix.seed)
    matches = np.array([_matching(problem, known, *each) for each in mix.shares.items()], bool).reshape(-1, len(known))
    # A group is the known vehicles that match the same ones of the shares' rules.
    _, firsts, groups = np.unique(2 ** np.arange(len(matches)) @ matches, return_index=True, return_inverse=True)
    counts = _group_counts(matches[:, firsts], np.bincount(groups), mix)
    builds = _ranks(list(zip(known.models, known.options, strict=True)))
    drawn = [_drawn(np.flatnonzero(groups == group), count, builds, dice) for group, count in enumerate(counts)]
    chosen = dice.permutation(np.concatenate(drawn))
    kinds = _ranks(list(zip(groups.tolist(), known.models, strict=True)))[chosen]
    if mix.order is BuildOrder.BATCHES:
        chosen = chosen[_in_batches(kinds, builds[chosen], mix.batch, dice)]
    elif mix.order is BuildOrder.LEVELLED:
        chosen = chosen[_levelled(kinds, _rule_matches(problem, known)[chosen])]
    return known.in_order(chosen.tolist())


def _ranks(keys: Sequence[tuple[object, ...]]) -> Ints:
    places = {key: place for place, key in enumerate(sorted(set(keys)))}
    return np.array([places[key] for key in keys])


def _matching(problem: Problem, known: BuildSequence, rule: str, share: float) -> Flags:
    with blaming(shown(rule)):
        found = known.matching(rule, problem.rule_signs)
        if not found.any():
            raise InputError("", msg("matches no vehicle of the planning days"))
        if found.all() and share < 1:
            raise InputError("", msg("matches every vehicle of the planning days, so there are no others to mix in"))
    return found


def _group_counts(matches: Flags, sizes: Ints, mix: Mix) -> list[int]:
    """How many to draw from each group: as near to the known mix as the shares allow. `matches` is [share, group]."""
    wanted, exact = mix.vehicles * np.array(list(mix.shares.values())), sizes * (mix.vehicles / sizes.sum())
    for _ in range(_FITTING_ROUNDS):  # Iterative proportional fitting.
        for inside, target in zip(matches, wanted, strict=True):
            for side, total in ((inside, target), (~inside, mix.vehicles - target)):
                if exact[side].sum() > 1e-9:
                    exact[side] *= total / exact[side].sum()
    exact = exact * (mix.vehicles / exact.sum()) if exact.any() else sizes * (mix.vehicles / sizes.sum())
    counts = np.diff(np.round(exact.cumsum()), prepend=0).astype(np.int64)
    moves = matches.T[None].astype(int) - matches.T[:, None]  # [from, to, share]
    while True:  # Rounding can leave a share out by several vehicles, which single moves mend.
        off = matches @ counts - wanted
        after = np.where(counts[:, None] > 0, ((off + moves) ** 2).sum(axis=2), np.inf)
        source, target = np.unravel_index(after.argmin(), after.shape)
        if after[source, target] > (off**2).sum() - 1e-9:
            break
        counts[source] -= 1
        counts[target] += 1
    if (abs(off) > 1 - 1e-9).any():
        raise InputError(msg("mix"), msg("the vehicles of the planning days cannot give these shares together"))
    return [int(count) for count in counts]


def _drawn(members: Ints, count: int, builds: Ints, dice: "np.random.Generator") -> Ints:
    """At even steps through the members sorted by build, so that the models keep their shares among them."""
    members = dice.permutation(members)
    steps = (np.arange(count) + dice.random()) * len(members) / max(1, count)
    return members[np.argsort(builds[members], kind="stable")][steps.astype(np.int64)]


def _evenly_spread(kinds: Ints) -> Ints:
    """An order of these places in which each kind comes at even steps."""
    due = np.zeros(len(kinds))
    for kind in np.unique(kinds):
        places = np.flatnonzero(kinds == kind)
        due[places] = (np.arange(len(places)) + 0.5) / len(places)
    return np.lexsort((kinds, due))


def _in_batches(kinds: Ints, builds: Ints, size: int, dice: "np.random.Generator") -> Ints:
    """The kinds take turns. A line with only one kind gets batches of like builds."""
    if not np.ptp(kinds):
        batches = np.split(np.argsort(builds, kind="stable"), range(size, len(kinds), size))
        return np.concatenate([batches[place] for place in dice.permutation(len(batches))])
    members = [np.flatnonzero(kinds == kind) for kind in np.unique(kinds)]
    batches = [batch for each in members for batch in np.split(each, range(size, len(each), size))]
    return np.concatenate([batches[place] for place in _evenly_spread(kinds[[batch[0] for batch in batches]])])


def _rule_matches(problem: Problem, known: BuildSequence) -> Flags:
    """[vehicle, rule], for the part rules whose matches vary most."""
    rules = dict.fromkeys(part.rule for part in problem.parts if not part.left_out)
    found = sorted((known.matching(rule, problem.rule_signs) for rule in rules), key=lambda x: abs(x.mean() - 0.5))
    return np.array(found[:_LEVELLED_RULES], bool).reshape(-1, len(known)).T


def _levelled(kinds: Ints, matches: Flags) -> Ints:
    """The kinds come at even steps. Of each, the vehicle is taken that brings the parts' use nearest to its mean."""
    excess: Floats = matches - matches.mean(axis=0)
    waiting = {kind: np.flatnonzero(kinds == kind).tolist() for kind in np.unique(kinds).tolist()}
    ahead, order = np.zeros(excess.shape[1]), []
    for kind in kinds[_evenly_spread(kinds)].tolist():
        order.append(waiting[kind].pop(int((excess[waiting[kind][:_LOOK_AHEAD]] @ ahead).argmin())))
        ahead += excess[order[-1]]
    return np.array(order)
