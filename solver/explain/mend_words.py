"""What a mend would change, in one phrase."""

from solver.model.plan import Mend
from solver.model.problem import Problem
from solver.model.wording import bin_label, figure, percent

_MOST_BINS = 3


def describe_mend(problem: Problem, mend: Mend) -> str:
    workers, unit = problem.workers, " litres" * problem.in_litres
    changes = [
        f"the capacity of {workers[x].name} from {workers[x].capacity:,} to {size:,}{unit}"
        for x, size in mend.capacities.items()
    ]
    changes += [
        f"the weight limit of {workers[x].name} from {figure(workers[x].max_kg or 0)} to {figure(kg)} kg"
        for x, kg in mend.max_kg.items()
    ]
    if mend.max_team:
        changes.append(f"the largest team from {problem.max_team:,} to {mend.max_team:,}")
    # As a rise, which is the same with or without the workers of locked zones.
    changes += [
        f"the number of {workers[x].name} available by {count - (workers[x].available or 0):,}"
        for x, count in mend.available.items()
    ]
    if mend.risk is not None:
        changes.append(f"the risk allowed to {percent(mend.risk)}")
    bins = [f"the bin of {bin_label(problem, x)} from {problem.bins[x]:,} to {size:,}" for x, size in mend.bins.items()]
    if len(bins) > _MOST_BINS:
        bins[_MOST_BINS - 1 :] = [f"{len(bins) - _MOST_BINS + 1:,} more bins"]
    *others, last = changes + bins
    return f"raise {', '.join(others)}{' and ' * bool(others)}{last}"


def promise(problem: Problem, mend: Mend, *, keeps_risk: bool = False) -> str:
    within = " within the risk allowed" * keeps_risk
    return f"To get a plan{within}, {describe_mend(problem, mend)}."
