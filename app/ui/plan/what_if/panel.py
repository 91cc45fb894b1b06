"""The What if tab."""

from app.ui.plan.question_list import QuestionList
from app.ui.plan.what_if.curves import HeadCountPage, WagePage
from app.ui.plan.what_if.improvements import ImprovementsPage
from app.ui.plan.what_if.mix import MixPage
from app.ui.plan.what_if.stress import StressPage
from app.ui.state.workbench import Workbench
from app.words import tr


class WhatIfPanel(QuestionList):
    """The list of what-if questions, beside the page of the chosen one."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(
            {
                tr("Head count"): HeadCountPage(bench),
                tr("Wages"): WagePage(bench),
                tr("Improvements"): ImprovementsPage(bench),
                tr("Stress test"): StressPage(bench),
                tr("Volume and mix"): MixPage(bench),
            }
        )
