"""The shortest path with worker limits as an integer program: a flow of one through the zones."""

from collections.abc import Sequence

import numpy as np

from solver.exact.paths import Cover, Limit
from solver.exact.program import Program, run_highs
from solver.model.monitor import Monitor
from solver.prices import Option

# Up to here an LP is over in a moment, and starting a process would take longer than the solve.
_MOST_COLUMNS_IN_PROCESS = 1000


def cover_with_highs(
    options: Sequence[Option], limits: Sequence[Limit], monitor: Monitor, *, fill_first_limit: bool = False
) -> Cover:
    """`fill_first_limit` asks for exactly, not at most, the first limit's number of workers."""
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

    starts = np.append(0, np.cumsum(np.count_nonzero(values, axis=1)))
    program = Program(
        cost * scale,
        np.append(balance, least),
        np.append(balance, most),
        starts,
        rows[values != 0],
        values[values != 0],
    )
    if len(cost) > _MOST_COLUMNS_IN_PROCESS and monitor.can_stop:
        from solver.exact.highs_process import run_apart  # Most lines never need what it loads.

        answer = run_apart(program, monitor.should_stop)
    else:
        answer = run_highs(program, monitor.should_stop)
    monitor.should_stop()

    zones = [options[which[x]].zone(int(first[x]), int(first[x] + extra[x])) for x in answer.columns]
    return Cover(tuple(sorted(zones, key=lambda zone: zone.first)), answer.bound / scale, answer.proven)
