"""A chart across the working day, on the clock, with the breaks shaded."""

import pyqtgraph as pg

from app.project.model.shift import Shift, clock_text
from app.ui.widgets.charts import Chart

_STEPS_S = (1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 21600, 86400)
_PIXELS_A_LABEL = 70


class _ClockAxis(pg.AxisItem):
    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        least = abs(high - low) * _PIXELS_A_LABEL / max(1, size)
        return [(next((step for step in _STEPS_S if step >= least), least), 0)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [clock_text(value, with_seconds=spacing < 60) for value in values]


class ClockChart(Chart):
    """A chart whose bottom axis is the time of day."""

    def __init__(self, name: str) -> None:
        super().__init__(name, bottom=_ClockAxis("bottom"))
        self._span = (0.0, 1.0)
        self.plotItem.disableAutoRange()

    def fit(self) -> None:
        """Zooms to show the whole day."""
        self.plotItem.setXRange(*self._span, padding=0.01)

    def show_day(self, shift: Shift, start_s: float, end_s: float) -> None:
        """Keeps the zoom unless the day has grown or shrunk by much."""
        for begin, end in shift.pauses:
            if begin < end_s:
                pause = pg.LinearRegionItem(
                    (begin, end), brush=self.colours.faint(0.18), pen=pg.mkPen(None), movable=False
                )
                pause.setZValue(5)
                self.plotItem.addItem(pause)
        moved = abs(start_s - self._span[0]) + abs(end_s - self._span[1]) > (end_s - start_s) / 20
        self._span = start_s, end_s
        if moved:
            self.fit()
