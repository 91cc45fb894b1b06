"""A trial of another volume or mix, in words and as JSON."""

from typing import Any

from app.project.daily.other_mix import MixTrial
from app.project.daily.routine import Scheduled
from app.reports.text.day_causes import what_binds
from app.reports.text.results import money, result_json, verdict
from app.reports.text.shifts import staffing
from app.words import say, tr, tr_n
from solver.model.wording import describe
from solver.reserve.schedule import Verdict
from solver.what_if.mix import BuildOrder


def day_words(trial: MixTrial) -> str:
    """What the made-up day is."""
    mix = trial.mix
    orders = {
        BuildOrder.LEVELLED: tr("levelled"),
        BuildOrder.RANDOM: tr("in random order"),
        BuildOrder.BATCHES: tr("in batches of {size}", size=mix.batch),
    }
    traits = [
        tr_n("{count} vehicle", "{count} vehicles", mix.vehicles),
        *(tr("{percent}% {rule}", percent=100 * share, rule=rule) for rule, share in mix.shares.items()),
        orders[mix.order],
        tr("takt {takt} s", takt=trial.problem.takt_s),
    ]
    return tr("One made-up day: {traits}.", traits=traits)


def coping_words(scheduled: Scheduled) -> str:
    """Whether a plan copes with the one day that it was fitted to."""
    day, name = scheduled.days[0], scheduled.plan_name
    if not scheduled.is_possible:
        stuck = [number for number, zone in enumerate(day.zones, 1) if zone.starts is None]
        if not stuck:
            return tr("“{plan}” does not cope: it needs more workers than are available.", plan=name)
        return tr_n(
            "“{plan}” does not cope: zone {zones} has no schedule.",
            "“{plan}” does not cope: zones {zones} have no schedule.",
            len(stuck),
            plan=name,
            zones=stuck,
        )
    if day.changes:
        return tr_n(
            "“{plan}” copes with the same staff, after {count} change to its trips.",
            "“{plan}” copes with the same staff, after {count} changes to its trips.",
            day.changes,
            plan=name,
        )
    if any(zone.over_cap for zone in day.zones):
        return tr("“{plan}” copes on its rhythm, but some trips are tight.", plan=name)
    return tr("“{plan}” copes on its rhythm.", plan=name)


def trial_lines(trial: MixTrial, currency: str) -> list[str]:
    """Whether the plan copes and what the best one would cost, then what binds."""
    scheduled, best, problem = trial.scheduled, trial.best, trial.problem
    lines = [coping_words(scheduled) if scheduled else tr("There is no standing plan to try on it.")]
    if scheduled and scheduled.is_possible:
        staff, cost = staffing(problem, scheduled.plan.workers), money(scheduled.plan.cost, currency)
        lines.append(tr("It has {workers}, and its rhythm costs {cost} on this day.", workers=staff, cost=cost))
    if best.plan:
        values = {"workers": staffing(problem, best.plan.workers), "cost": money(best.plan.cost, currency)}
        sure = verdict(best, currency)
        lines.append(
            tr("A plan for this day alone has {workers} and costs {cost} ({verdict}).", verdict=sure, **values)
        )
    else:
        lines += [tr("No plan was found for this day."), *map(say, best.reasons)]
    for number, zone in enumerate(scheduled.days[0].zones if scheduled else (), 1):
        if zone.obstacle:
            lines.append(say(describe(problem, zone.obstacle)))
        elif scheduled and (zone.changes or zone.starts is None):
            lines.append(what_binds(scheduled.problem, number, zone.zone))
    return list(filter(None, lines))


def trial_json(trial: MixTrial) -> dict[str, Any]:
    """What `mix --json` prints. Its keys and words are the same in every language."""
    scheduled, standing = trial.scheduled, None
    if scheduled:
        standing = {
            "name": scheduled.plan_name,
            "status": str(scheduled.days[0].status if scheduled.is_possible else Verdict.IMPOSSIBLE),
            "changes": scheduled.days[0].changes,
            "workers": scheduled.plan.workers,
            "cost": scheduled.plan.cost if scheduled.is_possible else None,
        }
    return {
        "vehicles": trial.mix.vehicles,
        "shares": dict(trial.mix.shares),
        "order": str(trial.mix.order),
        "takt_s": trial.problem.takt_s,
        "plan": standing,
        "best": result_json(trial.problem, trial.best),
    }
