"""Why a line that has plans has none within its risk, and where a plan's risk comes from."""

from collections.abc import Sequence
from math import ceil, floor, log10

from solver.explain.mend_words import promise
from solver.explain.no_plan import Diagnosis
from solver.explain.risk_mend import grown_for_risk
from solver.model.monitor import Monitor
from solver.model.plan import Mend, Rule
from solver.model.problem import Problem, Zone
from solver.model.wording import bin_label, percent, span
from solver.prices import ZonePrices
from solver.reserve.within_risk import RatedOffers
from solver.reserve.zone_risk import RiskSource, plan_risk

_LEVELS_TO_TRY = (0.0001, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1)
_MOST_SOURCES = 3


def describe_source(problem: Problem, zones: Sequence[Zone], source: RiskSource) -> str:
    zone = zones[source.zone]
    worker, where = problem.workers[zone.worker].name, span(problem, zone)
    if source.bin is not None:
        return f"the bin of {bin_label(problem, source.bin)} overflows"
    trouble = {Rule.LOAD: "runs out of space", Rule.WEIGHT: "is over its weight limit", Rule.TIME: "runs out of time"}
    return f"{worker} {trouble[source.rule]} on {where}"


def diagnose_risk(problem: Problem, prices: ZonePrices, risky: Sequence[Zone], monitor: Monitor) -> Diagnosis:
    """`risky` is the best plan with no regard to risk. The mend is the lowest level with a plan, or more room."""
    rated, asked = RatedOffers(problem, prices, monitor), problem.risk or 0
    reasons = [f"No plan is proven to keep the risk within {percent(asked)}."]
    safer = next(filter(None, (rated.cheapest(x, monitor.quiet()).zones for x in _LEVELS_TO_TRY if x > asked)), ())
    zones = safer or risky
    risk = plan_risk(problem, zones)
    if safer:
        step = 10 ** (floor(log10(risk.bound)) - 1)
        level = min(1, round(ceil(risk.bound / step) * step, 10))
    mend = Mend(risk=level) if safer else grown_for_risk(problem, Mend(), monitor.quiet())
    if mend and mend != Mend():
        reasons[0] += f" {promise(problem, mend)}"
    reasons += [
        f"On up to {percent(min(1, each.bound))} of days, {describe_source(problem, zones, each)}."
        for each in risk.sources[:_MOST_SOURCES]
    ]
    return Diagnosis(tuple(reasons), mend)
