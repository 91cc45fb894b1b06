"""Changes to a project's locks and plans, and how those follow when stations or worker types are rearranged."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from app.project.model.project import Project, SavedPlan
from solver import InputError, Problem, Zone
from solver.methods.plan_edits import Zones, best_interval
from solver.model import checks
from solver.model.wording import counted, span

# A new order of rows: for each, its old index, or None for a new row.
Order = Sequence[int | None]


def with_lock_toggled(project: Project, zone: Zone) -> Project:
    apart = [lock for lock in project.locks if not _overlap(lock, zone)]
    return replace(project, locks=tuple(apart if zone in project.locks else [*apart, zone]))


def with_hand_edit(project: Project, before: Sequence[Zone], after: Sequence[Zone]) -> Project:
    """A locked zone takes its lock along to a new crew or interval, but its ends stay where they are."""
    if tuple(before) == tuple(after):
        return project
    by_ends = {(zone.first, zone.last): zone for zone in after}
    for lock in project.locks:
        if lock in before and (lock.first, lock.last) not in by_ends:
            raise InputError("", f"the zone {span(project.problem, lock)} is locked; unlock it first")
    locks = tuple(by_ends[lock.first, lock.last] if lock in before else lock for lock in project.locks)
    return replace(project, draft=tuple(after), locks=locks)


def _overlap(one: Zone, other: Zone) -> bool:
    return one.first <= other.last and other.first <= one.last


def set_by_hand(project: Project, zones: Sequence[Zone]) -> set[Zone]:
    """Those whose interval a person chose, so that no edit re-tunes it: it is a saved plan's, or not the best."""
    saved = [zone for plan in project.plans for zone in plan.zones]
    return {
        zone
        for zone in zones
        if zone in project.draft
        and (
            any(_overlap(zone, x) and (x.worker, x.interval) == (zone.worker, zone.interval) for x in saved)
            or best_interval(project.problem, zone) not in (None, zone.interval)
        )
    }


def _crew(problem: Problem, zone: Zone) -> str:
    team = f"{zone.team} × " if zone.team > 1 else ""
    return f"{team}{problem.workers[zone.worker].name} every {counted(zone.interval, 'cycle')}"


def retunings(problem: Problem, before: Sequence[Zone], after: Sequence[Zone]) -> list[str]:
    """In words, each crew and interval that a moved boundary, a split or a merge has changed."""
    crew, changes = partial(_crew, problem), []
    for index, zone in enumerate(after):
        sources = [before[index]] if len(before) == len(after) else [x for x in before if _overlap(x, zone)]
        if others := [crew(x) for x in sources if crew(x) != crew(zone)]:
            changes.append(f"Zone {index + 1} now has {crew(zone)}, in place of {' and '.join(others)}.")
    return changes


def side_effects(before: Project, after: Project) -> list[str]:
    """In words, what a change to the line or its takt has done to the saved plans."""
    old, new = before.problem, after.problem
    earlier = {plan.name: plan.zones for plan in before.plans}
    kept = [plan for plan in after.plans if plan.name in earlier]
    effects = []
    if kept and old.takt_s != new.takt_s:
        effects.append("Saved plans keep their intervals in cycles, so the time between trips changes with the takt.")
    if not kept or [x.name for x in old.stations] == [x.name for x in new.stations]:
        return effects
    for plan in kept:
        was, now = _crews(old, earlier[plan.name]), _crews(new, plan.zones)
        if earlier[plan.name] == plan.zones and was.keys() != now.keys():
            continue  # Only renamed.
        if changed := [name for name, crew in now.items() if was.get(name) != crew]:
            others = f" In all, {len(changed):,} stations are served anew." if changed[1:] else ""
            effects.append(f"In {checks.shown(plan.name)}, {changed[0]} now has {now[changed[0]]}.{others}")
    return effects


def _crews(problem: Problem, zones: Sequence[Zone]) -> dict[str, str]:
    return {problem.stations[x].name: crew for zone in zones for crew in [_crew(problem, zone)] for x in zone.stations}


def with_plan_saved(project: Project, name: str, zones: Sequence[Zone]) -> Project:
    return replace(project, plans=(*project.plans, SavedPlan(_free_name(project, name), tuple(zones))))


def with_plan_typed(project: Project, old: str | None, name: str, zones: Sequence[Zone]) -> Project:
    """It takes the place of the plan named `old`, also where that one is on show."""
    if old is None:
        return with_plan_saved(project, name, zones)
    is_shown = any(plan.name == old and plan.zones == project.draft for plan in project.plans)
    kept = tuple(replace(plan, zones=tuple(zones)) if plan.name == old else plan for plan in project.plans)
    return with_plan_renamed(replace(project, plans=kept, draft=tuple(zones) if is_shown else project.draft), old, name)


def with_plan_renamed(project: Project, old: str, new: str) -> Project:
    name = old if new.strip() == old else _free_name(project, new)
    return replace(project, plans=tuple(replace(x, name=name) if x.name == old else x for x in project.plans))


def _free_name(project: Project, name: str) -> str:
    if any(plan.name == name.strip() for plan in project.plans):
        raise InputError("", f"another plan is already named {checks.shown(name)}")
    return name.strip()


def without_plan(project: Project, name: str) -> Project:
    return replace(project, plans=tuple(plan for plan in project.plans if plan.name != name))


def with_standing_plan(project: Project, name: str) -> Project:
    return replace(project, plans=tuple(sorted(project.plans, key=lambda plan: plan.name != name)))


def _in_place(order: Order) -> set[int]:
    """The most old rows that are still in their old order. The others count as moved."""
    tails: list[int] = []
    before: dict[int, int | None] = {}
    for index in (each for each in order if each is not None):
        place = bisect_right(tails, index)
        before[index] = tails[place - 1] if place else None
        tails[place : place + 1] = [index]
    kept, link = set(), tails[-1] if tails else None
    while link is not None:
        kept.add(link)
        link = before[link]
    return kept


def following_stations(zones: Sequence[Zone], order: Order) -> Zones:
    """A new or moved station joins the zone of the station before it. A zone that loses all its stations goes."""
    owner, kept = {station: zone for zone in zones for station in zone.stations}, _in_place(order)
    current = owner.get(min(kept, default=0))
    owners = [(current := owner.get(index) if index is not None and index in kept else current) for index in order]
    followed, first = [], 0
    for zone, run in groupby(owners):
        size = len(list(run))
        if zone:
            followed.append(replace(zone, first=first, last=first + size - 1))
        first += size
    return tuple(followed)


def following_workers(project: Project, zones: Sequence[Zone], order: Order, user: str) -> Zones:
    for zone in zones:
        if zone.worker not in order:
            name = checks.shown(project.problem.workers[zone.worker].name)
            raise InputError("", f"{user} uses the worker type {name}; change or remove that first")
    return tuple(replace(zone, worker=order.index(zone.worker)) for zone in zones)
