"""What the plan's panels offer while they have nothing to show."""

from PySide6.QtWidgets import QPushButton, QStackedWidget, QWidget

from app.project.model.project import SavedPlan
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button
from app.ui.widgets.invitation import Invitation
from app.words import tr, written
from solver import Status


def edit_staffing(bench: Workbench, parent: QWidget, saved: SavedPlan | None = None) -> None:
    """Opens the table in which a plan is typed: a saved one, or today's staffing."""
    from app.ui.plan.staffing.dialog import StaffingDialog

    StaffingDialog(bench, parent.window(), saved).open()


def staffing_button(bench: Workbench, parent: QWidget, *, primary: bool = False) -> QPushButton:
    """A button that opens the table for today's staffing."""
    hint = tr("Type or paste the zones that the floor runs now, to see what they cost.")
    return button(tr("Enter today's staffing…"), lambda: edit_staffing(bench, parent), hint, primary=primary)


class NeedsPlan(QStackedWidget):
    """Shows `body` while there is a plan. Otherwise it says what the panel is for, and why it is empty."""

    def __init__(
        self, bench: Workbench, body: QWidget, title: str, purpose: str, *buttons: QWidget, takes_old: bool = False
    ) -> None:
        """With `takes_old`, a plan that is out of date will do."""
        super().__init__()
        self._planner, self._purpose, self._takes_old = bench.planner, purpose, takes_old
        self.solve = button(tr("Solve"), bench.planner.solve, primary=True)
        self.invitation = Invitation(title, purpose, self.solve, *buttons)
        self.addWidget(body)
        self.addWidget(self.invitation)
        bench.planner.changed.connect(self._follow_plan)
        bench.planner.runner.busy_changed.connect(self._explain)
        self._follow_plan()

    def _follow_plan(self) -> None:
        plan = self._planner.shown.plan if self._takes_old else self._planner.plan
        self.setCurrentIndex(0 if plan else 1)
        self._explain()

    def _explain(self) -> None:
        planner = self._planner
        is_hopeless = bool(planner.result and planner.result.status is Status.INFEASIBLE)
        if planner.runner.busy:
            why = tr("The plan is being worked out…")
        elif is_hopeless:
            why = tr("The solve gave no plan; the message above says what to change.")
        else:
            why = tr("There is no plan for these inputs yet.")
        self.invitation.words.setText(written([self._purpose, why], "sentences"))
        self.solve.setVisible(not is_hopeless)
        self.solve.setEnabled(not planner.runner.busy)
