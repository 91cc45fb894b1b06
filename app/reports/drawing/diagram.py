"""Draws the station-assignment diagram, the same for the window, pictures and pages."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QFont, QFontMetricsF, QPainter, QPainterPath, QPen

from app.reports.drawing.colours import Colours, zone_colour
from app.reports.drawing.station_labels import StationLabels, labels_for
from app.reports.handout.bin_fills import tightest, zone_fills
from app.reports.text.amounts import cycles
from app.reports.text.results import duration
from app.words import tr, written
from solver import Plan, Problem, Violation, Zone, ZoneFigures
from solver.model.arrays import Floats
from solver.replay import faults_on_known_days

_CENTRED = int(Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextSingleLine)
BROKEN, _NO_RESERVE = "✕ ", "⚠ "


def _lowest_tenth(values: Floats) -> float:
    """Not `np.quantile`, which loads `numpy.ma` and so slows the start."""
    return float(np.interp(0.1, np.linspace(0, 1, len(values)), np.sort(values)))


class LineLayout:
    """Where stations and the cuts between them lie along the line, in seconds of walking."""

    def __init__(self, problem: Problem) -> None:
        self.true_s: Floats = problem.position_ms / 1000
        self.names = tuple(station.name for station in problem.stations)
        gaps = np.diff(self.true_s)
        self.usual_gap = median(gaps[gaps > 0].tolist()) if gaps.any() else 1.0
        # Names are set for the closer stations, so that few have to be left out.
        self.close_gap = max(self.usual_gap / 2, _lowest_tenth(gaps)) if gaps.any() else 0.5
        # Stations at one spot are drawn a little apart, so that each can be seen and clicked.
        self.centres: Floats = np.append(0, np.cumsum(np.where(gaps > 0, gaps, self.usual_gap / 2)))
        between = (self.centres[1:] + self.centres[:-1]) / 2
        self.cuts: Floats = np.concatenate([[-self.usual_gap / 2], between, self.centres[-1:] + self.usual_gap / 2])

    def station_at(self, x: float) -> int:
        """The station whose stretch of the line holds x."""
        return int(np.clip(self.cuts.searchsorted(x) - 1, 0, len(self.centres) - 1))


@dataclass(frozen=True)
class Rows:
    """The diagram's strips, top to bottom."""

    bands: QRectF
    bins: QRectF
    names: QRectF


@dataclass(frozen=True)
class Diagram:
    """A plan along the line: zones above, then each station's bin and name."""

    problem: Problem
    plan: Plan | None
    layout: LineLayout
    colours: Colours
    selected: int | None = None
    flagged: frozenset[int] = frozenset()
    locks: Sequence[Zone] = ()
    known_faults: Sequence[Violation] | None = None  # Saves a replay.

    @cached_property
    def faults(self) -> Sequence[Violation]:
        """What the plan breaks on the planning days. Any other violation only takes it outside the reserve."""
        if self.known_faults is not None:
            return self.known_faults
        return faults_on_known_days(self.problem, self.plan) if self.plan else ()

    @cached_property
    def zone_marks(self) -> dict[Zone, str]:
        """The sign before each zone that breaks a limit or lacks the reserve."""
        outside = {each.zone: _NO_RESERVE for each in (self.plan.violations if self.plan else ())}
        return outside | {each.zone: BROKEN for each in self.faults}

    def labels(self, font: QFont) -> StationLabels:
        """The stations' names, measured in this font."""
        return labels_for(self.layout.names, font)

    def rows(self, area: QRectF, font: QFont) -> Rows:
        """The bins take whatever height the zones and the names leave."""
        labels, height = self.labels(font), area.height()
        line = labels.line
        wanted = line + 2 if labels.width < 3 * line else labels.width + 2
        names = min(wanted, max(2 * line + 1, 0.38 * height, height - 10 * line))
        bands = QRectF(area.left(), area.top() + 4, area.width(), min(6 * line, (height - names) * 0.64))
        spare = area.bottom() - bands.bottom() - names - 8
        bins = QRectF(area.left(), bands.bottom() + 4, area.width(), min(5 * line, max(0.6 * line, spare)))
        return Rows(bands, bins, QRectF(QPointF(area.left(), bins.bottom() + 4), area.bottomRight()))

    def paint(self, painter: QPainter, area: QRectF, x_range: tuple[float, float], overhang: float = 0) -> None:
        """Paints the stretch `x_range` of the line. Names may run `overhang` pixels past the right of the area."""
        painter.save()
        if overhang:
            clip = QPainterPath()
            clip.addRect(area)
            names = self.rows(area, painter.font()).names
            clip.addRect(QRectF(area.right(), names.top(), overhang, names.height()))
            painter.setClipPath(clip, Qt.ClipOperation.IntersectClip)
        else:
            painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
        _Drawing(self, painter, area, x_range, overhang).draw()
        painter.restore()


class _Drawing:
    def __init__(
        self, diagram: Diagram, painter: QPainter, area: QRectF, x_range: tuple[float, float], overhang: float
    ) -> None:
        self._overhang = overhang
        self._diagram, self._painter, self._area = diagram, painter, area
        self._colours = diagram.colours
        self._font, self._bold = QFont(painter.font()), QFont(painter.font())
        self._bold.setBold(True)
        self._metrics, self._bold_metrics = QFontMetricsF(self._font), QFontMetricsF(self._bold)
        self._line = self._metrics.height()
        self._rows = diagram.rows(area, self._font)
        layout = diagram.layout
        scale = area.width() / (x_range[1] - x_range[0])
        self._centres = (area.left() + (layout.centres - x_range[0]) * scale).tolist()
        self._cuts = (area.left() + (layout.cuts - x_range[0]) * scale).tolist()
        self._pitch = layout.usual_gap * scale
        self._visible = range(layout.station_at(x_range[0]), layout.station_at(x_range[1]) + 1)
        violations = diagram.plan.violations if diagram.plan else ()
        marks = [(x, _NO_RESERVE) for x in violations] + [(x, BROKEN) for x in diagram.faults]
        self._station_marks = {x.station: mark for x, mark in marks if x.station is not None}
        self._station_marks |= dict.fromkeys(diagram.flagged, BROKEN)

    def draw(self) -> None:
        plan = self._diagram.plan
        zones: dict[int, ZoneFigures] = {}
        for number, figures in enumerate(plan.figures if plan else (), 1):
            if figures.zone.last >= self._visible[0] and figures.zone.first <= self._visible[-1]:
                self._draw_band(number, figures)
                zones.update(dict.fromkeys(figures.zone.stations, figures))
        self._draw_bins(zones)
        self._draw_sections()
        self._draw_locks()
        self._draw_names()

    def _draw_band(self, number: int, figures: ZoneFigures) -> None:
        painter, zone, bands = self._painter, figures.zone, self._rows.bands
        left, right = self._cuts[zone.first], self._cuts[zone.last + 1]
        gap = min(1.5, (right - left) / 6)
        left, right = max(left + gap, self._area.left() - 5), min(right - gap, self._area.right() + 5)
        band = QRectF(left, bands.top(), right - left, bands.height())
        colour = zone_colour(number - 1)
        painter.fillRect(band, self._colours.wash(colour, 0.26))
        column = QRectF(band.bottomLeft(), QPointF(right, self._rows.bins.bottom() + 2))
        painter.fillRect(column, self._colours.wash(colour, 0.1))
        mark = self._diagram.zone_marks.get(zone, "")
        if mark == BROKEN:
            painter.fillRect(band, QBrush(self._colours.wash(self._colours.alarm, 0.5), Qt.BrushStyle.BDiagPattern))
        selected = self._diagram.selected in zone.stations
        if band.width() > 5 or mark or selected:
            painter.setPen(self._outline(mark, 2) if mark or selected else QPen(colour, 1))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(band)
        inset = min(5.0, band.width() / 8)
        gauge = QRectF(left + inset, band.bottom() - 0.5 * self._line, band.width() - 2 * inset, 0.3 * self._line)
        painter.fillRect(gauge, self._colours.paper)
        painter.fillRect(gauge.adjusted(0, 0, -gauge.width() * max(0, 1 - figures.utilisation), 0), colour)
        if band.width() > self._line * 0.7:
            self._draw_labels(number, figures, QRectF(band.topLeft(), QPointF(right, gauge.top())), mark)

    def _outline(self, mark: str, width: float) -> QPen:
        style = Qt.PenStyle.DotLine if mark == _NO_RESERVE else Qt.PenStyle.SolidLine
        return QPen(self._colours.alarm if mark else self._colours.ink, width, style)

    def _draw_labels(self, number: int, figures: ZoneFigures, box: QRectF, mark: str) -> None:
        """Each line takes the longest wording that fits. A low band has two lines, or one."""
        problem, zone = self._diagram.problem, figures.zone
        team = f"{zone.team} × " if zone.team > 1 else ""
        worker = team + problem.workers[zone.worker].name
        every = duration(zone.interval * problem.takt_s)
        busy = written(figures.utilisation, ".0%")
        names = [mark + tr("Zone {number}", number=number), f"{mark}{number}", mark.strip()]
        crews = [worker, self._metrics.elidedText(worker, Qt.TextElideMode.ElideRight, box.width() - 2)]
        rhythms = [
            tr("every {cycles} ({time})", cycles=cycles(zone.interval), time=every),
            tr("every {time}", time=every),
            every,
        ]
        loads = [tr("{share} busy", share=busy), busy]
        rhythms_and_loads = [f"{rhythms[1]} · {loads[0]}", f"{every} · {busy}", every]
        room = int(box.height() / (0.95 * self._line))
        if room < 3:
            lines = [[*(f"{name} · {worker}" for name in names[:2]), *names], rhythms_and_loads]
        elif room == 3:
            lines = [names, crews, rhythms_and_loads]
        else:
            lines = [names, crews, rhythms, loads]
        lines = lines[: max(1, room)]
        step = min(box.height() / len(lines), self._line * 1.2)
        self._painter.setPen(self._colours.ink)
        for row, wordings in enumerate(lines):
            metrics = self._metrics if row else self._bold_metrics
            text = next((each for each in wordings if metrics.horizontalAdvance(each) <= box.width() - 1), "")
            if len(text.strip("…")) >= (min(3, len(worker)) if row == 1 else 1):
                self._painter.setFont(self._font if row else self._bold)
                self._painter.drawText(
                    QRectF(box.left(), box.top() + row * step, box.width(), step + 2), _CENTRED, text
                )

    def _draw_bins(self, zones: dict[int, ZoneFigures]) -> None:
        """A box for each station, filled as high as its tightest bin ever gets."""
        painter, strip, colours = self._painter, self._rows.bins, self._colours
        width = max(1.0, min(self._pitch * 0.62, 2.2 * self._line))
        painter.setPen(QPen(colours.faint(0.6), 1))
        painter.drawLine(QLineF(self._centres[0], strip.bottom(), self._centres[-1], strip.bottom()))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        stride = max(1, int(1 / self._pitch))
        marked = self._station_marks.keys() | {self._diagram.selected}
        filling = colours.faint(0.45)
        for station in self._visible:
            if station % stride and station not in marked:
                continue
            box = QRectF(self._centres[station] - width / 2, strip.top(), width, strip.height())
            fill = tightest(zone_fills(self._diagram.problem, zones[station], station)) if station in zones else None
            full = min(1, fill.share) if fill else 0
            mark = self._station_marks.get(station, "")
            painter.fillRect(box, colours.paper)
            stock = box.adjusted(0, box.height() * (1 - full), 0, 0)
            painter.fillRect(stock, colours.alarm if mark == BROKEN else filling)
            if station in marked:
                painter.setPen(self._outline(mark, 2.5))
                painter.drawRect(box)
                painter.setPen(QPen(colours.faint(0.6), 1))
            elif width >= 4:
                painter.drawRect(box)

    def _draw_sections(self) -> None:
        self._painter.setPen(QPen(self._colours.ink, 1.5, Qt.PenStyle.DashLine))
        for station in self._diagram.problem.section_starts.tolist():
            if station in self._visible:
                x = self._cuts[station]
                self._painter.drawLine(QLineF(x, self._area.top(), x, self._area.bottom()))

    def _draw_locks(self) -> None:
        """A bar over the locked stations, with a padlock where there is room."""
        painter, top, ink = self._painter, self._rows.bands.top(), self._colours.ink
        for lock in self._diagram.locks:
            left, right = self._cuts[lock.first] + 1, self._cuts[lock.last + 1] - 1
            painter.fillRect(QRectF(left, top - 3, max(1, right - left), 4), ink)
            if right - left > 5 * self._line:
                painter.setPen(QPen(ink, 1.5))
                painter.drawRoundedRect(QRectF(right - 12, top + 4, 6, 9), 3, 3)
                painter.fillRect(QRectF(right - 14, top + 9, 10, 7), ink)

    def _draw_names(self) -> None:
        """As many names as fit; a selected or failing station always gets its own."""
        painter, strip, marks = self._painter, self._rows.names.adjusted(0, 0, self._overhang, 0), self._station_marks
        labels, selected = self._diagram.labels(self._font), self._diagram.selected
        layout = self._diagram.layout
        setting = labels.setting(self._pitch * layout.close_gap / layout.usual_gap, strip.height())
        marked = (selected, *sorted(marks, key=lambda each: (marks[each] != BROKEN, each)))
        first = [each for each in marked if each is not None and each in self._visible]
        taken: list[float] = []
        for station in [*first, *(each for each in self._visible if each % setting.stride == 0)]:
            x = self._centres[station]
            if any(abs(x - other) < setting.clearance for other in taken):
                continue
            taken.append(x)
            if station == selected and not setting.is_whole:
                continue
            font = QFont(self._bold if station in first else self._font)
            if setting.degrees:
                font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
            painter.setFont(font)
            painter.setPen(self._colours.alarm if station in marks else self._colours.ink)
            labels.draw(painter, strip, x, marks.get(station, "") + setting.texts[station], setting.degrees)
        if selected is not None and selected in self._visible and not setting.is_whole:
            self._draw_tag(marks.get(selected, "") + labels.names[selected], self._centres[selected])

    def _draw_tag(self, name: str, x: float) -> None:
        """A whole name, over the short ones."""
        painter, strip = self._painter, self._rows.names
        width = self._bold_metrics.horizontalAdvance(name) + 10
        left = max(strip.left(), min(x - width / 2, strip.right() - width))
        box = QRectF(left, strip.top() - 1, width, self._line + 1)
        painter.fillRect(box, self._colours.ink)
        painter.setFont(self._bold)
        painter.setPen(self._colours.paper)
        painter.drawText(box, _CENTRED, name)
