"""The sheet for whoever rebuilds the racks: each one to scale, with a line for each lane."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from app.reports.drawing.colours import Colours
from app.reports.drawing.fonts import report_font
from app.reports.drawing.rack_drawing import paint_rack
from app.reports.pages.page_flow import RIGHT, ROW, Columns, Flow, draw_text
from app.reports.text.rack_text import Lane, Rack, lane_changes, racks_of
from app.words import tr, tr_in, written
from solver import Problem

_TITLE, _PICTURE, _GAP = 24, 40, 7
_ROWS_KEPT_TOGETHER = 12


def add_rack_sheets(flow: Flow, problem: Problem, before: Problem | None) -> None:
    """Adds every rack, all to one scale. Given the line `before` a design, each lane says what is there now."""
    racks = racks_of(problem)
    note = tr("All racks are drawn to one scale. Each lane's foot shows its places; a dark place is a box in use.")
    if problem.has_cards.any():
        note = written([note, tr("Each full box has a kanban card.")], "sentences")
    flow.start(tr("Racks"), tr("Space in litres") if problem.in_litres else "", note)
    scale = (flow.width - 2) / (max((max(rack.size, rack.used) for rack in racks), default=0) or 1)
    titles = [tr("Lane"), tr("Bin"), tr_in("how much fits in", "Holds"), tr("Space")]
    shares = [0.07, 0.46, 0.19, 0.09]
    if before:
        titles, shares = [*titles, tr("Until now")], [*shares, 0.19]
    columns = Columns(titles, [flow.width * share / sum(shares) for share in shares], {1, 2, 4})
    for rack in racks:
        lanes = lane_changes(before or problem, problem, rack.station)
        rows = [_cells(number, old, new)[: len(titles)] for number, (old, new) in enumerate(lanes, 1)]
        flow.need(_TITLE + _PICTURE + _GAP + ROW * (1 + min(len(rows), _ROWS_KEPT_TOGETHER)))
        flow.place(_TITLE + _PICTURE + _GAP, partial(_paint, rack, scale))
        flow.table(columns, rows)


def _cells(number: int, old: Lane | None, new: Lane | None) -> list[str]:
    if new is None:
        assert old is not None
        return ["", old.title, tr("take away"), "", old.holds]
    was = old.holds if old else tr("new lane")
    return [str(number), new.title, new.holds, written(new.space), tr("the same") if old == new else was]


def _paint(rack: Rack, scale: float, painter: QPainter, box: QRectF) -> None:
    title = QRectF(box.left(), box.top(), box.width(), _TITLE)
    draw_text(painter, title.adjusted(0, 0, -0.4 * box.width(), 0), rack.name, report_font(14, bold=True))
    draw_text(painter, title, rack.state, report_font(12), RIGHT)
    painter.setFont(report_font(11))
    paint_rack(painter, QRectF(box.left() + 1, title.bottom(), box.width(), _PICTURE), rack, scale, Colours.for_print())
