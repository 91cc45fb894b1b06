"""Why a line that has plans has none within its risk, and where a plan's risk comes from."""

from bisect import bisect_left
from collections.abc import Sequence
from math import ceil, floor, log10

from solver.explain.least_mend import lowered, with_further_workers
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


def _lowest_risk(rated: RatedOffers, asked: float, enough: float, monitor: Monitor) -> float:
    """The lowest with a plan, to two digits. `enough` has one, and `asked` has none."""
    step = 10 ** (floor(log10(enough)) - 1)
    levels = [min(1, round(count * step, 10)) for count in range(floor(asked / step) + 1, ceil(enough / step))]
    levels.append(min(1, round(ceil(enough / step) * step, 10)))
    return levels[bisect_left(levels[:-1], True, key=lambda level: bool(rated.cheapest(level, monitor).zones))]


def diagnose_risk(problem: Problem, prices: ZonePrices, risky: Sequence[Zone], monitor: Monitor) -> Diagnosis:
    """`risky` is the best plan with no regard to risk.

    The mend is further workers if they are enough, else the lowest risk that has a plan, else more room.
    """
    rated, asked = RatedOffers(problem, prices, monitor), problem.risk or 0
    safer = next(filter(None, (rated.cheapest(x, monitor.quiet()).zones for x in _LEVELS_TO_TRY if x > asked)), ())
    zones = safer or risky
    risk = plan_risk(problem, zones)
    if not safer:
        mend = grown_for_risk(problem, Mend(), monitor.quiet())
    elif hired := with_further_workers(problem, Mend(), monitor.quiet()):
        mend = lowered(problem, hired, monitor.quiet())
    else:
        mend = Mend(risk=_lowest_risk(rated, asked, risk.bound, monitor.quiet()))
    reasons = [offer(problem, ReasonKind.RISK_NOT_PROVEN, None if mend == Mend() else mend)]
    for source in risk.sources[:_MOST_SOURCES]:
        share, trouble = percent(min(1, source.bound)), describe_source(problem, zones, source)
        text = msg("On up to {share} of days, {trouble}.", share=share, trouble=trouble)
        reasons.append(Reason.of(ReasonKind.RISK_SOURCE, text))
    return Diagnosis(tuple(reasons), mend)
