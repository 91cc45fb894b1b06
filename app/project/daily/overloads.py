"""The limits that trips already begun break once the day has changed. They cannot be moved, so they need help."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from app.project.daily.revisions import begun_count
from app.project.model.issued import Issued, IssuedZone
from app.project.model.running_day import RunningDay
from solver import Problem, Rule, Violation, Zone
from solver.model.checks import thousandths
from solver.replay.playback import PlayedDay, Routes


def zone_of(problem: Problem, issued: IssuedZone) -> Zone:
    """An issued zone on the line as it is now. Its interval is not remembered, and its worker type may have gone."""
    worker = next((place for place, each in enumerate(problem.workers) if each.name == issued.worker), 0)
    return Zone(issued.first, issued.last, worker, len(issued.crew), 1)


def back_s(problem: Problem, issued: IssuedZone, start: int) -> float:
    """When the trip with this start is back, in seconds of running line."""
    back_ms = int(Routes(problem, [zone_of(problem, issued)]).back_ms[0])
    return max(0, start * problem.takt_ms - problem.margin_ms + back_ms) / 1000


def leads(problem: Problem, zone: Zone) -> list[int]:
    """For each station of a zone, the whole cycles by which a drop comes before its window."""
    before_ms = Routes(problem, [zone]).before_last_drop_ms + problem.margin_ms
    return list((before_ms // problem.takt_ms).tolist())


def begun_overloads(problem: Problem, sheets: Issued, running: RunningDay) -> Iterator[Violation]:
    """Each cart, bin and kanban loop that is too small for a window that has begun and is not over, at its worst."""
    begun_until, cycles = running.begun_until, problem.days[0].cycles
    now = min([running.from_cycle, *(x.cycle for x in sheets.corrections if x.revision == sheets.revision)])
    for issued in sheets.zones:
        first_cycle = min(issued.supplied, default=0)
        places = [
            place
            for place, window in enumerate(issued.windows[: begun_count(issued, begun_until)])
            if first_cycle <= window.start < cycles and window.end > now
        ]
        if places:
            found = [*_too_full(problem, issued, places), *_too_few_cards(problem, issued, places)]
            worst = {(x.rule, x.station, x.family): x for x in sorted(found, key=lambda x: x.needed)}
            ends = {window.start: min(window.end, cycles) for window in issued.windows}
            yield from (replace(x, end_cycle=ends[x.cycle or 0]) for x in worst.values())


def _too_full(problem: Problem, issued: IssuedZone, places: list[int]) -> Iterator[Violation]:
    zone, day = zone_of(problem, issued), problem.days[0]
    routes, worker = Routes(problem, [zone]), problem.workers[zone.worker]
    starts, ends = np.transpose([issued.windows[place][:2] for place in places])
    played = PlayedDay(problem, routes, day, starts, np.minimum(ends, day.cycles))
    for start, space, weight in zip(starts.tolist(), played.space[0].tolist(), played.weight[0].tolist(), strict=True):
        if space > worker.capacity * 1000:
            yield Violation(Rule.LOAD, zone, space / 1000, worker.capacity, cycle=start)
        if worker.max_kg is not None and weight > thousandths(worker.max_kg):
            yield Violation(Rule.WEIGHT, zone, weight / 1000, worker.max_kg, cycle=start)
    is_overfull = (played.stock_after_drop > problem.bins[routes.bins, None]) & (
        problem.card_packs[routes.bins, None] == 0
    )
    for row, column in np.argwhere(is_overfull).tolist():
        stock = int(played.stock_after_drop[row, column])
        yield _bin_violation(problem, zone, int(routes.bins[row]), stock, int(starts[column]))


def _too_few_cards(problem: Problem, issued: IssuedZone, places: list[int]) -> Iterator[Violation]:
    zone, starts = zone_of(problem, issued), issued.starts
    for station, lead in zip(zone.stations, leads(problem, zone), strict=True):
        if not problem.has_cards[station]:
            continue
        for index, pieces in zip(problem.bins_at(station), problem.days[0].pieces_by_bin(station), strict=True):
            pack = int(problem.card_packs[index])
            for place in places if pack else ():
                collected = max(0, starts[max(0, place - zone.team)] - lead)
                cards = -(-int(pieces[collected : issued.windows[place].end].sum()) // pack)
                if cards > problem.bins[index]:
                    yield _bin_violation(problem, zone, index, cards, starts[place])


def _bin_violation(problem: Problem, zone: Zone, index: int, needed: int, cycle: int) -> Violation:
    size, station = int(problem.bins[index]), int(problem.bin_stations[index])
    return Violation(Rule.BIN, zone, needed, size, station, 0, cycle, problem.bin_families[index])
