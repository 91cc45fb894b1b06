"""A pyqtgraph plot that follows the system's light or dark theme, and can be saved as a picture."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF
from PySide6.QtGui import QContextMenuEvent, QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from app.reports.drawing.colours import Colours
from app.reports.drawing.pictures import picture_bytes
from app.reports.drawing.plots import colour_axes, draw_plot, name_axes, number_axes, paint_scene
from app.ui.widgets import menus
from app.ui.widgets.controls import tip
from app.ui.widgets.picture_saving import ask_to_save_picture, picture_entries
from solver.model.study_results import Plot


class Chart(pg.PlotWidget):
    """A plot in the theme's colours, with a menu to show all of it or save it."""

    def __init__(self, name: str, **axes: pg.AxisItem) -> None:
        super().__init__(enableMenu=False, axisItems=number_axes() | axes)
        self.setAccessibleName(name)
        self.plotItem.hideButtons()
        self.plotItem.layout.setContentsMargins(1, 6, 6, 1)
        self._is_built = True
        self._take_theme()

    @property
    def colours(self) -> Colours:
        """The colours for the theme in use."""
        return Colours.of(QApplication.palette())

    def redraw(self) -> None:
        """Called when the theme changes."""

    def fit(self) -> None:
        """Zooms to show everything."""
        self.plotItem.enableAutoRange()

    def name_axes(self, bottom: str, left: str = "") -> None:
        """Gives the axes their titles."""
        name_axes(self.plotItem, bottom, left)

    def picture(self, suffix: str) -> bytes:
        """The chart as the content of a .png or .svg file."""

        def paint(painter: Any, area: Any) -> None:
            painter.fillRect(area, self.colours.paper)
            paint_scene(self.scene(), area, painter, area)

        return picture_bytes(paint, self.size(), suffix)

    def save_picture(self) -> None:
        """Asks for a file, and saves the chart in it."""
        ask_to_save_picture(self, self.picture)

    def menu_entries(self) -> list[menus.Entry]:
        """What the chart's context menu offers."""
        return picture_entries(self.fit, self.save_picture)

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
    """A chart that draws a study's `Plot`."""

    shown: Plot | None = None

    def present(self, plot: Plot | None) -> None:
        """Draws this plot, or with None an empty chart."""
        self.shown = plot
        self.redraw()

    def redraw(self) -> None:
        """Draws the plot again, in the theme's colours."""
        draw_plot(self.plotItem, self.shown or Plot("", "", "", []), self.colours)
