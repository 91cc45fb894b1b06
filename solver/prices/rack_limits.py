"""The limit that takes the place of bins while a design is sought: a station's least bins must fit its rack."""

from dataclasses import dataclass

import numpy as np

from solver.model.arrays import Flags, Floats, Ints
from solver.model.problem import Problem
from solver.model.racks import rack_thousandths
from solver.prices.bin_needs import Rhythm, shared_bin_needs
from solver.prices.carrier import Carrier
from solver.prices.reach import last_before


@dataclass
class _Leads:
    """How far one rhythm has been tried: each station's first lead that is not known to fit, and the next to try."""

    failing: Ints
    untried: int = 0


class RackLimits:
    """Tells which zones' racks hold, for every worker type of a line."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._needs = problem, shared_bin_needs(problem)
        self._racks = rack_thousandths(problem).clip(0)
        self._known: dict[Rhythm, _Leads] = {}

    def _within(self, spaces: Floats) -> Flags:
        return np.bincount(self._problem.bin_stations, spaces, len(self._racks)) <= self._racks

    def reach(self, interval: int) -> Ints:
        """[first]: a station that no zone passes at this interval or a longer one."""
        return last_before(~self._within(self._needs.least_spaces(interval, 1)))

    def _failing_leads(self, rhythm: Rhythm) -> Ints:
        """[station]: the least lead at which its rack is too small, or else one more than the rhythm's."""
        key = rhythm._replace(lead=0)
        if key not in self._known:
            is_possible = self._within(self._needs.least_spaces(rhythm.interval, rhythm.team))
            self._known[key] = _Leads(np.where(is_possible, 0, -1))
        leads = self._known[key]
        while leads.untried <= rhythm.lead and len(stations := np.flatnonzero(leads.failing == leads.untried)):
            fits = self._within(self._needs.spaces(key._replace(lead=leads.untried), stations))
            leads.failing[stations] += fits[stations]
            leads.untried += 1
        return leads.failing

    def hold(self, carrier: Carrier, first: Ints, last: Ints, rhythms: Ints) -> Flags:
        """Whether each zone's racks hold. `rhythms` has a row each for the interval, team and worst interval."""
        problem, holds = self._problem, np.zeros(len(first), bool)
        if not len(first):
            return holds
        order, leads = np.lexsort(rhythms), carrier.leads(first, last)
        for rows in np.split(order, np.flatnonzero(np.diff(rhythms[:, order]).any(axis=0)) + 1):
            interval, team, worst_interval = rhythms[:, rows[0]].tolist()
            failing = self._failing_leads(Rhythm(interval, team, int(leads[rows].max()), worst_interval))
            too_far = carrier.drop_ms.searchsorted(carrier.drop_ms + failing * problem.takt_ms - problem.margin_ms)
            # A station limits every zone that starts at or before it and holds it.
            too_far = np.minimum.accumulate(np.maximum(too_far, np.arange(len(too_far)))[::-1])[::-1]
            holds[rows] = last[rows] < too_far[first[rows]]
        return holds
