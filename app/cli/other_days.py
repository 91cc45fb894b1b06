"""What `solve` says, under its table, on how the plan holds on other days."""

from app.project import Project
from app.reports.text.assurance import assurance, boxes_warning, cautions
from app.reports.text.boxes import boxes_can_run_out
from app.reports.text.results import printable
from app.words import tr
from solver import Plan
from solver.model.monitor import Monitor


def other_days_text(project: Project, plan: Plan, time_limit_s: float | None = None) -> str:
    """The headline's statement with what it rests on, the assumed values and the import's open warnings."""
    can_run_out = boxes_can_run_out(project.problem)
    said = assurance(project, plan, Monitor(time_limit_s=time_limit_s)) or (boxes_warning() if can_run_out else None)
    if said:
        lines = [said.in_one_line, said.explanation]
    else:
        lines = [tr("How this plan holds on other days was not worked out within the time limit.")]
    if can_run_out:
        lines.append(tr("To switch, solve with {flag}.", flag="--add-cards"))
    lines += [*cautions(project), *(f"- {warning}" for warning in project.import_warnings)]
    return "\n".join(map(printable, lines))
