"""The top of the manager's page: the saving a year, and today beside the proposal."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from app.project import Project
from app.reports.drawing.fonts import report_font
from app.reports.handout.comparison import Comparison, compared, works
from app.reports.handout.report import Report
from app.reports.handout.report_assurance import report_assurance
from app.reports.pages.page_flow import RIGHT, Flow, draw_text
from app.reports.text.amounts import metres
from app.reports.text.assurance import cautions
from app.reports.text.results import money, yearly
from app.reports.text.walking import walking
from app.words import tr, tr_n, written
from solver import Plan, Problem
from solver.model.monitor import Monitor

_LINE, _HEADLINE, _PAD = 21, 46, 10
_TITLES, _CHANGE = 150, 140
_MOST_CHANGES, _MOST_WARNINGS, _LONGEST_LINE = 6, 3, 220
_SHADE, _RULE = QColor(238, 238, 238), QColor(150, 150, 150)
_WRAPPED = int(Qt.TextFlag.TextWordWrap)


def add_side_by_side(flow: Flow, report: Report, monitor: Monitor | None) -> None:
    """Adds the saving, and today's figures beside the proposal's. With no monitor, how the plan holds is left out."""
    found = compared(report)
    room = QRectF(0, 0, flow.width - 2 * _PAD - 6, 999)
    height = QFontMetricsF(flow.font).boundingRect(room, _WRAPPED, found.explanation).height()
    flow.place(_HEADLINE + height + _PAD, partial(_paint_headline, found))
    flow.y += 8
    if found.changes:
        _add_changes(flow, found.changes)
    if found.today:
        titles = ["", tr("Today"), tr("Proposal"), "" if found.saving is None else tr("Change")]
        for place, cells in enumerate([titles, *_rows(report, [found.today, report.plan], found)]):
            flow.place(_LINE, partial(_paint_row, cells, not place))
        flow.y += 8
    else:
        _add_tiles(flow, report)
    said = report_assurance(report, monitor) if monitor else None
    if said:
        flow.paragraph(tr("{title}: {caption}", title=said.title, caption=said.caption), bold=True, pixels=15)
        flow.paragraph(said.explanation, pixels=11)
    _add_cautions(flow, report.project)


def _add_cautions(flow: Flow, project: Project) -> None:
    doubts = cautions(project)
    if doubts:
        flow.paragraph(written(doubts, "sentences"), bold=True, pixels=11)
    for warning in project.import_warnings[:_MOST_WARNINGS]:
        flow.paragraph(f"• {_shortened(warning)}", pixels=10)


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LINE else text[:_LONGEST_LINE] + "…"


def _add_changes(flow: Flow, changes: Sequence[str]) -> None:
    listed, others = [_shortened(change) for change in changes[:_MOST_CHANGES]], len(changes) - _MOST_CHANGES
    if others > 0:
        listed.append(tr_n("The workbook lists {count} more.", "The workbook lists {count} more.", others))
    flow.paragraph(tr("Changed since the baseline: {changes:sentences}", changes=listed), pixels=11)


def _walked(problem: Problem, plan: Plan) -> float:
    walks = [walking(problem, figures) for figures in plan.figures]
    return sum(walk.metres_a_day for walk in walks if walk)


def _points(gap: float) -> str:
    return tr_n("{count} point", "{count} points", round(gap))


def _rows(report: Report, plans: Sequence[Plan], found: Comparison) -> list[list[str]]:
    project = report.project
    sides = list(zip((found.todays_line or report.problem, report.problem), plans, strict=True))

    def change(before: float, after: float, text: Callable[[float], str]) -> str:
        size = text(abs(after - before))
        if found.saving is None or size == text(0):
            return ""
        return f"+ {size}" if after > before else f"– {size}"

    def row(title: str, values: list[float], text: Callable[[float], str]) -> list[str]:
        return [title, *map(text, values), change(values[0], values[1], text)]

    def shares(title: str, values: list[float]) -> list[str]:
        before, after = (round(100 * x) for x in values)
        return [title, written(before / 100, ".0%"), written(after / 100, ".0%"), change(before, after, _points)]

    costs = [plan.cost for plan in plans]
    rows = [
        [tr("Works"), *(works(*side) for side in sides), ""],
        row(tr("Workers"), [plan.workers for plan in plans], written),
        row(tr("Cost a day"), costs, partial(money, currency=project.currency)),
        row(tr("Cost a year"), costs, partial(yearly, project=project)),
        shares(tr("Busiest worker"), [plan.peak_utilisation for plan in plans]),
        shares(tr("Mean workload"), [plan.mean_workload for plan in plans]),
    ]
    if all(line.floor for line, _ in sides):
        rows.append(row(tr("Walked a day"), [round(_walked(*side)) for side in sides], metres))
    return rows


def _add_tiles(flow: Flow, report: Report) -> None:
    plan = report.plan
    figures = {
        tr("Workers"): written(plan.workers),
        tr("Cost a day"): money(plan.cost, report.project.currency),
        tr("Busiest worker"): written(plan.peak_utilisation, ".0%"),
        tr("Mean workload"): written(plan.mean_workload, ".0%"),
    }
    if report.problem.floor:
        figures[tr("Walked a day")] = metres(_walked(report.problem, plan))

    def paint(painter: QPainter, box: QRectF) -> None:
        width = box.width() / len(figures)
        for place, (title, value) in enumerate(figures.items()):
            left = place * width
            painter.fillRect(QRectF(left, box.top() + 2, 0.8, 42), _RULE)
            draw_text(painter, QRectF(left + 8, box.top(), width - 14, 18), title, report_font(11))
            draw_text(painter, QRectF(left + 8, box.top() + 18, width - 14, 26), value, report_font(19, bold=True))

    flow.place(54, paint)


def _paint_headline(found: Comparison, painter: QPainter, box: QRectF) -> None:
    painter.fillRect(box, _SHADE)
    painter.fillRect(QRectF(0, box.top(), 5, box.height()), QColor("black"))
    inner = box.adjusted(_PAD + 6, 2, -_PAD, 0)
    line = QRectF(inner.left(), inner.top(), inner.width(), _HEADLINE - 2)
    draw_text(painter, line, found.headline, report_font(28, bold=True))
    painter.setFont(report_font(12))
    painter.drawText(inner.adjusted(0, _HEADLINE - 2, 0, 0), _WRAPPED, found.explanation)


def _ruled_cells(painter: QPainter, box: QRectF) -> list[QRectF]:
    """Shades the proposal's cell."""
    plan = (box.width() - _TITLES - _CHANGE) / 2
    widths = [_TITLES, plan, plan, _CHANGE]
    cells = [QRectF(sum(widths[:place]), box.top(), width, box.height()) for place, width in enumerate(widths)]
    painter.fillRect(cells[2], _SHADE)
    painter.fillRect(QRectF(0, box.bottom() - 0.6, box.width(), 0.6), _RULE)
    return [cell.adjusted(6, 0, -6, 0) for cell in cells]


def _paint_row(texts: Sequence[str], is_titles: bool, painter: QPainter, box: QRectF) -> None:
    title, *cells = _ruled_cells(painter, box)
    draw_text(painter, title, texts[0], report_font(12))
    for place, (cell, text) in enumerate(zip(cells, texts[1:], strict=True)):
        draw_text(painter, cell, text, report_font(13, bold=is_titles or place == 1), RIGHT)
