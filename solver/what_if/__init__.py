"""Questions about a line beyond its best plan. Each takes a `Monitor`, and gives what it has when stopped."""

from solver.what_if.back_testing import BackTest, back_test
from solver.what_if.balance import balanced
from solver.what_if.curves import Point, head_count_curve, wage_curve
from solver.what_if.evidence import Evidence, gather_evidence, guarantee_of
from solver.what_if.improvements import Improvement, best_improvements
from solver.what_if.safety import USUAL_RISK, Level, SafetyPoint, Step, meets, safety_curve, scale
from solver.what_if.stress import Risk, stress_test

__all__ = [
    "USUAL_RISK",
    "BackTest",
    "Evidence",
    "Improvement",
    "Level",
    "Point",
    "Risk",
    "SafetyPoint",
    "Step",
    "back_test",
    "balanced",
    "best_improvements",
    "gather_evidence",
    "guarantee_of",
    "head_count_curve",
    "meets",
    "safety_curve",
    "scale",
    "stress_test",
    "wage_curve",
]
