"""Wrapped text of any length in a place of fixed size."""

from PySide6.QtWidgets import QScrollArea, QWidget


def scrolling(words: QWidget, name: str) -> QScrollArea:
    """Puts a widget in a frameless scroll area, which screen readers know by `name`."""
    area = QScrollArea(widgetResizable=True)
    area.setAccessibleName(name)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setWidget(words)
    for part in (area.viewport(), words):
        part.setAutoFillBackground(False)
    return area
