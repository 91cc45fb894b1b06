"""The switch from forecast boxes to kanban, with the cards that the project's plans then need."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from app.project.model.project import Project
from solver import Problem, Zone, least_bins
from solver.model import checks
from solver.model.problem import KANBAN


def with_kanban(project: Project, zones: Sequence[Zone] = ()) -> Project:
    """Boxes come by kanban, with enough cards for these zones and for the standing plan.

    No part gets fewer cards than its share of the bin that it had.
    """
    problem = replace(project.problem, box_supply=KANBAN)
    cards = _shares(project.problem, problem)
    standing = project.standing_plan.zones if project.standing_plan else ()
    for needs in (least_bins(problem, plan) for plan in {tuple(zones), standing} if plan):
        cards = {place: max(count, needs.get(place, 0)) for place, count in cards.items()}
    sizes = {place: min(count, checks.MAX_PARTS) for place, count in cards.items()}
    return replace(project, problem=problem.with_bins(sizes))


def _shares(forecast: Problem, kanban: Problem) -> dict[int, int]:
    """By kanban bin: its family's bin, divided among the boxed part numbers that shared it."""
    shares = {}
    for station in np.flatnonzero(kanban.has_cards).tolist():
        own = kanban.station_parts[station]
        places = dict(zip(own.bins, kanban.bins_at(station), strict=True))
        boxed = {own.bin_name(part): part for part in own.parts if own.has_cards(part)}
        sharing = Counter(forecast.bin_name(part) for part in boxed.values())
        for name, part in boxed.items():
            shares[places[name]] = max(1, part.bin // sharing[forecast.bin_name(part)])
    return shares
