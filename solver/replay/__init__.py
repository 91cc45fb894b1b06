"""Plays a plan through time. It shares no code with the zone prices, and so checks them."""

from solver.replay.figures import (
    assembled,
    check_cover,
    check_crew,
    faults_on_known_days,
    least_bins,
    replay,
    replay_schedule,
    replay_zones,
    without_reserve,
)
from solver.replay.timetables import Timetable, bin_stock, timetable

__all__ = [
    "Timetable",
    "assembled",
    "bin_stock",
    "check_cover",
    "check_crew",
    "faults_on_known_days",
    "least_bins",
    "replay",
    "replay_schedule",
    "replay_zones",
    "timetable",
    "without_reserve",
]
