"""The diagram on screen: zoom, pan, hover and select."""

from dataclasses import replace
from html import escape

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QKeyEvent, QMouseEvent, QResizeEvent, QWheelEvent

from app.project.model.project import METRES
from app.reports.drawing.diagram import Diagram, LineLayout, Rows
from app.ui.plan.diagram.items import Canvas, WalkAxis
from app.ui.plan.diagram.overview import Overview
from app.ui.plan.diagram.station_tip import station_tip
from app.ui.state.workbench import Workbench
from app.ui.widgets.charts import Chart
from app.words import tr, written
from solver.model.arrays import Floats

_FEW_STATIONS = 12  # Such a line needs no overview.
_LOW = 180  # Below this height, the axis and the caption give way.
_LEAST_PITCH = 1.1  # In line heights: closer than this, stations are a barcode.


class DiagramView(Chart):
    """The current plan's diagram, which keeps the stations' names readable as it zooms."""

    def __init__(self, bench: Workbench) -> None:
        axis = WalkAxis("bottom")
        super().__init__(tr("Station-assignment diagram"), bottom=axis)
        self._bench, self._axis = bench, axis
        self._framed: Floats = np.empty(0)
        self._whole = 0.0, 1.0
        self._chooses_zoom = True  # Until the user does.
        self._is_selecting = False
        self._box = self.plotItem.getViewBox()
        font = QFont(self.font())
        font.setPointSizeF(font.pointSizeF() * 0.92)
        self._canvas = Canvas(self._box, font)
        self.plotItem.hideAxis("left")
        self._box.setMouseEnabled(x=True, y=False)
        self._box.disableAutoRange()
        self.overview = Overview(self)
        self.overview.centre_wanted.connect(self._centre_on)
        self.setMinimumHeight(120)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        bench.planner.changed.connect(self.redraw)
        bench.selection_changed.connect(self._follow_selection)
        bench.document.opened.connect(self._start_afresh)
        self.redraw()
        self._box.sigXRangeChanged.connect(self._follow_view)
        self._box.sigResized.connect(self._choose_zoom)

    @property
    def diagram(self) -> Diagram:
        """What is drawn now."""
        assert self._canvas.diagram is not None
        return self._canvas.diagram

    @property
    def rows(self) -> Rows:
        """The diagram's strips, in this widget's pixels."""
        area = self._box.mapRectToScene(self._box.rect())
        return self.diagram.rows(area, self._canvas.font)

    def pixel_of(self, x: float) -> float:
        """Where a place along the line is in this widget."""
        return float(self._box.mapViewToScene(QPointF(x, 0)).x())

    def x_of(self, pixel: float) -> float:
        """The place along the line at a pixel of this widget."""
        return float(self._box.mapSceneToView(QPointF(pixel, 0)).x())

    def redraw(self) -> None:
        """Draws the current plan, keeping the zoom where it can."""
        planner = self._bench.planner
        shown = planner.shown
        low, high = self._box.viewRange()[0]
        showed_all = not len(self._framed) or (low <= self._framed[0] and high >= self._framed[-1])
        last = self._canvas.diagram
        layout = last.layout if last and last.problem is shown.problem else LineLayout(shown.problem)
        self._axis.layout_of_line = layout
        mend = shown.result.mend if shown.result else None
        flagged = frozenset(int(shown.problem.bin_stations[x]) for x in (mend.bins if mend else ()))
        self._canvas.faded = planner.out_of_date
        project = self._bench.project
        locks = () if planner.out_of_date else project.locks
        selected = self._bench.station
        self.present(
            Diagram(
                shown.problem, shown.plan, layout, self.colours, selected, flagged, locks, known_faults=shown.faults
            )
        )
        self._axis.unit = project.distance_unit
        self._axis.per_second = project.walking_speed if project.distance_unit == METRES else 1
        self._axis.picture = None
        self._axis.update()
        self._arrange()
        if not self.holds_still and not np.array_equal(self._framed, layout.cuts):
            is_new, self._framed = not len(self._framed), layout.cuts
            self._set_limits()
            if showed_all:
                self._box.setXRange(*self._whole, padding=0)
            self._choose_zoom(start=self._whole[0] if is_new else None)

    def _start_afresh(self) -> None:
        self._framed, self._chooses_zoom = np.empty(0), True

    def _arrange(self) -> None:
        """A low diagram keeps its height for the zones and the names."""
        is_low, problem = self.height() < _LOW, self.diagram.problem
        strip = 0
        if len(problem.stations) > _FEW_STATIONS:
            strip = 17 if is_low else 22
        self.overview.setVisible(bool(strip))
        self.overview.setGeometry(1, 2, self.width() - 7, strip)
        self.plotItem.layout.setContentsMargins(1, strip + 3, 6, 1)
        dragging = tr("Drag a zone's edge or a box; scroll to zoom.")
        if problem.floor:
            dragging = tr("Drag a zone's edge; scroll to zoom.")
        caption = written([tr("Walk from the first station. Boxes show how full bins get."), dragging], "sentences")
        self.setAccessibleDescription(caption)
        self.plotItem.showAxis("bottom", not is_low)
        wanted = "" if is_low else escape(caption)
        if self._axis.labelText != wanted:
            self._axis.setLabel(wanted or None)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if len(self.__dict__.get("_framed", ())):
            self._arrange()

    @property
    def _readable_span(self) -> float:
        """The most of the line that can be seen with every name whole."""
        labels = self.diagram.labels(self._canvas.font)
        pitch = max(_LEAST_PITCH * labels.line, labels.readable_pitch(self.rows.names.height())) * 1.01
        return max(2.0, float(self._box.width()) / pitch) * self.diagram.layout.close_gap

    def _set_limits(self) -> None:
        """Slanted names reach past the last station."""
        layout, labels = self.diagram.layout, self.diagram.labels(self._canvas.font)
        length, width = layout.cuts[-1] - layout.cuts[0], max(200.0, self._box.width())
        span = min(length, self._readable_span)
        is_slanted = labels.setting(layout.close_gap * width / span, self.rows.names.height()).degrees
        overhang = labels.width * span / width if is_slanted else 0
        self._whole = layout.cuts[0] - span / 150, layout.cuts[-1] + span / 150 + overhang
        self._box.setLimits(xMin=self._whole[0], xMax=self._whole[1], minXRange=layout.usual_gap)

    def _choose_zoom(self, *_: object, start: float | None = None) -> None:
        if self._chooses_zoom and len(self._framed) and not self.holds_still:
            (low, high), station, centres = self._box.viewRange()[0], self._bench.station, self.diagram.layout.centres
            seen = [x for x in centres[station : station + 1] if low <= x <= high] if station is not None else []
            low, span = low if start is None else start, self._readable_span
            self._set_limits()
            self._box.setXRange(low, low + span, padding=0)
            if seen and seen[0] > low + span:
                self._centre_on(seen[0])
        self._follow_view()

    def _follow_view(self) -> None:
        self.overview.present(self.diagram, self._whole, self._box.viewRange()[0])

    def _centre_on(self, x: float) -> None:
        self._box.translateBy(x=x - sum(self._box.viewRange()[0]) / 2)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._chooses_zoom = False
        super().wheelEvent(event)

    @property
    def holds_still(self) -> bool:
        """Whether the view must stay as it is, even if the line's length changes."""
        return False

    def present(self, diagram: Diagram) -> None:
        """Draws this diagram in the present view."""
        self._canvas.diagram = diagram
        self._canvas.update()
        self._follow_view()

    def fit(self) -> None:
        """Zooms out to the whole line."""
        self._chooses_zoom = False
        self._box.setXRange(*self._whole, padding=0)

    def zoom(self, factor: float) -> None:
        """Zooms in by a factor, around the selected station."""
        station, centres = self._bench.station, self.diagram.layout.centres
        centre = None if station is None or station >= len(centres) else QPointF(centres[station], 0)
        self._chooses_zoom = False
        self._box.scaleBy(x=1 / factor, center=centre)

    def _follow_selection(self) -> None:
        station, centres = self._bench.station, self.diagram.layout.centres
        self.present(replace(self.diagram, selected=station))
        if station is None or station >= len(centres) or self._is_selecting:
            return
        (low, high), x, labels = self._box.viewRange()[0], centres[station], self.diagram.labels(self._canvas.font)
        pixel = (high - low) / max(1.0, self._box.width())
        if high - low > self._readable_span * 1.05:
            self._chooses_zoom = True
            self._choose_zoom()
            self._centre_on(x)
        elif not low <= x <= high - min(labels.width * pixel, (high - low) / 4):
            self._centre_on(x)

    def station_under(self, point: QPointF) -> int:
        """The station nearest to a point of this widget."""
        return self.diagram.layout.station_at(self.x_of(point.x()))

    def select_under(self, point: QPointF) -> None:
        """Selects the station nearest to a point, without moving the view."""
        station = self.station_under(point)
        if station < len(self._bench.project.problem.stations):
            # The view holds still under the pointer.
            self._is_selecting = True
            self._bench.select(station)
            self._is_selecting = False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.select_under(event.position())
        super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        last, station = len(self._bench.project.problem.stations) - 1, self._bench.station
        here = -1 if station is None else station
        moves = {
            Qt.Key.Key_Left: here - 1,
            Qt.Key.Key_Right: here + 1,
            Qt.Key.Key_Home: 0,
            Qt.Key.Key_End: last,
        }
        if event.key() in moves:
            self._bench.select(max(0, min(last, moves[Qt.Key(event.key())])))
        else:
            event.ignore()

    def explanation(self, point: QPointF) -> str:
        """The tooltip at a point."""
        diagram = self.diagram
        return station_tip(diagram.problem, diagram.plan, self.station_under(point), self._bench.project.currency)
