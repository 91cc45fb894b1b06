"""Questions about a line beyond its best plan. Each takes a `Monitor`, and gives what it has when stopped."""

from solver.what_if.curves import Point, head_count_curve, wage_curve
from solver.what_if.improvements import Improvement, best_improvements
from solver.what_if.stress import Risk, stress_test

__all__ = ["Improvement", "Point", "Risk", "best_improvements", "head_count_curve", "stress_test", "wage_curve"]
