"""Whole price tables against the rules, so that a shortcut cannot hide behind a zone that never wins."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Zone
from solver.prices import band, price_zones
from solver.replay import replay_zones
from tests import oracle
from tests.lines import random_line


def listed_cost(options, first, last, worker, most_team):
    fitting = [each for each in options if each.worker == worker and each.team <= most_team]
    return min((x.cost[first, last - first] for x in fitting if last - first < x.cost.shape[1]), default=np.inf)


@pytest.mark.parametrize("seed", range(300, 380))
def test_every_zone_has_its_least_cost(seed, monkeypatch):
    if seed % 2:  # The paths that large lines take: narrow bands, and zones grown a few at a time.
        monkeypatch.setattr(band, "CHUNK_CELLS", 1)
        monkeypatch.setattr(band, "_FEW_TRIPS", 0.1)
        monkeypatch.setattr(band, "_BATCH_CELLS", 1)
        monkeypatch.setattr(band, "_SMALL_LINE_CELLS", 0)
    problem = random_line(seed, most_stations=5, most_cycles=30)
    problem = replace(problem, workers=[replace(each, available=None) for each in problem.workers[:2]])
    options = price_zones(problem).options(problem)
    for first in range(len(problem.stations)):
        for last in range(first, len(problem.stations)):
            costs = {zone: oracle.zone_cost(problem, zone) for zone in oracle.all_zones(problem, first, last)}
            for worker in range(len(problem.workers)):
                for team in {1, problem.max_team}:
                    true = [c for z, c in costs.items() if c is not None and z.worker == worker and z.team <= team]
                    assert listed_cost(options, first, last, worker, team) == pytest.approx(min(true, default=np.inf))


@pytest.mark.parametrize("seed", range(400, 480))
def test_replay_accepts_a_zone_exactly_when_the_pricing_does(seed):
    line = random_line(seed)
    line = replace(line, workers=[replace(each, available=None) for each in line.workers])
    for interval in line.intervals:
        problem = replace(line, allowed_intervals=[interval])
        options = price_zones(problem).options(problem)
        zones = [
            Zone(first, last, worker, team, interval)
            for last in range(len(problem.stations))
            for first in range(last + 1)
            for worker in range(len(problem.workers))
            for team in range(1, problem.max_team + 1)
        ]
        for zone, figures in zip(zones, replay_zones(problem, zones), strict=True):
            priced = listed_cost(options, zone.first, zone.last, zone.worker, zone.team)
            assert np.isfinite(priced) == (not figures.violations), zone
            if zone.team == 1 and not figures.violations:
                assert figures.cost == pytest.approx(priced)
