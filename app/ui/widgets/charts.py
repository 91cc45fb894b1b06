"""A pyqtgraph plot that follows the system's light or dark theme, and can be saved as a picture."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF
from PySide6.QtGui import QContextMenuEvent, QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from app.project.storage.disk import write_atomically
from app.reports.drawing.colours import Colours
from app.reports.drawing.pictures import PICTURE_KINDS, picture_bytes
from app.reports.drawing.plots import colour_axes, draw_plot, name_axes, number_axes, paint_scene
from app.ui.shell.files import ask_to_save
from app.ui.widgets import menus
from app.ui.widgets.controls import tip, warn
from app.words import tr
from solver import InputError
from solver.model.study_results import Plot


class Chart(pg.PlotWidget):
    def __init__(self, name: str, **axes: pg.AxisItem) -> None:
        super().__init__(enableMenu=False, axisItems=number_axes() | axes)
        self.setAccessibleName(name)
        self.plotItem.hideButtons()
        self.plotItem.layout.setContentsMargins(1, 6, 6, 1)
        self._is_built = True
        self._take_theme()

    @property
    def colours(self) -> Colours:
        return Colours.of(QApplication.palette())

    def redraw(self) -> None:
        """Called when the theme changes."""

    def fit(self) -> None:
        self.plotItem.enableAutoRange()

    def name_axes(self, bottom: str, left: str = "") -> None:
        name_axes(self.plotItem, bottom, left)

    def picture(self, suffix: str) -> bytes:
        def paint(painter: Any, area: Any) -> None:
            painter.fillRect(area, self.colours.paper)
            paint_scene(self.scene(), area, painter, area)

        return picture_bytes(paint, self.size(), suffix)

    def save_picture(self) -> None:
        if path := ask_to_save(self, tr("Save picture"), self.accessibleName(), PICTURE_KINDS):
            try:
                write_atomically(path, self.picture(path.suffix))
            except InputError as error:
                warn(self, tr("Cannot save the picture"), str(error))

    def menu_entries(self) -> list[menus.Entry]:
        return [menus.Item(tr("Show &all"), self.fit), menus.Item(tr("Save &picture…"), self.save_picture)]

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menus.pop_up(self, self.menu_entries(), event.globalPos())

    def explanation(self, point: QPointF) -> str:
        """The tooltip at a point."""
        return ""

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tip(self.explanation(QPointF(event.pos()))), self)
            return True
        return bool(super().viewportEvent(event))

    def _take_theme(self) -> None:
        self.setBackground(self.colours.paper)
        colour_axes(self.plotItem, self.colours)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and "_is_built" in self.__dict__:
            self._take_theme()
            self.redraw()
        super().changeEvent(event)


class PlotChart(Chart):
    shown: Plot | None = None

    def present(self, plot: Plot | None) -> None:
        self.shown = plot
        self.redraw()

    def redraw(self) -> None:
        draw_plot(self.plotItem, self.shown or Plot("", "", "", []), self.colours)
