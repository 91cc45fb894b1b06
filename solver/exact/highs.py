"""The shortest path with worker limits as an integer program: a flow of one through the zones."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solver.exact.paths import Cover, Limit
from solver.model.monitor import Monitor
from solver.prices import Option


def cover_with_highs(
    options: Sequence[Option], limits: Sequence[Limit], monitor: Monitor, *, fill_first_limit: bool = False
) -> Cover:
    """`fill_first_limit` asks for exactly, not at most, the first limit's number of workers."""
    import highspy  # Slow to load, and most lines never need it.

    count = len(options[0].cost)
    costs = np.stack([option.cost for option in options])
    which, first, extra = np.nonzero(np.isfinite(costs))
    cost = costs[which, first, extra]
    # HiGHS works to fixed tolerances, so bring the costs to a size at which those are negligible.
    scale = 1e6 / cost.max() if cost.max() > 0 else 1.0

    # One row for each cut between stations, then one for each limit.
    uses = np.array([[limit.use(option) for limit in limits] for option in options])[which]
    limit_rows = np.broadcast_to(count + 1 + np.arange(len(limits)), uses.shape)
    rows = np.column_stack([first, first + extra + 1, limit_rows])
    values = np.column_stack([np.ones(len(cost)), -np.ones(len(cost)), uses])
    balance = np.concatenate([[1.0], np.zeros(count - 1), [-1.0]])
    most = np.array([limit.most for limit in limits], dtype=float)
    least = np.where((np.arange(len(limits)) == 0) & fill_first_limit, most, 0)

    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(cost), count + 1 + len(limits)
    model.col_cost_, model.col_lower_, model.col_upper_ = (
        cost * scale,
        np.zeros(len(cost)),
        np.ones(len(cost)),
    )
    model.row_lower_, model.row_upper_ = np.append(balance, least), np.append(balance, most)
    model.a_matrix_.start_ = np.append(0, np.cumsum(np.count_nonzero(values, axis=1)))
    model.a_matrix_.index_, model.a_matrix_.value_ = rows[values != 0], values[values != 0]
    model.integrality_ = [highspy.HighsVarType.kInteger] * len(cost)

    def interrupt_if_asked(event: Any) -> None:
        if monitor.should_stop():
            event.interrupt()

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    # Presolve finds next to nothing in a flow, and cannot be interrupted.
    highs.setOptionValue("presolve", "off")
    if monitor.time_limit_s is not None:
        highs.setOptionValue("time_limit", max(0.001, monitor.time_limit_s - monitor.seconds))
    highs.cbMipInterrupt.subscribe(interrupt_if_asked)
    highs.cbSimplexInterrupt.subscribe(interrupt_if_asked)
    highs.passModel(model)
    highs.run()
    monitor.should_stop()

    status, info = highs.getModelStatus(), highs.getInfo()
    if status == highspy.HighsModelStatus.kInfeasible:
        return Cover((), np.inf)
    zones = []
    if info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible):
        for column in np.flatnonzero(np.array(highs.getSolution().col_value) > 0.5):
            zones.append(options[which[column]].zone(int(first[column]), int(first[column] + extra[column])))
    zones.sort(key=lambda zone: zone.first)
    return Cover(tuple(zones), info.mip_dual_bound / scale, status == highspy.HighsModelStatus.kOptimal)
