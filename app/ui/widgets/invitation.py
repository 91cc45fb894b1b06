"""What stands in for a panel that has nothing to show: what it is for, and the buttons that fill it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.ui.widgets.controls import column, enlarged, label, row


class Invitation(QWidget):
    """A title, a few words and buttons, in the middle of an empty panel."""

    def __init__(self, title: str, words: str, *buttons: QWidget) -> None:
        super().__init__()
        self.title, self.words = enlarged(label(title, bold=True, wrap=True), 1.35), label(words, wrap=True)
        for text in (self.title, self.words):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        middle = QWidget()
        middle.setMaximumWidth(680)
        middle.setLayout(column(None, self.title, self.words, row(None, *buttons, None), None, margin=14))
        layout = row(None, middle, None)
        layout.setStretch(1, 100)
        self.setLayout(layout)
