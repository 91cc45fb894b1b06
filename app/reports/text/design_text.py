"""A design in words and tables, beside the project that it was made from."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, isinf
from typing import Any

from app.reports.text.assurance import risk_does_not_apply
from app.reports.text.rack_text import lane_changes, way_of
from app.reports.text.results import aligned, money, printable, result_json, verdict
from app.reports.text.shifts import staffing, workers_title
from app.words import say, tr, tr_n, written
from solver import Plan, Problem, Status, Zone, solve
from solver.design import Design, Gain, Switch
from solver.model.monitor import Monitor
from solver.model.problem import KANBAN, RHYTHM
from solver.model.racks import Choice, overfull_racks, space_used, switched
from solver.what_if import guarantee_of

_NONE = "–"


@dataclass(frozen=True)
class Proposal:
    """A design, the line that it was made from, that line's best plan, and any guarantee that only that plan has."""

    before: Problem
    now: Plan | None
    design: Design
    lost_guarantee: str | None = None


def proposal_for(before: Problem, locked: Sequence[Zone], design: Design, monitor: Monitor) -> Proposal:
    """Solves the line as it is, to set it beside its design."""
    plan = design.result.plan
    now = solve(before, locked=locked, stop=monitor.should_stop).plan if plan else None
    if plan is None or now is None:
        return Proposal(before, now, design)
    had = guarantee_of(before, now.zones, monitor)
    is_kept = had is None or guarantee_of(design.problem, plan.zones, monitor) in (had, RHYTHM)
    return Proposal(before, now, design, None if is_kept or monitor.should_stop() else had)


def design_json(design: Design) -> dict[str, Any]:
    """What `design --json` prints: the keys of `solve`, then the design's own."""
    problem, result = design.problem, design.result
    content = result_json(problem, result) | {"other_cost": design.other_cost}
    content["switched"] = [
        {"station": problem.stations[switch.choice.station].name, "family": family}
        for switch in design.switches
        for family in switch.choice.families
    ]
    content["least_racks"] = {problem.stations[place].name: size for place, size in design.least_racks.items()}
    if problem.risk is not None:
        content |= {"risk_bound": result.risk_bound, "risk_applies": result.risk_applies}
    return content


def design_verdict(design: Design) -> str:
    """How sure it is that no design costs less, in a few words."""
    result, cost = design.result, design.total_cost
    if result.status is Status.OPTIMAL:
        return verdict(result)
    if cost is None or result.bound is None or result.bound <= 0:
        return tr("not proven best")
    gap = ceil((cost / result.bound - 1) * 10_000) / 100  # Rounded up, since it is a promise.
    return tr("at most {gap:.2f}% above the best", gap=gap)


def design_sentences(proposal: Proposal, currency: str) -> list[str]:
    """What the design comes to and what to heed, or why there is none."""
    design = proposal.design
    problem, result = design.problem, design.result
    if result.plan is None:
        opening = tr("No design exists.") if result.status is Status.INFEASIBLE else tr("No design was found.")
        return [opening, *map(say, result.reasons)]
    totals = tr(
        "{workers}, cost {cost} a day ({verdict}).",
        workers=staffing(problem, result.plan.workers),
        cost=money(design.total_cost or 0, currency),
        verdict=design_verdict(design),
    )
    said = [totals]
    if problem.risk is not None and result.risk_bound is not None and result.risk_bound > problem.risk:
        caution = tr(
            "A design leaves the risk aside: this plan's bound is {bound:.1%}, over the {allowed:.1%} allowed, "
            "so a solve may give a dearer plan.",
            bound=result.risk_bound,
            allowed=problem.risk,
        )
        said.append(caution)
    elif result.risk_applies is False:
        said.append(risk_does_not_apply())
    elif result.risk_bound is not None:
        said.append(tr("Its risk bound is {bound:.2%}.", bound=result.risk_bound))
    if proposal.lost_guarantee == RHYTHM:
        said.append(tr("It gives up Same rhythm on any day. To keep that, choose it under Reserve first."))
    elif proposal.lost_guarantee:
        said.append(tr("It gives up Same staff on any day. To keep that, choose it under Reserve first."))
    if assumed := [x.choice.name for x in design.switches if any(part.other_is_assumed for part in x.choice.rows)]:
        caution = tr_n(
            "{count} switch rests on an assumed Other pack and Other size: check them first.",
            "{count} switches rest on an assumed Other pack and Other size: check them first.",
            len(assumed),
        )
        said.append(caution)
    if any(part.other_pack for part in problem.parts) and problem.box_supply != KANBAN:
        said.append(tr("Part families can switch only where boxes come by kanban."))
    return said


def summary_rows(proposal: Proposal, currency: str) -> list[list[str]]:
    """Each figure for the plan now, if there is one, and for the design."""
    before, now, design = proposal.before, proposal.now, proposal.design
    racked = [place for place, station in enumerate(before.stations) if station.rack is not None]
    room = sum(before.stations[place].rack or 0 for place in racked)

    def figures(problem: Problem, plan: Plan | None, other_cost: float) -> list[str]:
        used = sum(space_used(problem, place) for place in racked)
        racks = [written(used / room, ".0%") if room else _NONE, written(len(overfull_racks(problem)))]
        if plan is None:
            return [_NONE] * 4 + racks
        costs = plan.cost, other_cost, plan.cost + other_cost
        return [written(plan.workers), *(money(cost, currency) for cost in costs), *racks]

    titles = (
        workers_title(before),
        tr("Plan"),
        tr("Other cost"),
        tr("In all, a day"),
        tr("Room used"),
        tr("Racks too small"),
    )
    columns = titles, figures(before, now, 0), figures(design.problem, design.result.plan, design.other_cost or 0)
    return [list(row) for row in zip(*columns, strict=True)]


def summary_titles() -> list[str]:
    """The titles over `summary_rows`."""
    return ["", tr("Now"), tr("Design")]


def switch_reason(switch: Switch, currency: str) -> str:
    """Why a family switches, and what the design would lose if it alone did not."""
    if switch.gain is None:
        return ""
    causes = {
        Gain.ROOM: tr("Makes the bins fit the rack."),
        Gain.TRIP: tr("Makes the trips light and short enough."),
        Gain.TIME: tr("Takes less delivery time."),
        Gain.OTHER_COST: tr("Its Other cost is a gain."),
    }
    if isinf(switch.saving):
        worth = tr("Without it, nothing fits.")
    elif switch.workers_saved > 0:
        worth = tr_n(
            "Saves {count} worker and {amount} a day.",
            "Saves {count} workers and {amount} a day.",
            switch.workers_saved,
            amount=money(switch.saving, currency),
        )
    else:
        worth = tr("Saves {amount} a day.", amount=money(switch.saving, currency))
    is_assumed = any(part.other_is_assumed for part in switch.choice.rows)
    return written([worth, causes[switch.gain], tr("The other way is assumed.") if is_assumed else ""], "sentences")


def choice_titles() -> list[str]:
    """The titles over `choice_row`."""
    return [tr("Station"), tr("Part family"), tr("Now"), tr("Design"), tr("Why")]


def choice_row(before: Problem, choice: Choice, switch: Switch | None, currency: str) -> list[str]:
    """A part family that could switch, and what the design does with it."""
    cells = [before.stations[choice.station].name, choice.name, way_of(choice.rows)]
    if switch:
        return [*cells, way_of(tuple(map(switched, choice.rows))), switch_reason(switch, currency)]
    return [*cells, tr("pinned") if choice.is_pinned else tr("stays"), ""]


def bin_titles() -> list[str]:
    """The titles over `bin_rows`."""
    return [tr("Station"), tr("Bin"), tr("Now"), tr("Design"), tr("Space now"), tr("Space then")]


def bin_rows(before: Problem, after: Problem) -> list[tuple[int, list[str]]]:
    """Each bin at a rack, before and after, with its station."""
    rows = []
    for place, station in enumerate(before.stations):
        for old, new in lane_changes(before, after, place) if station.rack is not None else ():
            lane = new or old
            assert lane is not None
            holds = [each.holds if each else _NONE for each in (old, new)]
            spaces = [written(each.space) if each else _NONE for each in (old, new)]
            rows.append((place, [station.name, lane.title, *holds, *spaces]))
    return rows


def design_text(proposal: Proposal, currency: str) -> str:
    """What `design` prints."""
    before, design = proposal.before, proposal.design
    said = [printable(sentence) for sentence in design_sentences(proposal, currency)]
    if design.result.plan is None:
        return "\n- ".join(said)
    tables = [aligned([summary_titles(), *summary_rows(proposal, currency)], left={0})]
    if design.switches:
        rows = [choice_row(before, switch.choice, switch, currency) for switch in design.switches]
        tables.append(aligned([choice_titles(), *rows], left=range(5)))
    changed = [cells for _, cells in bin_rows(before, design.problem) if cells[2] != cells[3]]
    if changed:
        tables.append(aligned([bin_titles(), *changed], left={0, 1}))
    return "\n\n".join(["\n".join(said), *tables])
