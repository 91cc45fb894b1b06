"""Why a line that has plans has none within its risk, and where a plan's risk comes from."""

from collections.abc import Sequence
from math import ceil, floor, log10

from solver.explain.mend_words import offer
from solver.explain.no_plan import Diagnosis
from solver.explain.risk_mend import grown_for_risk
from solver.model.messages import Message, msg
from solver.model.monitor import Monitor
from solver.model.plan import Mend, Reason, ReasonKind, Rule
from solver.model.problem import Problem, Zone
from solver.model.wording import bin_label, percent, span
from solver.prices import ZonePrices
from solver.reserve.within_risk import RatedOffers
from solver.reserve.zone_risk import RiskSource, plan_risk

_LEVELS_TO_TRY = (0.0001, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1)
_MOST_SOURCES = 3


def describe_source(problem: Problem, zones: Sequence[Zone], source: RiskSource) -> Message:
    """What goes wrong at one source of a plan's risk, as a clause."""
    if source.bin is not None:
        return msg("the bin of {bin} overflows", bin=bin_label(problem, source.bin))
    zone = zones[source.zone]
    values = {"worker": problem.workers[zone.worker].name, "stations": span(problem, zone)}
    if source.rule is Rule.LOAD:
        return msg("{worker} runs out of space on {stations}", **values)
    if source.rule is Rule.WEIGHT:
        return msg("{worker} is over its weight limit on {stations}", **values)
    return msg("{worker} runs out of time on {stations}", **values)


def diagnose_risk(problem: Problem, prices: ZonePrices, risky: Sequence[Zone], monitor: Monitor) -> Diagnosis:
    """`risky` is the best plan with no regard to risk. The mend is the lowest level with a plan, or more room."""
    rated, asked = RatedOffers(problem, prices, monitor), problem.risk or 0
    safer = next(filter(None, (rated.cheapest(x, monitor.quiet()).zones for x in _LEVELS_TO_TRY if x > asked)), ())
    zones = safer or risky
    risk = plan_risk(problem, zones)
    if safer:
        step = 10 ** (floor(log10(risk.bound)) - 1)
        level = min(1, round(ceil(risk.bound / step) * step, 10))
    mend = Mend(risk=level) if safer else grown_for_risk(problem, Mend(), monitor.quiet())
    reasons = [offer(problem, ReasonKind.RISK_NOT_PROVEN, None if mend == Mend() else mend)]
    for source in risk.sources[:_MOST_SOURCES]:
        share, trouble = percent(min(1, source.bound)), describe_source(problem, zones, source)
        text = msg("On up to {share} of days, {trouble}.", share=share, trouble=trouble)
        reasons.append(Reason.of(ReasonKind.RISK_SOURCE, text))
    return Diagnosis(tuple(reasons), mend)
