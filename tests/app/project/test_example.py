"""The first-start example."""

from app.project.file.examples import FIRST_EXAMPLE, load_example
from solver import solve
from solver.explain.part_checks import doubts
from tests.make_example import example


def test_the_example_is_what_its_script_makes():
    assert load_example(FIRST_EXAMPLE) == example()


def test_the_example_raises_no_doubt_and_uses_both_worker_types():
    problem = load_example(FIRST_EXAMPLE).problem
    plan = solve(problem).plan
    assert not doubts(problem)
    assert 8 <= plan.workers <= 14 and {zone.worker for zone in plan.zones} == {0, 1}
