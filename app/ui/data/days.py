"""Choosing, adding, renaming and removing days."""

from PySide6.QtWidgets import QComboBox, QInputDialog, QWidget

from app.project.edits import line_edits
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import column, icon_button, row, set_items
from app.words import tr


class DayChooser(QComboBox):
    """A box that chooses the workbench's day, and follows it."""

    def __init__(self, bench: Workbench, *, hide_if_alone: bool = True) -> None:
        super().__init__()
        self._bench, self._hide_if_alone = bench, hide_if_alone
        self.setAccessibleName(tr("Day"))
        self.setMinimumContentsLength(12)
        self.activated.connect(bench.select_day)
        bench.document.changed.connect(self._refresh)
        bench.day_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        names = [day.name for day in self._bench.project.problem.days]
        set_items(self, names, self._bench.day)
        # With no parent yet, showing it would open a window.
        if (is_alone := self._hide_if_alone and len(names) == 1) or self.parent():
            self.setHidden(is_alone)


class DayBar(QWidget):
    """Chooses the planning day to edit, and adds, renames and removes days."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.days = DayChooser(bench, hide_if_alone=False)
        hint = tr("One plan must hold on every day. It starts as a copy of this one.")
        self.add_day = icon_button(tr("Add day"), "calendar-plus", self._add_day, hint)
        self.rename_day = icon_button(tr("Rename day"), "pencil", self._rename_day)
        self.remove_day = icon_button(tr("Remove day"), "trash-2", self._remove_day)
        layout = row(self.days, self.add_day, self.rename_day, self.remove_day)
        self.setLayout(column(layout, margin=0))
        bench.document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.remove_day.setEnabled(len(self._bench.project.problem.days) > 1)

    def _add_day(self) -> None:
        if self._bench.attempt(tr("add day"), lambda project: line_edits.with_day_copied(project, self._bench.day)):
            self._bench.select_day(len(self._bench.project.problem.days) - 1)

    def _rename_day(self) -> None:
        name, agreed = QInputDialog.getText(self, tr("Rename day"), tr("Name:"), text=self.days.currentText())
        if agreed:
            self._bench.attempt(
                tr("rename day"), lambda project: line_edits.with_day(project, self._bench.day, name=name)
            )

    def _remove_day(self) -> None:
        self._bench.attempt(tr("remove day"), lambda project: line_edits.without_day(project, self._bench.day))
