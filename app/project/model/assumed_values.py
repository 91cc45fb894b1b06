"""Values of workers and settings that an import made up. Each keeps its value, so that any other value ends it."""

from collections.abc import Iterable
from dataclasses import dataclass

from app.words import msg
from solver import Problem
from solver.model import checks

# What each is called, with those first that bear most on a cost.
PHRASES = {
    "fixed_cost": msg("wage"),
    "cost_per_s": msg("delivery rate"),
    "capacity": msg("cart size"),
    "takt_s": msg("takt"),
    "handling_s": msg("handling time"),
    "pick_s": msg("picking time"),
    "stop_s": msg("stop time"),
    "approach_s": msg("walk from the supermarket"),
    "margin_s": msg("safety margin"),
    "max_utilisation": msg("busiest allowed"),
    "max_team": msg("largest team"),
}
OF_A_WORKER = ("fixed_cost", "capacity", "handling_s", "pick_s", "stop_s")


@dataclass(frozen=True)
class Assumed:
    """A value that an import made up. `key` is a field of the worker type `worker` or, with none, of the problem."""

    key: str
    value: float
    worker: str = ""

    def __post_init__(self) -> None:
        checks.one_of("key", self.key, tuple(PHRASES))
        checks.text("worker", self.worker, may_be_empty=self.key not in OF_A_WORKER)
        checks.settle(self, value=checks.number("value", self.value, 0, float("inf")))


def all_assumed(problem: Problem) -> list[Assumed]:
    """A mark for each value of the problem that an import can make up, as it is now."""
    settings = [Assumed(key, getattr(problem, key)) for key in PHRASES if key not in OF_A_WORKER]
    return settings + [Assumed(key, getattr(x, key), x.name) for x in problem.workers for key in OF_A_WORKER]


def still_assumed(problem: Problem, marks: Iterable[Assumed]) -> tuple[Assumed, ...]:
    """Those of the marks whose values the problem still has."""
    marked = set(marks)
    return tuple(each for each in all_assumed(problem) if each in marked) if marked else ()
