"""The Design tab."""

from app.ui.plan.design.proposal import DesignPage
from app.ui.plan.design.racks import RacksPage
from app.ui.plan.design.room import RoomPage
from app.ui.plan.design.supermarkets import SupermarketsPage
from app.ui.plan.question_list import QuestionList
from app.ui.state.workbench import Workbench
from app.words import tr


class DesignPanel(QuestionList):
    """The questions that come before a plan: what stands beside the line, and where the supermarkets are."""

    def __init__(self, bench: Workbench) -> None:
        proposal, room, supermarkets = DesignPage(bench), RoomPage(bench), SupermarketsPage(bench)
        racks = RacksPage(bench, proposal)
        super().__init__(
            {
                tr("Bins and packs"): proposal,
                tr("Racks"): racks,
                tr("Price of room"): room,
                tr("Supermarkets"): supermarkets,
            }
        )
        self.proposal, self.racks, self.room, self.supermarkets = proposal, racks, room, supermarkets
