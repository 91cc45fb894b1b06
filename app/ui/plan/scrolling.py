"""Wrapped text of any length in a place of fixed size."""

from PySide6.QtWidgets import QScrollArea, QWidget


def scrolling(words: QWidget, name: str) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setAccessibleName(name)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setWidget(words)
    for part in (area.viewport(), words):
        part.setAutoFillBackground(False)
    return area
