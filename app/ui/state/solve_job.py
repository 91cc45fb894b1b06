"""The solve that runs in the worker, and what it tells the window on the way."""

from collections.abc import Callable
from dataclasses import dataclass

from app.project import Project
from app.ui.state.jobs import Work
from solver import Memory, Plan, Progress, Result, Status, Zone, replay, solve
from solver.model.monitor import StopRule
from solver.search import SEARCHES

_PROOF_LIMIT_S = 3
# A plan of hundreds of zones is slow to replay and to draw, so it is shown less often.
_BETWEEN_PLANS_S, _WAIT_FOR_EACH_ZONE_S = 0.15, 0.004


@dataclass(frozen=True)
class News:
    """A running solve's progress, with a better plan or lower bound if it has one. The last has the result."""

    fraction: float
    plan: Plan | None = None
    optimum: float | None = None
    points: tuple[Progress, ...] = ()
    result: Result | None = None
    bound: float | None = None


def solving(project: Project, memory: Memory) -> Work:
    """The job that solves a project with its method and locks."""

    def work(stop: StopRule, report: Callable[[News], None]) -> News:
        problem, optimum = project.problem, None
        if project.search.method in SEARCHES:
            # For the plot alone: the search never sees it.
            proof = solve(problem, time_limit_s=_PROOF_LIMIT_S, stop=stop, locked=project.locks, memory=memory)
            optimum = proof.cost if proof.status is Status.OPTIMAL else None
        sent: tuple[Zone, ...] = ()
        next_plan_s = 0.0

        def observe(progress: Progress) -> None:
            nonlocal sent, next_plan_s
            plan = None
            if progress.zones not in ((), sent) and progress.seconds >= next_plan_s:
                sent = progress.zones
                next_plan_s = progress.seconds + max(_BETWEEN_PLANS_S, _WAIT_FOR_EACH_ZONE_S * len(sent))
                plan = replay(problem, sent)
            report(
                News(
                    progress.fraction, plan, optimum, (progress,) if progress.evaluations else (), bound=progress.bound
                )
            )

        result = solve(problem, project.search, stop=stop, observer=observe, locked=project.locks, memory=memory)
        return News(1, result.plan, optimum, result.history, result, result.bound)

    return work
