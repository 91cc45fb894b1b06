"""What a mend would change, and the sentence that offers it."""

from solver.model.messages import Message, msg, msg_n, sentences
from solver.model.plan import Mend, Reason, ReasonKind
from solver.model.problem import Problem
from solver.model.wording import bin_label, percent, space

_MOST_BINS = 3
OFFERS = (ReasonKind.MEND, ReasonKind.FIRST_STEP, ReasonKind.RISK_NOT_PROVEN)


def describe_mend(problem: Problem, mend: Mend) -> Message:
    """All that a mend raises, as one clause: "raise the capacity of ... and the bin of ..."."""
    changes = []
    for index, size in mend.capacities.items():
        worker, new = problem.workers[index], space(problem, size) if problem.in_litres else size
        changes.append(
            msg("the capacity of {worker} from {old} to {new}", worker=worker.name, old=worker.capacity, new=new)
        )
    for index, kg in mend.max_kg.items():
        worker = problem.workers[index]
        changes.append(
            msg("the weight limit of {worker} from {old} to {new} kg", worker=worker.name, old=worker.max_kg, new=kg)
        )
    if mend.max_team:
        changes.append(msg("the largest team from {old} to {new}", old=problem.max_team, new=mend.max_team))
    for index, count in mend.available.items():
        worker = problem.workers[index]
        rise = count - (worker.available or 0)
        changes.append(msg("the number of {worker} available by {rise}", worker=worker.name, rise=rise))
    if mend.risk is not None:
        changes.append(msg("the risk allowed to {risk}", risk=percent(mend.risk)))
    bins = [_larger_bin(problem, index, size) for index, size in mend.bins.items()]
    if len(bins) > _MOST_BINS:
        bins[_MOST_BINS - 1 :] = [msg_n("{count} more bin", "{count} more bins", len(bins) - _MOST_BINS + 1)]
    return msg("raise {changes:and}", changes=changes + bins)


def _larger_bin(problem: Problem, index: int, size: int) -> Message:
    values = {"bin": bin_label(problem, index), "old": problem.bins[index], "new": size}
    if problem.card_packs[index]:
        return msg("the kanban cards of {bin} from {old} to {new}", **values)
    return msg("the bin of {bin} from {old} to {new}", **values)


def offer(problem: Problem, kind: ReasonKind, mend: Mend | None) -> Reason:
    """The opening reason of one of the kinds in `OFFERS`. Only `RISK_NOT_PROVEN` may lack a mend."""
    change = describe_mend(problem, mend) if mend else ""
    if kind is ReasonKind.RISK_NOT_PROVEN:
        text = sentences(
            msg("No plan is proven to keep the risk within {risk}.", risk=percent(problem.risk or 0)),
            msg("To get a plan, {change}.", change=change) if mend else "",
        )
    elif kind is ReasonKind.FIRST_STEP:
        text = msg("A first step, which may not meet the risk allowed: {change}.", change=change)
    elif problem.risk is None:
        text = msg("To get a plan, {change}.", change=change)
    else:
        text = msg("To get a plan within the risk allowed, {change}.", change=change)
    return Reason.of(kind, text, mend)
