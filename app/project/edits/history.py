"""Remembers a project for undo without keeping a whole demand table for every edited cell."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from app.project.model.project import Project
from solver import Day, Problem


def _values(record: Any, leaving_out: str) -> dict[str, Any]:
    return {each.name: getattr(record, each.name) for each in fields(record) if each.name != leaving_out}


class _DayPatch:
    def __init__(self, wanted: Day, present: Day) -> None:
        # What a sequence gives is worked out again, from whatever of the present day's still holds.
        self._others = (
            {"name": wanted.name, "sequence": wanted.sequence} if wanted.sequence else _values(wanted, "demand")
        )
        same = wanted.sequence is not None or wanted.demand is present.demand
        self._cells = np.empty(0, np.intp) if same else np.flatnonzero(wanted.demand != present.demand)
        self._parts = wanted.demand.flat[self._cells]

    def applied_to(self, present: Day) -> Day:
        demand = present.demand
        if len(self._cells):
            demand = demand.copy()
            demand.flat[self._cells] = self._parts
        return replace(present, demand=demand, **self._others)


class WayBack:
    """What it takes to get from `present` to `wanted`."""

    def __init__(self, wanted: Project, present: Project) -> None:
        self._project = _values(wanted, "problem")
        self._problem = _values(wanted.problem, "days")
        shapes = [
            [day.sequence is not None or day.demand.shape for day in each.problem.days] for each in (wanted, present)
        ]
        self._days: list[Day | _DayPatch] = [
            Day(x.name, sequence=x.sequence) if x.sequence else x for x in wanted.problem.days
        ]
        if shapes[0] == shapes[1]:
            self._days = list(map(_DayPatch, wanted.problem.days, present.problem.days))

    def taken_from(self, present: Project) -> Project:
        """The wanted project, rebuilt from the present one."""
        days = [
            day if isinstance(day, Day) else day.applied_to(present.problem.days[index])
            for index, day in enumerate(self._days)
        ]
        return Project(Problem(days=days, **self._problem), **self._project)
