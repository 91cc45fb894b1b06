"""A band of similar intervals, whose windows lie end to end in one row and are priced together."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from solver.model.arrays import Counts, Flags, Floats, Ints
from solver.model.monitor import Monitor
from solver.model.parts import Measure
from solver.model.problem import RHYTHM, WORST_UNIT_TIME, Problem
from solver.prices.any_start import AnyStart
from solver.prices.carrier import ENDLESS_MS, Carrier
from solver.prices.reach import reach_on_average
from solver.prices.sums import CHUNK_CELLS, LineSums, Sums
from solver.prices.team_limits import LineLimits, TeamLimits

# So much work is done between two looks at the stop rule.
_BATCH_CELLS = 2**21
# Narrow bands waste fewer cells; wide ones make fewer calls, which is what counts on a small line.
_NARROW_BANDS, _WIDE_BANDS, _SMALL_LINE_CELLS = 1.5, 3.0, 100_000
# Intervals that give a day no more trips than this are in wide bands on any line.
_FEW_TRIPS = 4
# Past this share of the cuts between stations, picking them out costs more than working on all.
_MOST_CUTS = 0.7


def banded(intervals: Sequence[int], ratio: float, widest_from: float = np.inf) -> Iterator[Ints]:
    """Descending runs of intervals, none more than `ratio` times another.

    Few zones can wait as long as `widest_from`, so runs get wider towards it.
    The longest stands alone: where it is feasible it often settles a zone at once.
    """
    ascending = np.asarray(intervals, dtype=np.int64)
    end = len(ascending)
    start = end - 1
    while end > 0:
        yield ascending[start:end][::-1]
        end = start
        longest = ascending[end - 1]
        start = int(ascending.searchsorted(longest / (ratio + (_WIDE_BANDS - ratio) * min(1, longest / widest_from))))


class Band:
    """`reach[s]` is a station that no zone from s passes at these intervals.

    Each interval's windows are closed by a column that belongs to no window. Every zone's load in it is negative.
    """

    def __init__(
        self,
        problem: Problem,
        sums: LineSums,
        intervals: Ints,
        reach: Ints,
        any_start: AnyStart | None,
        team_limits: dict[Carrier, TeamLimits],
    ) -> None:
        self.intervals, self.longest = intervals, int(intervals[0])
        self._problem, self._sums, self._reach, self._any_start = problem, sums, reach, any_start
        self._team_limits = team_limits
        self._in_play = reach >= np.arange(len(reach))
        self._playing = self._in_play.nonzero()[0]
        self._place = self._in_play.cumsum() - 1  # Each station's among those.
        counts = -(-sums.cycles // intervals[:, None])
        counts[:, -1] += 1
        self._day_offsets = np.cumsum(counts) - counts.ravel()  # Where each interval's each day begins.
        self._offsets = self._day_offsets[:: len(sums.cycles)]
        self._lengths = counts.sum(axis=1)
        owner = np.repeat(np.arange(counts.size), counts.ravel())
        self._interval_of, day = np.divmod(owner, len(sums.cycles))
        self._day_start = sums.day_starts[day]
        steps = (np.arange(len(owner)) - self._day_offsets[owner]) * intervals[self._interval_of]
        self._edges = np.minimum(self._day_start + steps, sums.day_starts[-1])
        self._closing = self._offsets + self._lengths - 1
        self.batch = max(1, _BATCH_CELLS // len(owner))
        self._rows_at_once = max(1, CHUNK_CELLS // len(owner))
        self._overflows: dict[int, Flags] = {}
        self._last_by_bins: dict[object, Counts] = {}
        self._loads_before: dict[Sums, Counts] = {}

    def _overflowing(self, lead: int) -> Flags:
        """[station in play, interval]: whether some bin cannot hold some window and the `lead` cycles before it."""
        if lead not in self._overflows:
            starts = np.maximum(self._edges - lead, self._day_start)
            ends = np.append(self._edges[1:], 0)
            ends[self._closing] = starts[self._closing]
            self._overflows[lead] = self._sums.stocks.overflowing(self._playing, starts, ends, self._offsets)
        return self._overflows[lead]

    def last_by_bins(self, carrier: Carrier, first: Ints) -> Counts:
        """[first, interval]: the furthest station that a zone can reach with no bin overflowing."""
        return np.asarray(self._bin_limits(carrier).take(self._place[first], axis=0))

    def furthest_by_bins(self, carrier: Carrier) -> Ints:
        """[first]: the same at the interval that goes furthest."""
        furthest = self._reach.copy()
        furthest[self._playing] = self._bin_limits(carrier).max(axis=1)
        return furthest

    def _bin_limits(self, carrier: Carrier) -> Counts:
        if carrier.rhythm not in self._last_by_bins:
            last = np.repeat(self._reach[self._playing].astype(np.int16)[:, None], len(self.intervals), axis=1)
            self._last_by_bins[carrier.rhythm] = last if self._any_start else self._cut_short(last, carrier.drop_ms)
        return self._last_by_bins[carrier.rhythm]

    def _cut_short(self, last: Counts, position: Ints) -> Counts:
        problem, takt_ms, stations = self._problem, self._problem.takt_ms, self._playing
        undecided, reach, own_ms = self._sums.stocks.can_overflow[stations], self._reach[stations], position[stations]
        nearest_untried = stations
        while (undecided := undecided & (nearest_untried <= reach)).any():
            # The next larger lead that some zone gives a station, and the furthest zone end with that lead.
            walk_ms = position[nearest_untried[undecided]] - own_ms[undecided]
            lead = (int(walk_ms.min()) + problem.margin_ms) // takt_ms
            fails = self._overflowing(min(lead, problem.longest_day))
            np.minimum(last, (nearest_untried - 1).astype(np.int16)[:, None], out=last, where=fails)
            undecided &= (lead < problem.longest_day) & ~fails.all(axis=1)
            too_far = position.searchsorted(own_ms + ((lead + 1) * takt_ms - problem.margin_ms))
            nearest_untried = np.maximum(too_far, stations)
        # A station limits every zone that starts at or before it and holds it.
        return np.minimum.accumulate(last[::-1], axis=0)[::-1].copy()

    @cached_property
    def _rows(self) -> tuple[Ints, Ints]:
        """The cuts between stations at which some zone in reach may begin or end, and each cut's place among them."""
        is_used = np.zeros(len(self._in_play) + 1, bool)
        is_used[:-1] = self._in_play
        is_used[1:] |= self._in_play
        is_used |= is_used.mean() > _MOST_CUTS
        return is_used.nonzero()[0], is_used.cumsum() - 1

    def _loads(self, sums: Sums, first: Ints, last: Ints) -> Counts:
        """[zone, window]."""
        cuts, places = self._rows
        if sums not in self._loads_before:
            before = sums.before(sums.most_in(self._reach, self.longest))
            at_edges = (before if len(cuts) == len(before) else before[cuts]).take(self._edges, axis=1)
            by_window = self._loads_before[sums] = np.empty_like(at_edges)
            np.subtract(at_edges.ravel()[1:], at_edges.ravel()[:-1], out=by_window.ravel()[:-1])
            by_window[:, self._closing] = -np.arange(len(cuts), dtype=np.int16)[:, None]
        loads = self._loads_before[sums].take(places[last + 1], axis=0)
        loads -= self._loads_before[sums].take(places[first], axis=0)
        return loads

    def _peaks(self, sums: Sums, first: Ints, last: Ints) -> Counts:
        return np.maximum.reduceat(self._loads(sums, first, last), self._offsets, axis=1)

    def _by_interval(self, cells: Ints, zones: int) -> Ints:
        """[zone, interval]: how many of these cells of a flattened [zone, window] it has."""
        zone = cells // len(self._edges)
        places = zone * len(self.intervals) + self._interval_of[cells - zone * len(self._edges)]
        return np.bincount(places, minlength=zones * len(self.intervals)).reshape(zones, -1)

    def _by_worst_unit_ms(self, carrier: Carrier, units: Counts, first: Ints, last: Ints, base_ms: Ints) -> Floats:
        totals, shape = self._sums.units.between(first, last).T[:, None], (len(first), len(self.intervals), -1)
        if carrier.parts_take_picking:
            picks = self._sums.of(Measure.PICKING)
            each_ms = (self._loads(picks, first, last) + base_ms) * (units > 0) / np.maximum(units, 1)
            worst_ms = np.maximum.reduceat(each_ms, self._day_offsets, axis=1).reshape(shape)
            return np.asarray((totals * worst_ms - picks.between(first, last).T[:, None]).sum(axis=2))
        # base / load + pick is worst at the smallest load.
        # Unsigned, an empty window's -1 is the largest number, so the minimum passes over it.
        units -= 1
        smallest = np.minimum.reduceat(units.view(f"u{units.itemsize}"), self._day_offsets, axis=1) + 1.0
        return np.asarray((totals / smallest.reshape(shape)).sum(axis=2) * base_ms)

    def trips(self, carrier: Carrier, first: Ints, last: Ints) -> tuple[Ints, Ints, Floats]:
        """[zone, interval]: the least team (0: none will do), the longest trip in ms, and the ms that are paid for.

        The last is summed over the days. It leaves out the day's picking, which no interval changes.
        """
        sums, base_ms = self._sums, carrier.base_ms(first, last)[:, None]
        fits = last[:, None] <= self.last_by_bins(carrier, first)
        if self._any_start:
            fits &= self.intervals <= self._any_start.longest[carrier][first, last - first, None]
        peak, loaded_ms = np.empty(fits.shape), np.empty(fits.shape)
        collects_cards = carrier.collects_cards(first, last)[:, None]
        by_worst_unit = self._problem.objective == WORST_UNIT_TIME
        counts_empty = collects_cards.any() if by_worst_unit else not collects_cards.all()
        empty = [np.zeros(0, np.int64)]
        picking_ms = np.empty(fits.shape) if carrier.parts_take_picking else None
        for rows in (slice(x, x + self._rows_at_once) for x in range(0, len(first), self._rows_at_once)):
            ends = first[rows], last[rows]
            for measure in () if self._any_start else carrier.limits.keys() - {Measure.UNITS}:
                fits[rows] &= self._peaks(sums.of(measure), *ends).astype(np.int64) <= carrier.limits[measure]
            if picking_ms is not None:
                picking_ms[rows] = self._peaks(sums.picking(carrier.pick_ms), *ends)
            units = self._loads(sums.units, *ends)
            peak[rows] = np.maximum.reduceat(units, self._offsets, axis=1)
            if counts_empty:
                empty.append((units == 0).ravel().nonzero()[0] + rows.start * units.shape[1])
            if by_worst_unit:
                loaded_ms[rows] = self._by_worst_unit_ms(carrier, units, *ends, base_ms[rows])
        # An empty window has a trip only to collect cards.
        idle = self._by_interval(np.concatenate(empty), len(first))
        idle[collects_cards[:, 0] != by_worst_unit] = 0
        paid_ms = loaded_ms + idle * (base_ms * 1.0) if by_worst_unit else (self._lengths - 1 - idle) * (base_ms * 1.0)
        if Measure.UNITS in carrier.limits:
            fits &= peak <= carrier.limits[Measure.UNITS]
        trip_ms = peak * carrier.pick_ms if picking_ms is None else picking_ms
        trip_ms += base_ms
        np.copyto(trip_ms, 0, where=(peak <= 0) & ~collects_cards)
        longest_ms = np.minimum(trip_ms, ENDLESS_MS, out=trip_ms).astype(np.int64)
        teams = carrier.teams(longest_ms, self.intervals) * fits
        if self._team_limits:
            teams = self._team_limits[carrier].teams(first[:, None], last[:, None], self.intervals, teams)
        return teams, longest_ms, paid_ms

    @property
    def checks_any_start(self) -> bool:
        """Whether `check_any_start` can change anything."""
        return self._any_start is not None

    def check_any_start(self, carrier: Carrier, first: Ints, last: Ints, teams: Ints, where: tuple[Ints, ...]) -> None:
        """`trips` times only the rhythm's own windows. This corrects its `teams` at some places."""
        if self._any_start is None:
            return
        first, last, intervals, corrected = first[where[0]], last[where[0]], self.intervals[where[1]], teams[where]
        base_ms = carrier.base_ms(first, last)
        is_doubtful = self._sums.units.between(first, last).any(axis=0)
        if Measure.UNITS in carrier.limits and not carrier.parts_take_picking:
            full_ms = np.minimum(base_ms + float(carrier.pick_ms) * carrier.limits[Measure.UNITS], ENDLESS_MS)
            is_doubtful &= carrier.teams(full_ms.astype(np.int64), intervals) != corrected
        if len(rows := np.flatnonzero(is_doubtful)):
            picking_ms = self._any_start.peaks.longest_picking_ms(
                carrier, self._reach, first[rows], last[rows], intervals[rows]
            )
            corrected[rows] = carrier.teams(
                np.minimum(picking_ms + base_ms[rows], ENDLESS_MS).astype(np.int64), intervals[rows]
            )
            if self._team_limits:
                corrected = self._team_limits[carrier].teams(first, last, intervals, corrected)
            teams[where] = corrected


class Bands:
    """From the longest intervals down, those that some zone may have. Each comes with its reach, [worker, first]."""

    def __init__(
        self, problem: Problem, sums: LineSums, carriers: Sequence[Carrier], intervals: Sequence[int], monitor: Monitor
    ) -> None:
        self._problem, self._sums, self._monitor = problem, sums, monitor
        small = len(problem.stations) * sums.day_starts[-1] <= _SMALL_LINE_CELLS
        self._runs = runs = list(
            banded(intervals, _WIDE_BANDS if small else _NARROW_BANDS, problem.longest_day / _FEW_TRIPS)
        )
        self.reaches: Ints = np.array([reach_on_average(problem, sums, carrier, runs) for carrier in carriers])
        shortest = np.array([run[-1] for run in runs])
        self._team_limits: dict[Carrier, TeamLimits] = {}
        if LineLimits.apply_to(problem):
            line, extras = LineLimits(problem), self.reaches - np.arange(len(problem.stations))
            width = max(1, int(extras.max()) + 1)
            self._team_limits = {carrier: TeamLimits(line, carrier, width) for carrier in carriers}
            self.reaches = np.minimum(self.reaches, [each.reach(shortest) for each in self._team_limits.values()])
        self._any_start = None
        if problem.any_start and problem.any_sequence != RHYTHM:  # No window of any start is worse than the worst.
            furthest = dict(zip(carriers, self.reaches.max(axis=1), strict=True))
            self._any_start = AnyStart(problem, sums, furthest, monitor)
            self.reaches = np.minimum(self.reaches, [self._any_start.reach(carrier, shortest) for carrier in carriers])

    def __iter__(self) -> Iterator[tuple[Band, Ints]]:
        furthest = self.reaches.max(axis=0)
        for step in np.flatnonzero((furthest >= np.arange(furthest.shape[1])).any(axis=1)).tolist():
            if self._monitor.should_stop():
                return
            self._monitor.advance(step / len(self._runs))
            band = Band(self._problem, self._sums, self._runs[step], furthest[step], self._any_start, self._team_limits)
            yield band, self.reaches[:, step]
