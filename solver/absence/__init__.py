"""Cover for workers who are off: other zones for one day, staffed by those who are there."""

from solver.absence.cover import AbsenceCover, check_workers, cover_absence
from solver.absence.trials import Handover

__all__ = ["AbsenceCover", "Handover", "check_workers", "cover_absence"]
