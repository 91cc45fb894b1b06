"""A report that has only the rack sheets."""

from dataclasses import dataclass

from app.reports.handout.report import Report
from solver import Problem


@dataclass(frozen=True)
class RackReport(Report):
    """The racks of a project, with what is in them now if the line `before` its design is given."""

    before: Problem | None = None
