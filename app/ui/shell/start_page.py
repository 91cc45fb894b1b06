"""What the window shows before it has a project."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QLayout, QPushButton, QWidget

from app.project.file.examples import FIRST_EXAMPLE
from app.ui.shell.files import Files
from app.ui.widgets.controls import button, column, enlarged, label, row
from app.words import tr


def _choice(widget: QPushButton, words: str) -> QLayout:
    widget.setIconSize(QSize(24, 24))
    widget.setMinimumSize(200, 54)
    enlarged(widget, 1.2)
    explanation = label(words, wrap=True)
    explanation.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
    return column(widget, explanation, None, margin=8)


class StartPage(QWidget):
    """The ways to get a project: import, the example, a new line or a saved one."""

    def __init__(self, files: Files, start_import: Callable[[], object]) -> None:
        super().__init__()
        self.import_button = button(tr("Import my files…"), start_import, icon="file-input", primary=True)
        self.example = button(tr("Open the example"), partial(files.open_example, FIRST_EXAMPLE), icon="factory")
        self.new = button(tr("New line…"), partial(files.new, start_import), icon="file-plus")
        self.open = button(tr("Open a saved project…"), files.choose_and_open, icon="folder-open")
        self.trouble = label(wrap=True, bold=True)
        title = enlarged(label("Linefeed", bold=True), 2.6)
        purpose = enlarged(label(tr("Who feeds which stations, how often, and at what cost."), wrap=True), 1.2)
        for text in (title, purpose, self.trouble):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        choices = row(
            _choice(self.import_button, tr("A part list and a build sequence, or a demand table. Or drop them here.")),
            _choice(self.example, tr("A made-up trim line with its parts, its hall and five days.")),
            _choice(self.new, tr("Type the stations and their demand yourself.")),
        )
        for index in range(choices.count()):
            choices.setStretch(index, 1)
        middle = QWidget()
        middle.setMaximumWidth(820)
        middle.setLayout(column(title, purpose, self.trouble, choices, row(None, self.open, None), margin=18))
        centred = row(None, middle, None)
        centred.setStretch(1, 100)
        whole = column(None, centred, None)
        self.setLayout(whole)
        whole.setStretch(0, 2)
        whole.setStretch(2, 3)
