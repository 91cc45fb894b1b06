"""A pyqtgraph plot that follows the system's light or dark theme."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from app.reports.colours import Colours


class Chart(pg.PlotWidget):
    def __init__(self, name: str, **options: Any) -> None:
        super().__init__(enableMenu=False, **options)
        self.setAccessibleName(name)
        self.plotItem.hideButtons()
        self._is_built = True
        self._take_theme()

    @property
    def colours(self) -> Colours:
        return Colours.of(QApplication.palette())

    def redraw(self) -> None:
        """Called when the theme changes."""

    def name_axes(self, bottom: str, left: str = "") -> None:
        for side, title in (("bottom", bottom), ("left", left)):
            axis = self.plotItem.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setLabel(title or None)

    def _take_theme(self) -> None:
        self.setBackground(self.colours.paper)
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).setPen(self.colours.faint(0.55))
            self.plotItem.getAxis(side).setTextPen(self.colours.ink)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and "_is_built" in self.__dict__:
            self._take_theme()
            self.redraw()
        super().changeEvent(event)
