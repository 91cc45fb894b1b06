"""Questions about a line beyond its best plan. Each takes a `Monitor`, and gives what it has when stopped."""

from solver.what_if.balance import balanced
from solver.what_if.curves import Point, head_count_curve, wage_curve
from solver.what_if.improvements import Improvement, best_improvements
from solver.what_if.safety import LEVELS, BackTest, Level, SafetyPoint, back_test, safety_curve
from solver.what_if.stress import Risk, stress_test

__all__ = [
    "LEVELS",
    "BackTest",
    "Improvement",
    "Level",
    "Point",
    "Risk",
    "SafetyPoint",
    "back_test",
    "balanced",
    "best_improvements",
    "head_count_curve",
    "safety_curve",
    "stress_test",
    "wage_curve",
]
