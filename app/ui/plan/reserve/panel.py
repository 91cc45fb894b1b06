"""The level of reserve, over the questions about it."""

from PySide6.QtWidgets import QWidget

from app.ui.plan.question_list import QuestionList
from app.ui.plan.reserve.back_test import BackTestPage
from app.ui.plan.reserve.balance import BalancePage
from app.ui.plan.reserve.levels import LevelChooser
from app.ui.plan.reserve.safety_cost import SafetyCostPage
from app.ui.plan.reserve.sources import SourcesPage
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import column
from app.words import tr


class ReservePanel(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.level = LevelChooser(bench)
        self.sources, self.safety_cost = SourcesPage(bench), SafetyCostPage(bench)
        self.back_test, self.balance = BackTestPage(bench), BalancePage(bench)
        self.body = QuestionList(
            {
                tr("Sources of risk"): self.sources,
                tr("Cost of safety"): self.safety_cost,
                tr("Back-test"): self.back_test,
                tr("Balance"): self.balance,
            }
        )
        self.sources.safer_wanted.connect(
            lambda: self.body.questions.setCurrentRow(self.body.pages.indexOf(self.safety_cost))
        )
        layout = column(self.level, self.body, margin=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)
