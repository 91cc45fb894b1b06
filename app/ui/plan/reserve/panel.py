"""The Reserve tab's questions."""

from app.ui.plan.question_list import QuestionList
from app.ui.plan.reserve.back_test import BackTestPage
from app.ui.plan.reserve.balance import BalancePage
from app.ui.plan.reserve.safety import SafetyPage
from app.ui.plan.reserve.sources import SourcesPage
from app.ui.state.workbench import Workbench
from app.words import tr


class ReservePanel(QuestionList):
    """Opens on how the current plan holds, above the scale of safety."""

    def __init__(self, bench: Workbench) -> None:
        safety, back_test = SafetyPage(bench), BackTestPage(bench)
        sources, balance = SourcesPage(bench), BalancePage(bench)
        super().__init__(
            {tr("Safety"): safety, tr("Back-test"): back_test, tr("Sources of risk"): sources, tr("Balance"): balance}
        )
        self.safety, self.back_test, self.sources, self.balance = safety, back_test, sources, balance
        bench.planner.assurance.details_wanted.connect(self._show_safety)

    def _show_safety(self) -> None:
        self.questions.setCurrentRow(0)
