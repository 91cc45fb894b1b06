"""Changes to a project's locks and plans, and how those follow when stations or worker types are rearranged."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from app.project.model.project import Project, SavedPlan
from app.words import msg, say, sentences, tr, tr_n
from solver import InputError, Problem, Zone
from solver.methods.plan_edits import Zones, best_interval
from solver.model import checks
from solver.model.wording import span

# A new order of rows: for each, its old index, or None for a new row.
Order = Sequence[int | None]


def with_lock_toggled(project: Project, zone: Zone) -> Project:
    """Unlocks a locked zone, or locks it in place of the locks that it overlaps."""
    apart = [lock for lock in project.locks if not _overlap(lock, zone)]
    return replace(project, locks=tuple(apart if zone in project.locks else [*apart, zone]))


def with_hand_edit(project: Project, before: Sequence[Zone], after: Sequence[Zone]) -> Project:
    """Keeps `after` as the plan changed by hand. A locked zone may get a new crew or interval, but no new ends."""
    if tuple(before) == tuple(after):
        return project
    by_ends = {(zone.first, zone.last): zone for zone in after}
    for lock in project.locks:
        if lock in before and (lock.first, lock.last) not in by_ends:
            raise InputError(
                "", msg("the zone {stations} is locked; unlock it first", stations=span(project.problem, lock))
            )
    locks = tuple(by_ends[lock.first, lock.last] if lock in before else lock for lock in project.locks)
    return replace(project, draft=tuple(after), locks=locks)


def _overlap(one: Zone, other: Zone) -> bool:
    return one.first <= other.last and other.first <= one.last


def set_by_hand(project: Project, zones: Sequence[Zone]) -> set[Zone]:
    """The zones whose interval a person chose, which no edit re-tunes: it is a saved plan's, or not the best."""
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
    name = problem.workers[zone.worker].name
    crew = f"{zone.team} × {name}" if zone.team > 1 else name
    return tr_n("{crew} every {count} cycle", "{crew} every {count} cycles", zone.interval, crew=crew)


def retunings(problem: Problem, before: Sequence[Zone], after: Sequence[Zone]) -> list[str]:
    """In words, each crew and interval that a moved boundary, a split or a merge has changed."""
    crew, changes = partial(_crew, problem), []
    for index, zone in enumerate(after):
        sources = [before[index]] if len(before) == len(after) else [x for x in before if _overlap(x, zone)]
        if others := [crew(x) for x in sources if crew(x) != crew(zone)]:
            changes.append(
                tr(
                    "Zone {zone} now has {crew}, in place of {others:and}.",
                    zone=index + 1,
                    crew=crew(zone),
                    others=others,
                )
            )
    return changes


def side_effects(before: Project, after: Project) -> list[str]:
    """In words, what a change to the line or its takt has done to the saved plans."""
    old, new = before.problem, after.problem
    earlier = {plan.name: plan.zones for plan in before.plans}
    kept = [plan for plan in after.plans if plan.name in earlier]
    effects = []
    if kept and old.takt_s != new.takt_s:
        effects.append(
            tr("Saved plans keep their intervals in cycles, so the time between trips changes with the takt.")
        )
    if not kept or [x.name for x in old.stations] == [x.name for x in new.stations]:
        return effects
    for plan in kept:
        was, now = _crews(old, earlier[plan.name]), _crews(new, plan.zones)
        if earlier[plan.name] == plan.zones and was.keys() != now.keys():
            continue  # Only renamed.
        if changed := [name for name, crew in now.items() if was.get(name) != crew]:
            first = tr(
                "In {plan}, {station} now has {crew}.",
                plan=checks.shown(plan.name),
                station=changed[0],
                crew=now[changed[0]],
            )
            others = tr("In all, {count} stations are served anew.", count=len(changed)) if len(changed) > 1 else ""
            effects.append(say(sentences(first, others)))
    return effects


def _crews(problem: Problem, zones: Sequence[Zone]) -> dict[str, str]:
    crews = {zone: _crew(problem, zone) for zone in zones}
    return {problem.stations[x].name: crew for zone, crew in crews.items() for x in zone.stations}


def with_plan_saved(project: Project, name: str, zones: Sequence[Zone]) -> Project:
    """The project with one more saved plan. Refuses a name that is taken."""
    return replace(project, plans=(*project.plans, SavedPlan(_free_name(project, name), tuple(zones))))


def with_plan_typed(project: Project, old: str | None, name: str, zones: Sequence[Zone]) -> Project:
    """Saves typed zones as a new plan or in place of the one named `old`, also where that is the current plan."""
    if old is None:
        return with_plan_saved(project, name, zones)
    is_shown = any(plan.name == old and plan.zones == project.draft for plan in project.plans)
    kept = tuple(replace(plan, zones=tuple(zones)) if plan.name == old else plan for plan in project.plans)
    return with_plan_renamed(replace(project, plans=kept, draft=tuple(zones) if is_shown else project.draft), old, name)


def with_plan_renamed(project: Project, old: str, new: str) -> Project:
    """The project with a saved plan renamed. Refuses a name that is taken."""
    name = old if new.strip() == old else _free_name(project, new)
    return replace(project, plans=tuple(replace(x, name=name) if x.name == old else x for x in project.plans))


def _free_name(project: Project, name: str) -> str:
    if any(plan.name == name.strip() for plan in project.plans):
        raise InputError("", msg("another plan is already named {name}", name=checks.shown(name)))
    return name.strip()


def without_plan(project: Project, name: str) -> Project:
    """The project without the saved plan of this name."""
    return replace(project, plans=tuple(plan for plan in project.plans if plan.name != name))


def with_standing_plan(project: Project, name: str) -> Project:
    """The project with the saved plan of this name as its standing plan."""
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
    """The zones after stations are rearranged. A new or moved one joins the zone of the one before it."""
    owner, kept = {station: zone for zone in zones for station in zone.stations}, _in_place(order)
    current = owner.get(min(kept, default=0))
    owners = []
    for index in order:
        if index is not None and index in kept:
            current = owner.get(index)
        owners.append(current)
    followed, first = [], 0
    for zone, run in groupby(owners):
        size = len(list(run))
        if zone:
            followed.append(replace(zone, first=first, last=first + size - 1))
        first += size
    return tuple(followed)


def following_workers(project: Project, zones: Sequence[Zone], order: Order, user: str) -> Zones:
    """The zones after worker types are rearranged. `user` names what has the zones, for an error."""
    for zone in zones:
        if zone.worker not in order:
            name = checks.shown(project.problem.workers[zone.worker].name)
            raise InputError(
                "", msg("{plan} uses the worker type {name}; change or remove that first", plan=user, name=name)
            )
    return tuple(replace(zone, worker=order.index(zone.worker)) for zone in zones)
