"""The dialog around the table: what the staffing costs, what is wrong with it, and its name."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QLineEdit, QMessageBox, QWidget

from app.project.edits import plans
from app.project.model.project import SavedPlan
from app.project.sheets.staffing import Column, Unit, interval_examples, staffing_rows
from app.reports.text.results import money, yearly
from app.reports.text.shifts import staffing
from app.ui.plan.staffing.table import StaffingModel, StaffingTable
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, message_box, row, sentence, tick_box
from app.words import say, tr, tr_n, written
from solver import InputError
from solver.model.wording import describe

_UNITS = (None, Unit.MINUTES, Unit.CYCLES)


class StaffingDialog(QDialog):
    """Types or pastes a plan zone by zone, and prices it as it is typed."""

    def __init__(self, bench: Workbench, parent: QWidget, saved: SavedPlan | None = None) -> None:
        """Without `saved` it edits the plan named Today, which it makes if there is none."""
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Edit a plan") if saved else tr("Today's staffing"))
        project, problem = bench.project, bench.project.problem
        is_standing = saved is None or saved is project.standing_plan
        saved = saved or next((plan for plan in project.plans if plan.name == tr("Today")), None)
        self._bench, self._old_name = bench, saved.name if saved else None
        self.model = StaffingModel(problem, staffing_rows(problem, saved.zones if saved else ()), self)
        self._at_first = self.model.rows
        self.table = StaffingTable(self.model)
        self.unit, self.name = QComboBox(), QLineEdit(self._old_name or tr("Today"))
        self.unit.setAccessibleName(tr("What a number with no unit under Interval means"))
        self.unit.addItems([tr("(choose)"), tr("minutes"), tr("cycles of {takt} s", takt=problem.takt_s)])
        self.unit.activated.connect(lambda index: self.model.set_unit(_UNITS[index]))
        self.name.setAccessibleName(tr("Name of the plan"))
        self.standing = tick_box(tr("The floor runs this plan (standing plan)"), ticked=is_standing)
        self.standing.setEnabled(not is_standing or project.standing_plan not in (None, saved))
        self.figures, self.remark = label(bold=True, wrap=True), label(wrap=True)
        self.paste = button(tr("Paste"), self.table.paste, tr("A table with titles may have its columns in any order."))
        self.copy_shown = button(tr("Start from the current plan"), self._copy_shown)
        self.copy_shown.setEnabled(bench.planner.plan is not None)
        hint = tr("Trips follow the line's takt, so each interval is a whole number of cycles. Ctrl+Z takes it back.")
        self.round = button(tr("Round to whole cycles"), self._round, hint)
        self.keep, self.cancel = button(tr("Keep"), self.accept, primary=True), button(tr("Cancel"), self.reject)
        advice = tr(
            "Type a row for each zone, or paste the table from Excel. Give stations by name or by number, and the "
            "interval between trips as {examples}. An empty team is one worker.",
            examples=interval_examples(problem),
        )
        unit: list[QWidget] = [label(tr("One cycle is one minute."))]
        if problem.takt_s != 60:
            unit = [label(tr("Intervals without a unit are in:")), self.unit]
        verdict = row(self.figures, self.round)
        layout = column(
            label(advice, wrap=True),
            row(self.paste, self.copy_shown, None, *unit),
            self.table,
            verdict,
            self.remark,
            row(label(tr("Name")), self.name, self.standing, None, self.keep, self.cancel),
            margin=12,
        )
        verdict.setStretch(0, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.resize(min(1100, parent.window().width() - 30), min(560, parent.window().height() - 30))
        self.model.changed.connect(self._show_figures)
        self.table.selectionModel().currentChanged.connect(self._show_figures)
        self.table.remarked.connect(self._remark_on)
        self._show_figures()
        self.table.setFocus()

    def _copy_shown(self) -> None:
        if plan := self._bench.planner.plan:
            self.model.write(staffing_rows(self.model.problem, plan.zones))

    def _round(self) -> None:
        self.table.finish_editing()
        self.table.setFocus()
        if self.model.staffing.nearest:
            self._remark_on(self.model.round_intervals())

    def _remark_on(self, news: str) -> None:
        self.remark.setText(written([news, self._trouble()], "sentences"))

    def _trouble(self) -> str:
        """That of the cell or row with the cursor, or else the first."""
        model, at = self.model, self.table.currentIndex()
        if faults := model.faults:
            place = min(faults, key=lambda x: (x[0] != at.row(), x[1] != at.column() and x[0] == at.row()))
            title = model.headerData(Column(place[1]), Qt.Orientation.Horizontal)
            return sentence(tr("Row {row}, {column}: {cause}", row=place[0] + 1, column=title, cause=faults[place]))
        if left := model.staffing.faults:
            return tr("Still to type: {cause}.", cause=next(iter(left.values())))
        if model.plan is None or model.plan.feasible:
            return ""
        rows = {zone: number for number, zone in model.staffing.by_row.items()}
        worst = min(model.broken or model.plan.violations, key=lambda each: rows[each.zone] != at.row())
        fault = describe(model.problem, worst)
        return tr("Row {row}: {fault}. You can keep it all the same.", row=rows[worst.zone] + 1, fault=fault)

    def _show_figures(self) -> None:
        project, plan, faults = self._bench.project, self.model.plan, len(self.model.faults)
        self.round.setVisible(bool(self.model.staffing.nearest))
        self.remark.setText(self._trouble())
        if plan is None:
            cells = tr_n("✕ {count} cell to correct", "✕ {count} cells to correct", faults)
            self.figures.setText(cells if faults else tr("The cost appears once every station has a zone."))
            return
        verdict = tr("✓ Works") if plan.feasible else tr("⚠ Works on the planning days, but lacks the reserve")
        self.figures.setText(
            tr(
                "{verdict}: {workers}, {daily} a day, {yearly} a year",
                verdict=tr("✕ Does not work") if self.model.broken else verdict,
                workers=staffing(project.problem, plan.workers),
                daily=money(plan.cost, project.currency),
                yearly=yearly(plan.cost, project),
            )
        )

    def accept(self) -> None:
        """Keeps the plan in the project, or points to what is still wrong."""
        self.table.finish_editing()
        staffing, name, standing = self.model.staffing, self.name.text().strip(), self.standing.isChecked()
        if not staffing.zones:
            self.model.hand_in()
            self.table.setCurrentIndex(self.model.index(*next(iter(staffing.faults), (0, 0))))
            self.table.setFocus()
            self.remark.setText(self._trouble() or tr("Type or paste the zones first."))
            return
        try:
            project = plans.with_plan_typed(self._bench.project, self._old_name, name, staffing.zones)
        except InputError as error:
            self.remark.setText(sentence(say(error)))
            self.name.setFocus()
            return
        project = plans.with_standing_plan(project, name) if standing else project
        self._bench.document.edit(tr("enter staffing"), project)
        if project.standing_plan and project.standing_plan.name == name:
            words = tr("“{plan}” is the standing plan. Compare sets it beside the current plan.", plan=name)
        else:
            words = tr("“{plan}” is kept. Compare sets it beside the current plan.", plan=name)
        self._bench.announced.emit(words)
        super().accept()

    def reject(self) -> None:
        """Closes, after asking if typed rows would be lost."""
        self.table.finish_editing()
        if self.model.rows == self._at_first or not self.isVisible():
            super().reject()
            return
        box = message_box(self, QMessageBox.Icon.Question, self.windowTitle(), tr("Discard what you have typed?"))
        box.setDefaultButton(box.addButton(tr("Go on editing"), QMessageBox.ButtonRole.RejectRole))
        box.addButton(tr("Discard"), QMessageBox.ButtonRole.DestructiveRole).clicked.connect(self._discard)
        box.open()

    def _discard(self) -> None:
        super().reject()
