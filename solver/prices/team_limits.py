"""The limits of kanban, of any sequence and of racks. Unlike the others, they can forbid a team for being too large."""

from functools import cached_property

import numpy as np

from solver.model.arrays import Flags, Floats, Ints
from solver.model.checks import MAX_COUNT
from solver.model.parts import Measure
from solver.model.problem import RHYTHM, STAFF, Problem
from solver.prices.carrier import ENDLESS_MS, Carrier
from solver.prices.rack_limits import RackLimits
from solver.prices.stays import card_stays
from solver.prices.worst_loads import ENDLESS, ROWS, WorstLoads


class LineLimits:
    """What the `TeamLimits` of all worker types share. A stay is a number of cycles in a row, for each station."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.card_stays = card_stays(problem)
        self.racks = RackLimits(problem) if problem.held_to_racks else None

    @staticmethod
    def apply_to(problem: Problem) -> bool:
        """Whether the line has any such limit."""
        return problem.any_sequence is not None or problem.held_to_racks or bool(problem.has_cards.any())

    @cached_property
    def worst(self) -> WorstLoads:
        """The line's loads in the worst sequence."""
        return WorstLoads(self.problem)

    def worst_stays(self, with_cards: bool) -> Ints:
        """How long the bins with cards, or those without, last in the worst sequence."""
        problem = self.problem
        stays, bins = np.full(len(problem.stations), ENDLESS), (problem.card_packs > 0) == with_cards
        np.minimum.at(stays, problem.bin_stations[bins], self.worst.longest_stays[bins])
        return stays


class TeamLimits:
    """For one worker type's zones of up to `width` stations. Tables are [first station, further stations]."""

    def __init__(self, line: LineLimits, carrier: Carrier, width: int) -> None:
        self._line, self._carrier, self._problem = line, carrier, line.problem
        stations = np.arange(len(line.card_stays))[:, None]
        self._last = np.minimum(stations + np.arange(width), stations[-1])
        self._leads = carrier.leads(stations, self._last)
        # The cycles that a loop of team + 1 intervals may take.
        self._longest_loop = self._less_leads(line.card_stays)
        if self._problem.any_sequence:
            self._longest_worst_loop = self._less_leads(line.worst_stays(with_cards=True))
            self._longest_worst_window = self._less_leads(line.worst_stays(with_cards=False))
        self._staffed: dict[int, Ints] = {}
        self._shortest: dict[int, Ints] = {}

    def _less_leads(self, stays: Ints) -> Ints:
        """The least, over a zone's stations, of the stay less the lead."""
        table = stays[:, None] - self._leads
        for extra in range(1, table.shape[1]):
            np.minimum(table[:-1, extra], table[1:, extra - 1], out=table[:-1, extra])
            table[-1, extra] = table[-1, 0]
        return table

    def reach(self, intervals: Ints) -> Ints:
        """[interval, first]: a station that no zone passes at this interval or a longer one."""
        longest, problem = self._longest_loop // 2, self._problem
        if problem.any_sequence == RHYTHM:
            longest = np.minimum.reduce([longest, self._longest_worst_loop // 2, self._longest_worst_window])
        elif problem.any_sequence == STAFF:
            longest = longest * (self._least_staff(1) > 0)
        stations = np.arange(len(longest))
        reach = np.full((len(intervals), len(stations)), stations - 1)
        for row in np.flatnonzero(intervals <= longest[:, 0].max()).tolist():
            reach[row] += np.count_nonzero(longest >= intervals[row], axis=1)
            for measure, most in self._carrier.limits.items() if problem.any_sequence == RHYTHM else ():
                before = self._line.worst.before(int(intervals[row]))[ROWS[measure]]
                np.minimum(reach[row], before.searchsorted(before[:-1] + most, "right") - 2, out=reach[row])
            if self._line.racks:
                np.minimum(reach[row], self._line.racks.reach(int(intervals[row])), out=reach[row])
        return reach

    def teams(self, first: Ints, last: Ints, intervals: Ints, least: Ints) -> Ints:
        """The smallest team from `least` up that keeps these limits. It is 0 where none does, or `least` is 0.

        The arrays broadcast to the shape of `least`.
        """
        teams = self._teams_for_bins(first, last, intervals, least)
        return self._teams_for_racks(first, last, intervals, teams) if self._line.racks else teams

    def _teams_for_racks(self, first: Ints, last: Ints, intervals: Ints, teams: Ints) -> Ints:
        assert self._line.racks
        places, level = np.flatnonzero(teams), self._problem.any_sequence
        zones = np.array([np.broadcast_to(each, teams.shape).flat[places] for each in (first, last, intervals)])
        tried, found = teams.flat[places], np.zeros_like(teams)
        while len(places):
            first, last, intervals = zones
            rhythms = np.array([intervals, tried, self.worst_intervals(first, last, intervals, tried)])
            holds = self._line.racks.hold(self._carrier, first, last, rhythms)
            found.flat[places[holds]] = tried[holds]
            # Only for the same staff can a larger team need less room, since its worst days have shorter intervals.
            rows = np.flatnonzero(~holds & (level == STAFF) & (tried < self._problem.max_team) & (rhythms[2] > 1))
            if not len(rows):
                break
            tried = self._teams_for_bins(first[rows], last[rows], intervals[rows], tried[rows] + 1)
            places, zones, tried = places[rows[tried > 0]], zones[:, rows[tried > 0]], tried[tried > 0]
        return found

    def worst_intervals(self, first: Ints, last: Ints, intervals: Ints, teams: Ints) -> Ints:
        """For feasible zones: the interval whose bins must hold in any sequence, or 0 where none must."""
        if self._problem.any_sequence != STAFF:
            return intervals * (self._problem.any_sequence == RHYTHM)
        found = np.zeros_like(teams)
        for team in np.unique(teams).tolist():
            self._least_staff(team)
            np.copyto(found, self._shortest[team][first, last - first], where=teams == team)
        return found

    def _teams_for_bins(self, first: Ints, last: Ints, intervals: Ints, least: Ints) -> Ints:
        teams, extra = least, last - first
        if self._problem.any_sequence == RHYTHM:
            loads = self._line.worst.of_zones(first, last, intervals)
            for_the_worst = self._carrier.teams(self._trip_ms(first, last, loads), intervals)
            teams = np.maximum(least, for_the_worst) * ((least > 0) & (for_the_worst > 0))
            teams *= self._holds_the_worst(first, last, intervals, teams, loads)
        elif self._problem.any_sequence == STAFF:
            teams = np.zeros_like(least)
            for team in [1] if self._problem.max_team == 1 else np.unique(least[least > 0]).tolist():
                np.copyto(teams, self._least_staff(team)[first, extra], where=least == team)
        return np.asarray(teams * ((teams + 1) * intervals <= self._longest_loop[first, extra]))

    def _trip_ms(self, first: Ints, last: Ints, loads: Floats) -> Ints:
        carrier, units = self._carrier, loads[ROWS[Measure.UNITS]]
        trip_ms = carrier.base_ms(first, last) + carrier.pick_ms * units + loads[ROWS[Measure.PICKING]]
        has_trip = (units > 0) | carrier.collects_cards(first, last)
        return np.asarray(np.minimum(trip_ms, ENDLESS_MS) * has_trip, np.int64)

    def _holds_the_worst(self, first: Ints, last: Ints, intervals: Ints, teams: Ints | int, loads: Floats) -> Flags:
        """Whether the cart and the bins do."""
        holds: Flags = (teams + 1) * intervals <= self._longest_worst_loop[first, last - first]
        holds &= intervals <= self._longest_worst_window[first, last - first]
        for measure, most in self._carrier.limits.items():
            holds &= loads[ROWS[measure]] <= most
        return holds

    def _least_staff(self, least: int) -> Ints:
        """The smallest team from `least` up for which the zone has some interval that holds in any sequence, or 0."""
        if least not in self._staffed:
            teams = self._staffed[least] = np.zeros(self._last.shape, np.int64)
            first, extra = np.nonzero(np.arange(len(teams))[:, None] + np.arange(teams.shape[1]) < len(teams))
            for team in range(least, self._problem.max_team + 1):
                shortest, may_hold = self._shortest_intervals(first, first + extra, team)
                if team == least:
                    self._shortest[team] = np.zeros_like(teams)
                    self._shortest[team][first, extra] = shortest
                holds = shortest > 0
                teams[first[holds], extra[holds]] = team
                first, extra = first[may_hold & ~holds], extra[may_hold & ~holds]
                if not len(first):
                    break
        return self._staffed[least]

    def _shortest_intervals(self, first: Ints, last: Ints, team: int) -> tuple[Ints, Flags]:
        """0 for none. Also whether the cart and the bins hold one cycle, without which no larger team has one either.

        Loads only grow with the interval, so the one to try is the shortest that leaves time for the worst trip.
        Every interval that is shorter than the time that the last try needs can be passed over.
        """
        found, may_hold = np.zeros(len(first), np.int64), np.zeros(len(first), bool)
        rows, intervals = np.arange(len(first)), np.ones(len(first), np.int64)
        while len(rows):
            loads = self._line.worst.of_zones(first[rows], last[rows], intervals)
            holds = self._holds_the_worst(first[rows], last[rows], intervals, team, loads)
            may_hold[rows[holds]] = True
            needed = -(-self._trip_ms(first[rows], last[rows], loads) // (team * self._problem.takt_ms))
            found[rows] = intervals * (holds & (needed <= intervals))
            goes_on = holds & (needed > intervals) & (needed <= MAX_COUNT)
            rows, intervals = rows[goes_on], needed[goes_on]
        return found, may_hold
