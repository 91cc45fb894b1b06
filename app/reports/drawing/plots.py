"""Draws a `Plot` with pyqtgraph, for the window and for pictures."""

from collections.abc import Sequence
from html import escape
from math import floor, log10
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QCoreApplication, QEvent, QRectF, QSize, Qt
from PySide6.QtGui import QPaintEngine, QPainter, QPainterPath, QTransform
from PySide6.QtWidgets import QGraphicsItem, QGraphicsScene, QSizePolicy, QStyleOptionGraphicsItem

from app.reports.drawing.colours import Colours, series_colour
from app.reports.drawing.pictures import picture_bytes
from app.words import say, written
from solver.model.study_results import Plot

_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine)
_SYMBOLS = ("o", "s", "t1", "d", "t", "+", "x", "star")
_MOST_MARKED_POINTS = 20
_PICTURE = QSize(720, 400)


class NumberAxis(pg.AxisItem):
    """Plain numbers with thousands marks, where pyqtgraph would write powers of ten."""

    is_whole = False

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if not self.logMode:
            return ["" if self.is_whole and value % 1 else written(value, ",.10g") for value in values]
        decades = self.range[1] - self.range[0]
        labelled: Sequence[int] = range(1, 10)
        if decades > 2:
            labelled = (1,)
        elif decades > 0.8:
            labelled = (1, 2, 5)
        return [written(10**x, ",.6g") if round(10 ** (x - floor(x + 1e-9)), 6) in labelled else "" for x in values]


def number_axes() -> dict[str, NumberAxis]:
    """A plot's two axes, with plain numbers."""
    return {"left": NumberAxis("left"), "bottom": NumberAxis("bottom")}


def name_axes(item: pg.PlotItem, bottom: str, left: str = "") -> None:
    """Gives both axes their titles."""
    for side, title in (("bottom", bottom), ("left", left)):
        item.getAxis(side).enableAutoSIPrefix(False)
        item.getAxis(side).setLabel(escape(say(title)) or None)


def colour_axes(item: pg.PlotItem, colours: Colours) -> None:
    """Gives both axes the theme's colours."""
    for side in ("left", "bottom"):
        item.getAxis(side).setPen(colours.faint(0.55))
        item.getAxis(side).setTextPen(colours.ink)


def series_pen(index: int, width: float = 2) -> Any:
    """Series differ in their dashes too, so colour is never the only signal."""
    return pg.mkPen(series_colour(index), width=width, style=_DASHES[index % len(_DASHES)])


def fresh_legend(item: pg.PlotItem, colours: Colours) -> pg.LegendItem:
    """To the right of the plot, where it hides no curve."""
    if item.legend is None:
        item.legend = pg.LegendItem(verSpacing=-6, frame=False)
        item.layout.addItem(item.legend, 2, 3, Qt.AlignmentFlag.AlignTop)
        item.legend.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    item.legend.clear()
    item.legend.setLabelTextColor(colours.ink)
    return item.legend


def draw_plot(item: pg.PlotItem, plot: Plot, colours: Colours) -> None:
    """Replaces what the item shows with this plot."""
    item.clear()
    fresh_legend(item, colours)
    colour_axes(item, colours)
    name_axes(item, plot.x_title, plot.y_title)
    item.setTitle(escape(say(plot.title)) or None, color=colours.ink, size="10pt")
    item.getAxis("bottom").setLogMode(plot.log_x)
    item.showGrid(y=True, alpha=0.15)
    for index, series in enumerate(plot.series):
        x = np.array([log10(value) for value in series.x] if plot.log_x else series.x, dtype=float)
        colour = series_colour(index)
        if series.low:
            wash = series_colour(index)
            wash.setAlphaF(0.14)
            edges = [pg.PlotCurveItem(x, np.array(edge)) for edge in (series.low, series.high)]
            item.addItem(pg.FillBetweenItem(*edges, brush=wash))
        item.plot(
            x,
            np.array(series.y, dtype=float),
            name=escape(say(series.name)) if len(plot.series) > 1 else None,
            pen=series_pen(index),
            antialias=True,
            connect="finite",
            symbol=_SYMBOLS[index % len(_SYMBOLS)] if len(x) <= _MOST_MARKED_POINTS else None,
            symbolSize=7,
            symbolBrush=colour,
            symbolPen=colour,
        )
    item.enableAutoRange()


def paint_scene(scene: QGraphicsScene, source: QRectF, painter: QPainter, area: QRectF) -> None:
    """In pyqtgraph's export mode, symbols are drawn as shapes rather than copied from a screen-sized sheet."""
    exportable: list[Any] = [each for each in scene.items() if hasattr(each, "setExportMode")]
    for each in exportable:
        each.setExportMode(True, {"antialias": True, "painter": painter, "resolutionScale": 1.0})
    if painter.paintEngine().type() == QPaintEngine.Type.SVG:
        _paint_one_by_one(scene, source, painter, area)
    else:
        scene.render(painter, area, source)
    for each in exportable:
        each.setExportMode(False)


def _paint_one_by_one(scene: QGraphicsScene, source: QRectF, painter: QPainter, area: QRectF) -> None:
    """Qt's SVG writer misplaces a clip that is restored under another transform, so each item gets its own."""
    view = QTransform.fromTranslate(area.x(), area.y())
    view.scale(area.width() / source.width(), area.height() / source.height()).translate(-source.x(), -source.y())
    flags = QGraphicsItem.GraphicsItemFlag
    for item in scene.items(Qt.SortOrder.AscendingOrder):
        transform = QGraphicsItem.deviceTransform(item, view)
        inverse, has_size = transform.inverted()
        if not item.isVisible() or not has_size or item.flags() & flags.ItemHasNoContents:
            continue
        painter.save()
        painter.setTransform(transform)
        painter.setOpacity(item.effectiveOpacity())
        frame = item.parentItem()
        while frame is not None and not frame.flags() & flags.ItemClipsChildrenToShape:
            frame = frame.parentItem()
        if frame is not None:
            clip = QPainterPath()
            clip.addRect(view.mapRect(frame.sceneBoundingRect()))
            painter.setClipPath(inverse.map(clip))
        option = QStyleOptionGraphicsItem()
        option.exposedRect = item.boundingRect()
        item.paint(painter, option, None)
        painter.restore()


def plots_picture(plots: Sequence[Plot], suffix: str) -> bytes:
    """A PNG or SVG file of the plots, one above the other."""
    size = QSize(_PICTURE.width(), _PICTURE.height() * len(plots))
    view = pg.GraphicsLayoutWidget()
    view.setBackground("white")
    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    for row, plot in enumerate(plots):
        item = view.addPlot(row, 0, axisItems=number_axes(), enableMenu=False)
        item.hideButtons()
        draw_plot(item, plot, Colours.for_print())
    view.resize(size)
    view.show()
    # Axes learn their width by being painted, and the layout follows on the next pass.
    for _ in range(3):
        view.grab()
        view.ci.layout.activate()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
    picture = picture_bytes(lambda painter, area: paint_scene(view.scene(), area, painter, area), size, suffix)
    _destroy(view)
    return picture


def _destroy(view: pg.GraphicsLayoutWidget) -> None:
    """At once. A command has no event loop to do it later, and at exit they would go in any order, which can crash."""
    menus = [item.ctrlMenu for item in view.ci.items]
    view.close()
    for widget in (*menus, view):
        widget.deleteLater()
        QCoreApplication.sendPostedEvents(widget, QEvent.Type.DeferredDelete)
