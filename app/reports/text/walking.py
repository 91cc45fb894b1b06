"""What a zone's trips come to on the floor plan, in words and metres."""

from dataclasses import dataclass

from solver import Problem, ZoneFigures
from solver.explain.routes import route


@dataclass(frozen=True)
class Walking:
    """The supermarket that a zone's trips start from, and the metres that they cover."""

    supermarket: str
    metres_a_trip: float
    metres_a_day: float


def walking(problem: Problem, figures: ZoneFigures) -> Walking | None:
    """How far a zone's workers walk. None with no floor plan, or where no trip can go round."""
    if problem.floor is None or (found := route(problem, figures.zone)) is None:
        return None
    return Walking(problem.floor.supermarkets[found.supermarket].name, found.metres, found.metres * figures.trips)
