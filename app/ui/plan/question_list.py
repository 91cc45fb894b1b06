"""A list of questions, beside the chosen one's page."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget, QWidget

from app.ui.widgets.controls import column, row
from app.words import tr


class QuestionList(QWidget):
    """Pages by their titles: the list on the left chooses the page on the right."""

    def __init__(self, pages: dict[str, QWidget]) -> None:
        super().__init__()
        self.questions, self.pages = QListWidget(), QStackedWidget()
        self.questions.setAccessibleName(tr("Question"))
        for title, page in pages.items():
            item = QListWidgetItem(title, self.questions)
            item.setSizeHint(self.fontMetrics().size(0, title) + QSize(16, 14))
            self.pages.addWidget(page)
        self.questions.setFixedWidth(self.questions.sizeHintForColumn(0) + 6)
        self.questions.setCurrentRow(0)
        self.questions.currentRowChanged.connect(self.pages.setCurrentIndex)
        self.setLayout(column(row(self.questions, self.pages)))
