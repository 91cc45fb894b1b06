"""The paper's nested dynamic program: H(j) = min over i of H(i - 1) + cost(i..j), with its interval rule.

The rule starts from R, the trips that the bins and the load need, takes the interval ceil(cycles / R), and raises R
until that is feasible. Fewer than R trips never are. So it gives the longest feasible interval of the form
ceil(cycles / R), and that is how the zones are priced.
"""

from collections.abc import Sequence

from solver.exact.cover import exact
from solver.model.monitor import Monitor
from solver.model.plan import Outcome, Status
from solver.model.problem import Problem
from solver.prices import ZonePrices


def rule_intervals(problem: Problem) -> Sequence[int]:
    """Ascending. Where only some intervals are allowed, the rule runs through those instead."""
    cycles = problem.longest_day
    return problem.allowed_intervals or sorted({-(-cycles // trips) for trips in range(1, cycles + 1)})


def nested(problem: Problem, rule_prices: ZonePrices, monitor: Monitor) -> Outcome:
    """The longest interval is not always the cheapest, so the recursion proves nothing here."""
    zones = exact(problem, rule_prices, monitor).zones
    return Outcome(Status.FEASIBLE if zones else Status.NOT_FOUND, zones)
