"""Offers the switch from forecast boxes to kanban, and shows the cards that it needs before anything changes."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QWidget

from app.project.edits.box_supply import KanbanOffer, kanban_offer
from app.reports.text.boxes import kanban_offer_text
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, sentence
from app.ui.widgets.figures_table import FiguresTable
from app.words import tr, written
from solver import InputError, Part, Problem


def _loops(before: Problem, after: Problem) -> list[tuple[Part, Part]]:
    """A row of each kanban part, before and after the switch. Those that gain the most come first."""
    pairs = zip(before.parts, after.parts, strict=True)
    loops = {(new.station, new.number): (old, new) for old, new in pairs if new.pack > 1 and not new.left_out}
    return sorted(loops.values(), key=lambda pair: pair[0].bin - pair[1].bin)


class KanbanDialog(QDialog):
    """Lists each boxed part's cards. Accepting it makes the switch, as one undo step."""

    def __init__(self, bench: Workbench, offer: KanbanOffer, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Switch to kanban"))
        self._bench, self._offer = bench, offer
        loops = _loops(bench.project.problem, offer.problem)
        said = [
            tr("A boxed part's Bin then counts its cards: the full boxes in its loop, besides the one in use."),
            kanban_offer_text(offer),
        ]
        self.summary = label(written(said, "sentences"), wrap=True)
        self.table = FiguresTable(tr("Kanban cards"), text_columns={0, 1, 2}, stretch=2)
        self.table.fill(
            [tr("Station"), tr("Part"), tr("Description"), tr("Pack"), tr("Bin now"), tr("Cards")],
            [
                [new.station, new.number, new.description, *map(written, (new.pack, old.bin, new.bin))]
                for old, new in loops
            ],
        )
        self.switch = button(tr("Switch"), self._switch, tr("Make the change. Ctrl+Z takes it back."), primary=True)
        self.switch.setDefault(True)
        buttons = row(None, self.switch, button(tr("Cancel"), self.reject))
        self.setLayout(column(self.summary, self.table, buttons, margin=12))
        self.resize(680, 460)

    def _switch(self) -> None:
        self._bench.document.edit(tr("switch to kanban"), replace(self._bench.project, problem=self._offer.problem))
        self._bench.planner.solve_if_stale()
        self._bench.announced.emit(tr("Boxes now come by kanban. Print the cards with File, Print."))
        self.accept()


def offer_kanban(bench: Workbench, parent: QWidget) -> None:
    """Opens the offer, with the cards that the current plan and the standing plan need."""
    current, standing = bench.planner.plan, bench.project.standing_plan
    try:
        offer = kanban_offer(bench.project.problem, *(plan.zones for plan in (current, standing) if plan))
    except InputError as error:
        bench.refused.emit(sentence(error))
        return
    dialog = KanbanDialog(bench, offer, parent)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
