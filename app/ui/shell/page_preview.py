"""Shows a report's pages one at a time. They are laid out off the window's thread, and painted only when seen."""

from PySide6.QtCore import QSize, QSizeF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QScrollArea, QSpinBox, QWidget

from app.reports.handout.report import Report
from app.reports.pages.page_flow import Page
from app.reports.pages.printing import laid_out
from app.ui.state.jobs import Runner
from app.ui.widgets.controls import button, column, label, row, sentence
from app.ui.widgets.languages import sheet_language
from app.words import speaking, tr, written
from solver import InputError
from solver.model.monitor import Monitor, Observer, StopRule

_MARGIN = 36


class _Sheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.page: Page = []

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter, speaking(sheet_language()):
            painter.fillRect(self.rect(), QColor("white"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(_MARGIN, _MARGIN)
            for stroke in self.page:
                stroke(painter)


class PagePreview(QDialog):
    """A dialog to leaf through a report before it is printed."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Preview"))
        self._pages: list[Page] = []
        self.sheet, self.number, self.total = _Sheet(), QSpinBox(minimum=1), label()
        self.number.setAccessibleName(tr("Page"))
        self.number.valueChanged.connect(self._turn)
        self._scroller = QScrollArea()
        self._scroller.setAccessibleName(tr("The page"))
        self._scroller.setWidget(self.sheet)
        self.back, self.next = button(tr("Previous"), self.number.stepDown), button(tr("Next"), self.number.stepUp)
        bar = row(self.back, self.next, label(tr("Page")), self.number, self.total, None)
        self.setLayout(column(row(bar, button(tr("Close"), self.reject)), self._scroller, margin=8))
        self._runner = Runner(self)
        self._runner.finished.connect(self._take)
        self.finished.connect(self._runner.cancel)

    def begin(self, report: Report) -> None:
        """Opens the dialog on this report."""

        language = sheet_language()

        def work(stop: StopRule, _: Observer) -> tuple[QSizeF, list[Page]] | InputError:
            try:
                with speaking(language):
                    return laid_out(report, Monitor(stop))
            except InputError as error:
                return error

        self._take((QSizeF(700, 1000), []))
        self.total.setText(tr("Laying out the pages…"))
        self._runner.start(work)
        self.resize(QSize(830, 1150).boundedTo(self.screen().availableSize() - QSize(20, 60)))
        self.open()

    def _take(self, found: tuple[QSizeF, list[Page]] | InputError) -> None:
        if isinstance(found, InputError):
            self.total.setText(sentence(found))
            return
        size, self._pages = found
        self.sheet.setFixedSize(size.toSize() + QSize(2 * _MARGIN, 2 * _MARGIN))
        self.number.setRange(1, max(1, len(self._pages)))
        self.number.setValue(1)
        self.total.setText(f"/ {written(len(self._pages))}")
        self._turn()

    def _turn(self) -> None:
        number = self.number.value()
        self.sheet.page = self._pages[number - 1] if self._pages else []
        self.back.setEnabled(number > 1)
        self.next.setEnabled(number < len(self._pages))
        self._scroller.verticalScrollBar().setValue(0)
        self.sheet.update()
