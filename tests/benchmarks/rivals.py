"""`exact` beside CP-SAT and MHSA on the same lines. Every plan is costed by the replay."""

from importlib.util import find_spec
from statistics import fmean, median
from time import perf_counter

from app.reports.text.results import aligned
from solver import replay, solve
from solver.studies.summary import gap_percent
from tests.benchmarks.measuring import line

LIMIT_S = 60
LINES = ("paper-10x20", "paper-40x50", "paper-120x100", "plant-100x480")


def cp_sat_rows(problem, optimum):
    from tests.benchmarks import cp_sat

    for name, formulation in (("CP-SAT, direct", cp_sat.direct), ("CP-SAT, on our prices", cp_sat.on_priced_zones)):
        started = perf_counter()
        zones, proven = cp_sat.solve_with(formulation, problem, LIMIT_S)
        elapsed, plan = perf_counter() - started, zones and replay(problem, zones)
        assert not plan or plan.feasible
        yield [name, f"{elapsed:.3f}", f"{gap_percent(plan.cost, optimum):.2f}" if plan else "no plan", "yes" * proven]


def main():
    has_cp_sat = find_spec("ortools") is not None
    print(f"\nBeside other methods (CP-SAT {f'gets {LIMIT_S} s' if has_cp_sat else 'is left out: install ortools'})")
    rows = [["line", "method", "seconds", "gap (%)", "proven"]]
    for name in LINES:
        problem = line(name)
        exact, searches = [solve(problem) for _ in range(5)], [solve(problem, "mhsa", seed=seed) for seed in range(5)]
        optimum = exact[0].cost
        gap = fmean(gap_percent(each.cost, optimum) for each in searches)
        rows.append([name, "exact", f"{median(each.solve_s for each in exact):.3f}", "0.00", "yes"])
        rows.append(["", "mhsa, 5 seeds", f"{fmean(each.solve_s for each in searches):.3f}", f"{gap:.2f}", ""])
        rows += [["", *row] for row in (cp_sat_rows(problem, optimum) if has_cp_sat else ())]
    print(aligned(rows, left={0, 1}))
