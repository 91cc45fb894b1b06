"""Values of workers and settings that an import made up. Each keeps its value, so that any other value ends it."""

from collections.abc import Iterable
from dataclasses import dataclass

from solver import Problem
from solver.model import checks

# What each is called, with those first that bear most on a cost.
PHRASES = {
    "fixed_cost": "wage",
    "cost_per_s": "delivery rate",
    "capacity": "cart size",
    "takt_s": "takt",
    "handling_s": "handling time",
    "pick_s": "picking time",
    "stop_s": "stop time",
    "approach_s": "walk from the supermarket",
    "margin_s": "safety margin",
    "max_utilisation": "busiest allowed",
    "max_team": "largest team",
}
OF_A_WORKER = ("fixed_cost", "capacity", "handling_s", "pick_s", "stop_s")


@dataclass(frozen=True)
class Assumed:
    """`key` is a field of the worker type named `worker` or, with none, of the problem."""

    key: str
    value: float
    worker: str = ""

    def __post_init__(self) -> None:
        checks.one_of("key", self.key, tuple(PHRASES))
        checks.text("worker", self.worker, may_be_empty=self.key not in OF_A_WORKER)
        checks.settle(self, value=checks.number("value", self.value, 0, float("inf")))


def all_assumed(problem: Problem) -> list[Assumed]:
    """Every value that can be marked, as it is now."""
    settings = [Assumed(key, getattr(problem, key)) for key in PHRASES if key not in OF_A_WORKER]
    return settings + [Assumed(key, getattr(x, key), x.name) for x in problem.workers for key in OF_A_WORKER]


def still_assumed(problem: Problem, marks: Iterable[Assumed]) -> tuple[Assumed, ...]:
    marked = set(marks)
    return tuple(each for each in all_assumed(problem) if each in marked) if marked else ()
