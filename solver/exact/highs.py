"""The shortest path with worker limits as an integer program: a flow of one through the zones."""

from collections.abc import Sequence

import numpy as np

from solver.exact.arcs import NO_ARCS, Arcs, Choice, Teller
from solver.exact.paths import Cover, Limit
from solver.exact.program import Answer, Program, run_highs
from solver.model.arrays import Ints
from solver.model.monitor import Monitor
from solver.prices import Option

# Up to here an LP is over in a moment, and starting a process would take longer than the solve.
_MOST_COLUMNS_IN_PROCESS = 1000


def cover_with_highs(
    options: Sequence[Option], limits: Sequence[Limit], monitor: Monitor, *, fill_first_limit: bool = False
) -> Cover:
    """`fill_first_limit` asks for exactly, not at most, the first limit's number of workers."""
    arcs = Arcs.of(options).with_workers(limits)
    choice = path_with_highs(arcs.limited(-arcs.uses[0], -limits[0].most) if fill_first_limit else arcs, monitor)
    return Cover(arcs.zones.only(choice.rows).listed(), choice.bound, choice.proven)


def path_with_highs(arcs: Arcs, monitor: Monitor, tell: Teller = lambda _: None) -> Choice:
    """`tell` hears of each better path or floor."""
    choice = _solved(arcs, arcs.most, monitor, tell)
    most = arcs.most
    while len(choice.rows) and not arcs.allows(choice.rows):
        # Within its tolerances, HiGHS may pass a limit of millions by a few. Aim that much lower.
        most = most - 2 * np.maximum(arcs.uses[:, choice.rows].sum(axis=1) - arcs.most, 0)
        choice = _solved(arcs, most, monitor, tell)
    return choice


def _solved(arcs: Arcs, limits: Ints, monitor: Monitor, tell: Teller) -> Choice:
    count, cost, uses = arcs.stations, arcs.cost, arcs.uses.T
    if not len(cost):
        return Choice(NO_ARCS, np.inf)
    # HiGHS works to fixed tolerances, so bring the costs to a size at which those are negligible.
    scale = 1e6 / cost.max() if cost.max() > 0 else 1.0
    shrink = np.maximum(1, np.abs(arcs.most) / 1e4)

    # One row for each cut between stations, then one for each limit.
    limit_rows = np.broadcast_to(count + 1 + np.arange(len(limits)), uses.shape)
    rows = np.column_stack([arcs.zones.first, arcs.zones.last + 1, limit_rows])
    values = np.column_stack([np.ones(len(cost)), -np.ones(len(cost)), uses / shrink])
    balance = np.concatenate([[1.0], np.zeros(count - 1), [-1.0]])
    least, most = np.full(len(limits), -np.inf), limits / shrink

    starts = np.append(0, np.cumsum(np.count_nonzero(values, axis=1)))
    program = Program(
        cost * scale,
        np.append(balance, least),
        np.append(balance, most),
        starts,
        rows[values != 0],
        values[values != 0],
    )

    def chosen(answer: Answer) -> Choice:
        return Choice(np.array(answer.columns, np.int64), answer.bound / scale, answer.proven)

    if len(cost) > _MOST_COLUMNS_IN_PROCESS and monitor.can_stop:
        from solver.exact.highs_process import run_apart  # Most lines never need what it loads.

        answer = run_apart(program, monitor.should_stop, lambda news: tell(chosen(news)))
    else:
        answer = run_highs(program, monitor.should_stop, lambda news: tell(chosen(news)))
    monitor.should_stop()
    return chosen(answer)
