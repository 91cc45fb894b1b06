"""The self-test's check on a design."""

from math import isclose

from app.project import Project
from app.reports.exporting import export_bytes
from app.reports.handout.rack_report import RackReport
from solver import BuildSequence, Day, Part, Problem, Station, WorkerType
from solver.design import design


def mirrors_are_sequenced() -> bool:
    """A card's box and the box in use take 16, and the rack has 3. So the design sequences them, for a fee of 5.

    Three trips of 10 s bring the nine pieces.
    """
    mirror = Part("Door", "mirror", 1, pack=10, size=8, other_pack=1, other_size=1, other_cost=5)
    day = Day("Monday", sequence=BuildSequence([f"V{number}" for number in range(9)]))
    line = [Station("Door", 0, 0, rack=3)], [WorkerType("cart", 20, 100, 10)], [day]
    problem = Problem(60, 0, 1, *line, parts=[mirror], box_supply="kanban")
    made = design(problem)
    if made.result.plan is None:
        return False
    sheet = export_bytes(RackReport(Project(made.problem), made.result.plan, "Door", "", before=problem), ".pdf")
    return isclose(made.total_cost or 0, 100 + 3 * 10 + 5) and sheet.startswith(b"%PDF")
