"""A report's risk, as its pages and its workbook say it."""

from typing import NamedTuple

from app.reports.handout.report import Report
from app.reports.text.risk_text import VAGUE_BOUND, risk_in_words
from solver import plan_risk, simulated_risk
from solver.explain.too_risky import describe_source
from solver.model.monitor import Monitor

# Of an export's progress. It comes first.
RISK_SHARE = 0.1


class RiskWords(NamedTuple):
    """`risk` follows "This plan". `source` is empty where nothing can go wrong."""

    risk: str
    source: str


def report_risk(report: Report, monitor: Monitor, _: object = None) -> RiskWords:
    """The risk of a report's plan. Once the monitor has stopped it, the answer must be thrown away."""

    def step(done: int) -> Monitor:
        return Monitor(monitor.should_stop, lambda so_far: monitor.advance(RISK_SHARE * (done + so_far.fraction) / 2))

    problem, zones = report.problem, report.plan.zones
    risk = plan_risk(problem, zones, step(0))
    simulated = simulated_risk(problem, zones, step(1)) if risk.bound >= VAGUE_BOUND else None
    source = describe_source(problem, zones, risk.sources[0]) if risk.sources else ""
    return RiskWords(risk_in_words(risk.bound, simulated), source)
