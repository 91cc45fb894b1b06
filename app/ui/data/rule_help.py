"""Help with a rule while it is typed: what it matches, what is wrong with it, and the order of signs."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QStyleOptionViewItem, QWidget

from app.project.edits import line_edits
from app.project.sheets.line_sheets import Cell
from app.project.sheets.part_sheets import RULE_COLUMN
from app.reports.drawing.colours import Colours
from app.ui.data.headings import sign_orders
from app.ui.widgets.controls import button, column, label, sentence
from app.ui.widgets.list_model import ListModel
from app.ui.widgets.sheet_grid import CellDelegate
from app.ui.widgets.sheet_model import Index
from app.words import say, tr, tr_n
from solver import InputError
from solver.model.rules import AND_FIRST, OR_FIRST, RuleError

_AROUND = 24  # Characters shown on each side of a fault.


class RuleHelp(QWidget):
    """Says what a rule matches or what is wrong with it, and offers the two orders of signs."""

    def __init__(self, model: ListModel) -> None:
        super().__init__()
        self._model = model
        self._refused: Sequence[Cell] = ()
        self.verdict = label(wrap=True)
        self.verdict.setTextFormat(Qt.TextFormat.RichText)
        self.verdict.setMinimumHeight(self.fontMetrics().height())
        hint = tr("Read all rules of this project so, and enter the rule.")
        self.and_first = button(sign_orders()[AND_FIRST], lambda: self._settle(AND_FIRST), hint)
        self.or_first = button(sign_orders()[OR_FIRST], lambda: self._settle(OR_FIRST), hint)
        self.setLayout(column(self.verdict, self.and_first, self.or_first, margin=0))
        self._offer(())
        model.signs_needed.connect(self._offer)
        for signal in (model.modelReset, model.dataChanged):
            signal.connect(lambda: self._offer(()))

    def judge(self, rule: str | None) -> None:
        """Shows the verdict on this rule, or nothing for None."""
        problem = self._model.project.problem
        day = problem.days[self._model.bench.day]
        if rule is None or day.sequence is None:
            self.verdict.clear()
            return
        try:
            count = int(day.sequence.matching(rule, problem.rule_signs).sum())
        except RuleError as error:
            self.verdict.setText(f"{self._marked(rule, error.position)}<br>{escape(sentence(say(error)))}")
        else:
            words = tr_n(
                "The rule matches {matched} of {count} vehicle on {day}.",
                "The rule matches {matched} of {count} vehicles on {day}.",
                len(day.sequence),
                matched=count,
                day=day.name,
            )
            self.verdict.setText(escape(words))

    def _marked(self, rule: str, at: int) -> str:
        colours = Colours.of(self.palette())
        before, fault, after = rule[max(0, at - _AROUND) : at], rule[at : at + 1], rule[at + 1 : at + _AROUND]
        style = f"background: {colours.alarm.name()}; color: {colours.paper.name()}"
        return f'<tt>{escape(before)}<b style="{style}">{escape(fault.strip()) or "&nbsp;"}</b>{escape(after)}</tt>'

    def _offer(self, refused: Sequence[Cell]) -> None:
        self._refused = refused
        for choice in (self.and_first, self.or_first):
            choice.setVisible(bool(refused))

    def _settle(self, signs: str) -> None:
        try:
            start = line_edits.with_problem(self._model.project, rule_signs=signs)
        except InputError as error:
            self._model.bench.refused.emit(sentence(say(error)))
        else:
            self._model.write(tr("change rule"), self._refused, start)


class RuleDelegate(CellDelegate):
    """Has a rule judged at each key that is typed."""

    def __init__(self, model: ListModel, rule_help: RuleHelp, parent: QWidget) -> None:
        super().__init__(model, parent)
        self._help = rule_help

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = super().createEditor(parent, option, index)
        if index.column() == RULE_COLUMN and isinstance(editor, QLineEdit):
            editor.textChanged.connect(self._help.judge)
        return editor
