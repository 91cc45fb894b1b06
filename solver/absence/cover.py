"""The cover that gives the fewest stations to other workers.

It is a shortest path over all zones that a quick bound cannot rule out. The zones on the path are then scheduled, and
one that fails is struck off with all that contain it, until a whole path has schedules.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.absence.postings import Home, Posting, as_before, postings
from solver.absence.reach import furthest_stations
from solver.absence.trials import Handover, Trials
from solver.exact.arcs import Arcs
from solver.exact.within_limits import cheapest_within
from solver.model import checks
from solver.model.arrays import Flags
from solver.model.checks import InputError, blaming, thousandths
from solver.model.messages import msg
from solver.model.monitor import Monitor
from solver.model.problem import Problem, Zone
from solver.model.wording import usual_crew
from solver.prices.table import Zones
from solver.replay import check_cover

Crew = tuple[str, ...]

# In mid-shift a zone can fail for its moment alone, and the next moment is then the better hope.
_MOST_ROUNDS_A_HANDOVER = 25


@dataclass(frozen=True)
class AbsenceCover:
    """A day's zones and their crews. `moved` are the stations that get a worker who did not serve them before.

    `stand_ins` are absent workers whose place in these crews someone from outside must take, because there is no cover
    without. `handover` is the place, among those offered, of the one at which the zones take over.
    """

    zones: tuple[Zone, ...]
    crews: tuple[Crew, ...]
    moved: tuple[int, ...] = ()
    stand_ins: Crew = ()
    handover: int = 0


def cover_absence(
    problem: Problem,
    zones: Sequence[Zone],
    absent: Sequence[str],
    day: int = 0,
    *,
    monitor: Monitor | None = None,
    crews: Sequence[Sequence[str]] = (),
    spare: Mapping[str, int] | None = None,
    handovers: Sequence[Handover] = (),
) -> AbsenceCover | None:
    """Zones that each have a schedule on this day, for the workers of `zones` who are not `absent`. None if stopped.

    Where there are none, it takes the fewest stand-ins, and gives them the fewest stations. Where even those do not
    help, the zones stay. Workers are named as on the cards ("3", or "3.2" in a team), unless `crews` names them.
    `spare` are workers with no zone, and their types. In mid-shift, the first of the `handovers` that works is taken.
    """
    check_cover(problem, zones)
    checks.whole("day", day, 0, len(problem.days) - 1)
    crews = crews or [usual_crew(index, zone) for index, zone in enumerate(zones)]
    homes = [
        Home(zone, tuple(crew), tuple(name for name in crew if name not in absent))
        for zone, crew in zip(zones, crews, strict=True)
    ]
    types = {name: home.zone.worker for home in homes for name in home.crew} | dict(spare or {})
    with blaming("absent"):
        check_workers(absent, list(types))
    monitor = monitor or Monitor()
    search = _Search(problem, day, homes, types, set(absent), monitor)
    found = search.best(handovers)
    return None if monitor.should_stop() else found


def check_workers(names: Sequence[str], workers: Sequence[str]) -> None:
    """Raises InputError for a name that is not among the workers."""
    for name in names:
        if name not in workers:
            cause = msg("there is no worker {name}; the cards have {names}", name=checks.shown(name), names=workers)
            raise InputError("", cause)


class _Search:
    def __init__(
        self, problem: Problem, day: int, homes: list[Home], types: dict[str, int], absent: set[str], monitor: Monitor
    ) -> None:
        self._problem, self._day, self._homes, self._monitor = problem, day, homes, monitor
        self._present = {name: worker for name, worker in types.items() if name not in absent}
        self._absent = {name: worker for name, worker in types.items() if name in absent}
        self._trials = Trials(problem, day)

    def best(self, handovers: Sequence[Handover]) -> AbsenceCover:
        since = max((max(each.supplied) for each in handovers), default=0)
        staff = Counter([*self._present.values(), *self._absent.values()])
        kinds = [(x, team) for x, count in staff.items() for team in range(1, min(count, self._problem.max_team) + 1)]
        reaches = {}
        for done, kind in enumerate(kinds):
            part = self._monitor.part(0.8 * done / len(kinds), 0.8 * (done + 1) / len(kinds))
            reaches[kind] = furthest_stations(self._problem, self._day, *kind, since, part)
        listed = [x for x in as_before(self._homes) if self._trials.can_be_walked(self._home_at(x).zone)]
        moments: Sequence[Handover | None] = handovers or [None]
        for stand_ins in range(len(self._absent) + 1):
            listed += postings(self._homes, reaches, stand_ins)
            arcs = self._arcs(listed, stand_ins)
            for place, handover in enumerate(moments[:1] if stand_ins else moments):
                if listed and (found := self._first_that_works(listed, arcs, handover)):
                    return replace(found, handover=place)
        return self._described([(home.zone, home.crew) for home in self._homes])

    def _home_at(self, posting: Posting) -> Home:
        return next(home for home in self._homes if posting.first <= home.zone.last)

    def _arcs(self, listed: list[Posting], most_stand_ins: int) -> Arcs:
        """A station for a stand-in outweighs all that change hands, and one of those all zones that change."""
        rows = [(*x[:5], x.new_stations, *x.taken, x.is_as_before) for x in listed]
        first, last, worker, team, stand_ins, new, before, after, is_old = np.array(rows, np.int64).reshape(-1, 9).T
        stations, states = len(self._problem.stations), max(len(home.present) for home in self._homes) + 1
        nodes = Zones(np.array([first * states + before, (last + 1) * states + after - 1, worker, team, team]))
        a_station = len(self._present) + len(self._absent) + 1
        cost = (stand_ins * (last - first + 1) * stations * team.max(initial=1) + new) * a_station + 1.0 - is_old
        arcs = Arcs.unlimited(stations * states, nodes, cost).limited(stand_ins, most_stand_ins)
        present, absent = Counter(self._present.values()), Counter(self._absent.values())
        for each in sorted(present | absent):
            arcs = arcs.limited((team - stand_ins) * (worker == each), present[each])
            if absent[each] < most_stand_ins:
                arcs = arcs.limited(stand_ins * (worker == each), absent[each])
        return arcs

    def _first_that_works(self, listed: list[Posting], arcs: Arcs, handover: Handover | None) -> AbsenceCover | None:
        places = Zones(np.array([(*x[:4], 1) for x in listed]).T)
        # A zone's failure rules out all that contain it and are staffed alike.
        likeness = [(x.worker, x.team, (x.homes, x.is_as_before) if handover else ()) for x in listed]
        numbers = {each: number for number, each in enumerate(set(likeness))}
        kinds = np.array([numbers[each] for each in likeness])
        is_open: Flags = arcs.uses[0] <= arcs.most[0]
        if handover:
            is_open &= self._come_in_time(listed, places, handover)
        working: dict[tuple[Posting, Crew], Zone] = {}
        rounds = 0
        while is_open.any() and not (handover and rounds == _MOST_ROUNDS_A_HANDOVER):
            rounds, rows = rounds + 1, np.flatnonzero(is_open)
            path = rows[cheapest_within(arcs.only(rows), self._monitor.quiet()).rows]
            path = path[places.first[path].argsort()]
            if not len(path) or self._monitor.should_stop():
                break
            staffed = list(zip((listed[row] for row in path), self._crews([listed[row] for row in path]), strict=True))
            working |= self._working([each for each in staffed if each not in working], handover)
            failed = [row for row, each in zip(path, staffed, strict=True) if each not in working]
            if not failed:
                return self._described([(working[posting, crew], crew) for posting, crew in staffed])
            for row in failed:
                is_open &= (kinds != kinds[row]) | (places.first > places.first[row]) | (places.last < places.last[row])
        return None

    def _come_in_time(self, listed: list[Posting], places: Zones, handover: Handover) -> Flags:
        back_ms = [thousandths(min((handover.free_s[x] for x in home.present), default=0)) for home in self._homes]
        free_ms = np.array([max((back_ms[home] for home in x.homes), default=0) for x in listed])
        return self._trials.come_in_time(places, free_ms, handover) | [x.is_as_before for x in listed]

    def _working(self, new: list[tuple[Posting, Crew]], handover: Handover | None) -> dict[tuple[Posting, Crew], Zone]:
        """Those that have a schedule, as zones."""
        staffed = []
        for posting, crew in new:
            zone = self._home_at(posting).zone
            if not posting.is_as_before:
                zone = self._trials.with_best_interval(Zone(*posting[:4], zone.interval))
            staffed.append((zone, crew))
        found = self._trials.schedules(staffed, handover, self._monitor.quiet())
        return {each: zone for each, (zone, _), trial in zip(new, staffed, found, strict=True) if trial.starts}

    def _crews(self, path: list[Posting]) -> list[Crew]:
        """Whoever keeps no station fills the places that are left, in line order. Stand-ins take the absent's names."""
        waiting = [list(home.present) for home in self._homes]
        crews = [list(self._home_at(x).crew) if x.is_as_before else [waiting[y].pop(0) for y in x.homes] for x in path]
        placed = {name for crew in crews for name in crew}
        for posting, crew in zip(path, crews, strict=True):
            for people, size in ((self._present, posting.team - posting.stand_ins), (self._absent, posting.team)):
                free = [name for name, worker in people.items() if worker == posting.worker and name not in placed]
                crew += free[: max(0, size - len(crew))]
                placed.update(crew)
        return [tuple(crew) for crew in crews]

    def _described(self, staffed: list[tuple[Zone, Crew]]) -> AbsenceCover:
        before = [set(home.crew) for home in self._homes for _ in home.zone.stations]
        zones, crews = zip(*staffed, strict=True)
        moved = [station for zone, crew in staffed for station in zone.stations if not before[station].issuperset(crew)]
        return AbsenceCover(zones, crews, tuple(moved), tuple(x for crew in crews for x in crew if x in self._absent))
