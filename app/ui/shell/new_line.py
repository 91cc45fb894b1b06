"""The New Line dialog."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QRadioButton, QSpinBox, QWidget

from app.project import Project
from app.project.edits.line_edits import blank_project, random_project
from app.project.model.assumptions import with_all_assumed
from app.ui.state.reserve import with_starting_reserve
from app.ui.widgets.controls import column, label, sentence
from app.words import tr
from solver import InputError
from solver.model.checks import MAX_CYCLES, MAX_STATIONS


class NewLineDialog(QDialog):
    """Once accepted, `project` is the new line, or None if it is to be imported."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("New line"))
        self.project: Project | None = None
        self.blank = QRadioButton(tr("A &blank line, to type or paste into"))
        self.random = QRadioButton(tr("A &random test line"))
        self.imported = QRadioButton(tr("&Import from Excel or CSV files"))
        self.stations = QSpinBox(minimum=1, maximum=MAX_STATIONS, value=10)
        self.cycles = QSpinBox(minimum=1, maximum=MAX_CYCLES, value=60)
        self.seed = QSpinBox(maximum=999_999)
        form = QFormLayout()
        form.addRow(tr("&Stations:"), self.stations)
        form.addRow(tr("&Cycles in the day:"), self.cycles)
        form.addRow(tr("S&eed:"), self.seed)
        self.trouble = label(wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self._make)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(self.blank, self.random, self.imported, form, self.trouble, buttons, margin=14))
        for choice in (self.blank, self.random, self.imported):
            choice.toggled.connect(self._follow_choice)
        self.blank.setChecked(True)

    def _follow_choice(self) -> None:
        self.stations.setEnabled(not self.imported.isChecked())
        self.cycles.setEnabled(not self.imported.isChecked())
        self.seed.setEnabled(self.random.isChecked())

    def _make(self) -> None:
        size = self.stations.value(), self.cycles.value()
        try:
            if self.blank.isChecked():
                self.project = with_starting_reserve(with_all_assumed(blank_project(*size)))
            elif self.random.isChecked():
                self.project = with_starting_reserve(random_project(*size, self.seed.value()))
        except InputError as error:
            self.trouble.setText(sentence(error))
        else:
            self.accept()
