"""A plan's figures over the days that a report hands out, each as it is scheduled."""

from dataclasses import replace

import numpy as np

from app.reports.handout.report import Report
from solver import Plan, ZoneFigures
from solver.replay.playback import PlayedDay, Routes


def plan_as_run(report: Report) -> Plan:
    """The plan's figures on the selected days' schedules. With no day scheduled, the plan itself."""
    if not report.is_scheduled:
        return report.plan
    return Plan(tuple(zone_as_run(report, index, report.days) for index in range(len(report.plan.zones))), ())


def zone_as_run(report: Report, index: int, days: list[int]) -> ZoneFigures:
    """One zone's figures on these days, each as it is scheduled."""
    problem, figures = report.problem, report.plan.figures[index]
    zone, routes = figures.zone, Routes(problem, [figures.zone])
    played = [
        PlayedDay(problem, routes, problem.days[day], np.array(report.checked_starts(day, index))) for day in days
    ]

    # A zone that took over in mid-shift made no trips before that, and its first ones follow none of its own.
    first = report.running.zones[index].first_cycle if report.running else 0

    def busiest(day: PlayedDay) -> float:
        """A worker's first trip follows no other, and is held against the rhythm."""
        gaps = np.full(len(day.cycles), zone.team * zone.interval)
        gaps[zone.team :] = day.cycles[zone.team :] - day.cycles[: -zone.team]
        skipped = np.count_nonzero(day.cycles < first) + zone.team if first else 0
        return float((day.duration_ms[0] / gaps)[skipped:].max(initial=0)) / problem.takt_ms

    delivery_s = float(np.mean([day.delivery_ms(problem.objective) for day in played])) / 1000
    working_ms = zone.team * problem.takt_ms * sum(problem.days[day].cycles for day in days)
    return replace(
        figures,
        trips=float(np.mean([np.count_nonzero(day.has_trip[..., day.cycles >= first]) for day in played])),
        peak_load=max(int(day.space.max()) for day in played) / 1000,
        peak_kg=max(int(day.weight.max()) for day in played) / 1000,
        longest_trip_s=max(float(day.duration_ms.max()) for day in played) / 1000,
        utilisation=max(map(busiest, played)),
        workload=sum(float(day.duration_ms.sum()) for day in played) / working_ms,
        delivery_s=delivery_s,
        delivery_cost=problem.cost_per_s * delivery_s,
        bin_peaks=tuple(np.max([day.stock_after_drop.max(axis=1) for day in played], axis=0).tolist()),
        violations=(),
    )
