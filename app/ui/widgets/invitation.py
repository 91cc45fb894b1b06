"""What stands in for a panel that has nothing to show: what it is for, and the buttons that fill it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.ui.widgets.controls import column, label, row


class Invitation(QWidget):
    def __init__(self, title: str, words: str, *buttons: QWidget) -> None:
        super().__init__()
        self.title, self.words = label(title, bold=True, wrap=True), label(words, wrap=True)
        font = self.title.font()
        font.setPointSizeF(font.pointSizeF() * 1.35)
        self.title.setFont(font)
        for text in (self.title, self.words):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        middle = QWidget()
        middle.setMaximumWidth(680)
        middle.setLayout(column(None, self.title, self.words, row(None, *buttons, None), None, margin=14))
        layout = row(None, middle, None)
        layout.setStretch(1, 100)
        self.setLayout(layout)
