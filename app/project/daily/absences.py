"""A running day on which someone is off. It gets zones of its own, and the standing plan stays."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from app.project.daily import mid_shift, routine
from app.project.model.project import Project, SavedPlan
from app.project.model.running_day import RunningDay
from solver import Zone, cover_absence
from solver.model.monitor import Monitor
from solver.model.wording import usual_crew

_MOST_HANDOVERS = 16


def workers_of(plan: SavedPlan) -> dict[str, int]:
    """A plan's workers as the cards name them, each with the place of its worker type."""
    return {name: zone.worker for index, zone in enumerate(plan.zones) for name in usual_crew(index, zone)}


def with_absent(
    project: Project,
    plan: SavedPlan,
    running: RunningDay,
    absent: Sequence[str],
    monitor: Monitor,
    place: int | None = None,
) -> RunningDay | None:
    """The day with exactly these workers off and the others covering. It has yet to be scheduled. None if stopped.

    With a `place`, the cover takes over before that vehicle enters the line, or as soon after as it can. Until then the
    issued trips stand. Where there is no cover, the day's `stand_ins` say who must be replaced.
    """
    absent, workers = tuple(dict.fromkeys(absent)), workers_of(plan)
    if place is None and running.from_cycle:  # What has begun cannot be taken back.
        place = max(0, running.from_cycle - mid_shift.entry_cycle(project.problem, running, 0))
    if place is None and not absent:
        return replace(running, zones=(), absent=()) if running.has_own_zones else running
    zones, crews = plan.zones, [usual_crew(index, zone) for index, zone in enumerate(plan.zones)]
    if place is not None and running.has_own_zones and set(running.absent) <= set(absent):
        zones, crews = routine.zones_of(project, plan, running), running.crews
    spare = {name: worker for name, worker in workers.items() if not any(name in crew for crew in crews)}
    places = [] if place is None else _places_to_try(running, zones, place)
    names = [*spare, *(name for crew in crews for name in crew)]
    handovers = mid_shift.handovers(project, running, places, names) if places else []
    problem = routine.on_running_day(project, running).problem
    cover = cover_absence(problem, zones, absent, monitor=monitor, crews=crews, spare=spare, handovers=handovers)
    if cover is None:
        return None
    place = places[cover.handover] if places else None
    return mid_shift.with_own_zones(project, running, cover.zones, cover.crews, absent, place)


def _places_to_try(running: RunningDay, zones: Sequence[Zone], place: int) -> list[int]:
    """Whether a crew is back in time to take over depends on the moment. Within two turns, most moments come up."""
    span = 2 * max(zone.team * zone.interval for zone in zones)
    end = min(place + span, len(mid_shift.vehicle_names(running)))
    return [*range(place, end, ceil(span / _MOST_HANDOVERS))] or [place]
