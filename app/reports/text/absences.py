"""What a day says when someone is off: who takes which stations, and what help is still needed."""

from collections.abc import Sequence

from app.project.daily.routine import Scheduled
from app.words import say, sentences, tr, tr_n
from solver.model.wording import span, usual_crew

_MOST_NAMED = 4


def stand_in_needs(scheduled: Scheduled) -> list[str]:
    """For each absent worker whom the others cannot cover: the stations that a stand-in must take."""
    running = scheduled.running
    if running is None:
        return []
    return [
        tr(
            "The others cannot cover for worker {worker}. Least help: a stand-in for {stations}, on the same card.",
            worker=worker,
            stations=span(scheduled.problem, zone),
        )
        for zone, crew in zip(scheduled.plan.zones, running.crews, strict=True)
        for worker in crew
        if worker in running.absent
    ]


def who_is_off(absent: Sequence[str]) -> str:
    """A sentence that names these workers."""
    return tr_n("Worker {workers} is off.", "Workers {workers:and} are off.", len(absent), workers=absent)


def cover_remark(scheduled: Scheduled) -> str:
    """Who is off, and whose stations differ from the standing plan's for that. Empty if nobody is off."""
    running, standing = scheduled.running, scheduled.project.standing_plan
    if running is None or not running.absent:
        return ""
    off = who_is_off(running.absent)
    usual = {name: x.stations for n, x in enumerate(standing.zones if standing else ()) for name in usual_crew(n, x)}
    changed = [
        tr("worker {worker} has {stations}", worker=worker, stations=span(scheduled.problem, zone))
        for zone, crew in zip(scheduled.plan.zones, running.crews, strict=True)
        for worker in crew
        if usual.get(worker) != zone.stations and worker not in running.absent
    ]
    if len(changed) > _MOST_NAMED:
        others = len(changed) - _MOST_NAMED + 1
        changed[_MOST_NAMED - 1 :] = [
            tr_n("{count} more has other stations", "{count} more have other stations", others)
        ]
    return say(sentences(off, tr("For this day, {changes:and}.", changes=changed) if changed else ""))


def last_trips(scheduled: Scheduled) -> dict[str, int]:
    """For each worker who goes off in mid-shift: the second of the day at which the last trip starts loading."""
    running, revision, last = scheduled.running, scheduled.revision, dict[str, int]()
    if running is None or revision is None:
        return {}
    for zone in revision.sheets.zones:
        for place, window in enumerate(zone.windows):
            worker = zone.worker_of(place)
            if worker in running.absent and window.load_s is not None:
                last[worker] = max(window.load_s, last.get(worker, window.load_s))
    return {worker: load_s for worker, load_s in last.items() if worker not in running.stand_ins}
