"""An integer program of yes-or-no columns, and HiGHS at work on it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import Floats
from solver.model.monitor import StopRule


@dataclass(frozen=True)
class Program:
    """Column j has `values[starts[j]:starts[j + 1]]` in those `rows`. Each row's sum lies from `least` to `most`."""

    cost: Floats
    least: Floats
    most: Floats
    starts: NDArray[np.int64]
    rows: NDArray[np.int64]
    values: Floats


@dataclass(frozen=True)
class Answer:
    """The best columns found, a floor under the cost (infinite if no choice fits), and whether that is final."""

    columns: tuple[int, ...] = ()
    bound: float = -np.inf
    proven: bool = False


def run_highs(program: Program, stop: StopRule, tell: Callable[[Answer], object] = lambda _: None) -> Answer:
    """`tell` hears of each better choice or bound. HiGHS does not ask `stop` while it is in one of its LPs."""
    import highspy  # Slow to load, and most lines never need it.

    count = len(program.cost)
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = count, len(program.least)
    model.col_cost_, model.col_lower_, model.col_upper_ = program.cost, np.zeros(count), np.ones(count)
    model.row_lower_, model.row_upper_ = program.least, program.most
    matrix = model.a_matrix_
    matrix.start_, matrix.index_, matrix.value_ = program.starts, program.rows, program.values
    model.integrality_ = [highspy.HighsVarType.kInteger] * count
    best = Answer()

    def interrupt_if_asked(event: Any) -> None:
        if stop():
            event.interrupt()

    def note_bound(event: Any) -> None:
        nonlocal best
        if best.bound < event.data_out.mip_dual_bound < np.inf:
            tell(best := replace(best, bound=event.data_out.mip_dual_bound))

    def note_choice(event: Any) -> None:
        nonlocal best
        tell(best := replace(best, columns=_chosen(event.data_out.mip_solution)))

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    # Presolve finds next to nothing in a flow, and cannot be interrupted.
    highs.setOptionValue("presolve", "off")
    highs.cbMipInterrupt.subscribe(note_bound)
    highs.cbMipImprovingSolution.subscribe(note_choice)
    highs.cbMipInterrupt.subscribe(interrupt_if_asked)
    highs.cbSimplexInterrupt.subscribe(interrupt_if_asked)
    highs.passModel(model)
    highs.run()

    status, info = highs.getModelStatus(), highs.getInfo()
    if status == highspy.HighsModelStatus.kInfeasible:
        return Answer((), np.inf, proven=True)
    has_choice = info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible)
    columns = _chosen(highs.getSolution().col_value) if has_choice else ()
    return Answer(columns, info.mip_dual_bound, status == highspy.HighsModelStatus.kOptimal)


def _chosen(values: Any) -> tuple[int, ...]:
    return tuple(np.flatnonzero(np.array(values) > 0.5).tolist())
