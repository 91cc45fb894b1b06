"""The diagram on screen: zoom, pan, hover and select."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent

from app.project.model.project import METRES
from app.project.sheets.column_titles import DISTANCE_UNITS
from app.reports.drawing.diagram import Diagram, LineLayout, Rows
from app.ui.plan.diagram.overview import Overview
from app.ui.plan.diagram.station_tip import station_tip
from app.ui.plan.diagram.strip_view import StripView
from app.ui.plan.diagram.walk_axis import WalkAxis
from app.ui.state.workbench import Workbench
from app.words import say, tr, written
from solver.model.arrays import Floats

_FEW_STATIONS = 12  # Such a line needs no overview.
_LOW = 180  # Below this height, the axis and the caption give way.
_LEAST_PITCH = 1.1  # In line heights: closer than this, stations are a barcode.


class DiagramView(StripView):
    """The current plan's diagram, which keeps the stations' names readable as it zooms."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(tr("Station-assignment diagram"))
        self._bench = bench
        self._diagram: Diagram | None = None
        self._framed: Floats = np.empty(0)
        self._chooses_zoom = True  # Until the user does.
        self._is_selecting = self._is_faded = False
        self._font = QFont(self.font())
        self._font.setPointSizeF(self._font.pointSizeF() * 0.92)
        self.overview = Overview(self)
        self.overview.centre_wanted.connect(self._centre_on)
        self.setMinimumHeight(120)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        bench.planner.changed.connect(self.redraw)
        bench.selection_changed.connect(self._follow_selection)
        bench.document.opened.connect(self._start_afresh)
        self.redraw()
        self.moved.connect(self._follow_view)

    @property
    def diagram(self) -> Diagram:
        """What is drawn now."""
        assert self._diagram is not None
        return self._diagram

    @property
    def rows(self) -> Rows:
        """The diagram's strips, in this widget's pixels."""
        return self.diagram.rows(self.area, self._font)

    @property
    def area(self) -> QRectF:
        """Between the overview and the axis. A low diagram has no axis, and keeps its height for zones and names."""
        top = self._overview_height + 3
        below = 1 if self.height() < _LOW else 2 * self.fontMetrics().height() + 6
        return QRectF(1, top, max(1, self.width() - 7), max(1, self.height() - top - below))

    @property
    def _overview_height(self) -> int:
        if len(self.diagram.problem.stations) <= _FEW_STATIONS:
            return 0
        return 17 if self.height() < _LOW else 22

    @property
    def axis(self) -> WalkAxis:
        """The scale under the diagram, in the project's unit of distance."""
        project = self._bench.project
        per_second = project.walking_speed if project.distance_unit == METRES else 1
        return WalkAxis(self.diagram.layout, say(DISTANCE_UNITS[project.distance_unit]), per_second)

    def paint(self, painter: QPainter) -> None:
        """Paints the stretch of the line that is seen, and under it the axis and the caption."""
        area, colours = self.area, self.diagram.colours
        painter.fillRect(self.rect(), colours.paper)
        if self.height() >= _LOW:
            below = QRectF(area.bottomLeft(), QPointF(area.right(), self.height() - 1))
            painter.setFont(self.font())
            self.axis.paint(painter, below, self.seen, self.pixel_of, colours)
            painter.setPen(colours.ink)
            caption = self.fontMetrics().elidedText(
                self.accessibleDescription(), Qt.TextElideMode.ElideRight, self.width() - 7
            )
            painter.drawText(below, Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom, caption)
        painter.setFont(self._font)
        painter.setOpacity(0.4 if self._is_faded else 1)
        self.diagram.paint(painter, area, self.seen)

    def redraw(self) -> None:
        """Draws the current plan, keeping the zoom where it can."""
        planner = self._bench.planner
        shown = planner.shown
        low, high = self.seen
        showed_all = not len(self._framed) or (low <= self._framed[0] and high >= self._framed[-1])
        last = self._diagram
        layout = last.layout if last and last.problem is shown.problem else LineLayout(shown.problem)
        mend = shown.result.mend if shown.result else None
        flagged = frozenset(int(shown.problem.bin_stations[x]) for x in (mend.bins if mend else ()))
        self._is_faded = planner.out_of_date
        project = self._bench.project
        locks = () if planner.out_of_date else project.locks
        selected = self._bench.station
        self.present(
            Diagram(
                shown.problem, shown.plan, layout, self.colours, selected, flagged, locks, known_faults=shown.faults
            )
        )
        self._arrange()
        if not self.holds_still and not np.array_equal(self._framed, layout.cuts):
            is_new, self._framed = not len(self._framed), layout.cuts
            self._set_limits()
            if showed_all:
                self.show_stretch(*self.whole)
            self._choose_zoom(start=self.whole[0] if is_new else None)

    def _start_afresh(self) -> None:
        self._framed, self._chooses_zoom = np.empty(0), True

    def _arrange(self) -> None:
        problem, strip = self.diagram.problem, self._overview_height
        self.overview.setVisible(bool(strip))
        self.overview.setGeometry(1, 2, self.width() - 7, strip)
        dragging = tr("Drag a zone's edge or a box; scroll to zoom.")
        if problem.floor:
            dragging = tr("Drag a zone's edge; scroll to zoom.")
        caption = written([tr("Walk from the first station. Boxes show how full bins get."), dragging], "sentences")
        self.setAccessibleDescription(caption)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._diagram:
            self._arrange()
            self._choose_zoom()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.__dict__.get("_diagram"):
            self.redraw()
        super().changeEvent(event)

    @property
    def _readable_span(self) -> float:
        """The most of the line that can be seen with every name whole."""
        labels = self.diagram.labels(self._font)
        pitch = max(_LEAST_PITCH * labels.line, labels.readable_pitch(self.rows.names.height())) * 1.01
        return max(2.0, self.area.width() / pitch) * self.diagram.layout.close_gap

    def _set_limits(self) -> None:
        """Slanted names reach past the last station."""
        layout, labels = self.diagram.layout, self.diagram.labels(self._font)
        length, width = layout.cuts[-1] - layout.cuts[0], max(200.0, self.area.width())
        span = min(length, self._readable_span)
        is_slanted = labels.setting(layout.close_gap * width / span, self.rows.names.height()).degrees
        overhang = labels.width * span / width if is_slanted else 0
        self.whole = layout.cuts[0] - span / 150, layout.cuts[-1] + span / 150 + overhang
        self.least_span = layout.usual_gap
        self.show_stretch(*self.seen)

    def _choose_zoom(self, *, start: float | None = None) -> None:
        if self._chooses_zoom and len(self._framed) and not self.holds_still:
            (low, high), station, centres = self.seen, self._bench.station, self.diagram.layout.centres
            seen = [x for x in centres[station : station + 1] if low <= x <= high] if station is not None else []
            low, span = low if start is None else start, self._readable_span
            self._set_limits()
            self.show_stretch(low, low + span)
            if seen and seen[0] > low + span:
                self._centre_on(seen[0])
        self._follow_view()

    def _follow_view(self) -> None:
        self.overview.present(self.diagram, self.whole, self.seen)

    def _centre_on(self, x: float) -> None:
        self.pan(x - sum(self.seen) / 2)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._chooses_zoom = False
        super().wheelEvent(event)

    @property
    def holds_still(self) -> bool:
        """Whether the view must stay as it is, even if the line's length changes."""
        return False

    def present(self, diagram: Diagram) -> None:
        """Draws this diagram in the present view."""
        self._diagram = diagram
        self.viewport().update()
        self._follow_view()

    def fit(self) -> None:
        """Zooms out to the whole line."""
        self._chooses_zoom = False
        super().fit()

    def zoom(self, factor: float) -> None:
        """Zooms in by a factor, around the selected station."""
        station, centres = self._bench.station, self.diagram.layout.centres
        centre = sum(self.seen) / 2 if station is None or station >= len(centres) else centres[station]
        self._chooses_zoom = False
        self.zoom_around(centre, factor)

    def _follow_selection(self) -> None:
        station, centres = self._bench.station, self.diagram.layout.centres
        self.present(replace(self.diagram, selected=station))
        if station is None or station >= len(centres) or self._is_selecting:
            return
        (low, high), x, labels = self.seen, centres[station], self.diagram.labels(self._font)
        pixel = (high - low) / max(1.0, self.area.width())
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
