"""How the current plan holds on other days, in full, above the scale that changes it."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from app.reports.text.amounts import no_plan_yet
from app.reports.text.assurance import cautions
from app.reports.text.boxes import boxes_can_run_out
from app.ui.plan.reserve.kanban_switch import offer_kanban
from app.ui.plan.reserve.scale import SafetyScale
from app.ui.plan.scrolling import scrolling
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, enlarged, label, row
from app.ui.widgets.lazy_panel import LazyPanel
from app.words import tr


class SafetyPage(LazyPanel):
    """The headline's statement with what it rests on, the ways to put that right, and the scale of safety."""

    def __init__(self, bench: Workbench) -> None:
        shown = bench.planner.assurance
        super().__init__(shown.changed, bench.planner.changed, bench.document.changed)
        self._bench = bench
        self.title = enlarged(label(bold=True, wrap=True), 1.2)
        self.explanation, self.cautions = label(wrap=True), label(wrap=True)
        self.kanban = button(tr("Switch to kanban…"), lambda: offer_kanban(bench, self), primary=True)
        self.checked = button(tr("I have checked the warnings"), self._close_warnings)
        self.run_button, self.stop_button = button(tr("Run"), shown.resume), button(tr("Stop"), shown.stop)
        self.scale = SafetyScale(bench)
        top = row(self.title, self.kanban, self.checked, self.run_button, self.stop_button)
        top.setStretch(0, 1)
        self.warnings = label(wrap=True)  # There may be many, so they come last.
        body = QWidget()
        body.setLayout(column(top, self.explanation, self.cautions, self.scale, self.warnings, None))
        self.setLayout(column(scrolling(body, tr("How the plan holds")), margin=0))

    def refresh(self) -> None:
        """Says the strongest true thing about the current plan."""
        project, planner = self._bench.project, self._bench.planner
        shown, said = planner.assurance, planner.assurance.statement
        if planner.plan is None:
            self._say(tr("Other days"), no_plan_yet())
        elif said:
            self._say(said.title, said.explanation)
        elif shown.was_stopped:
            self._say(tr("Other days"), tr("How this plan holds was not worked out."))
        else:
            self._say(tr("Other days"), tr("How this plan holds is being worked out…"))
        self.cautions.setText("\n".join(cautions(project)))
        self.cautions.setVisible(bool(self.cautions.text()))
        self.warnings.setText("\n".join(f"⚠ {warning}" for warning in project.import_warnings))
        self.kanban.setVisible(boxes_can_run_out(project.problem))
        self.checked.setVisible(bool(project.import_warnings))
        self.run_button.setVisible(shown.was_stopped)
        self.stop_button.setVisible(planner.plan is not None and shown.evidence is None and not shown.was_stopped)

    def _say(self, title: str, explanation: str) -> None:
        self.title.setText(title)
        self.explanation.setText(explanation)

    def _close_warnings(self) -> None:
        self._bench.attempt(tr("close the import's warnings"), lambda project: replace(project, import_warnings=()))
