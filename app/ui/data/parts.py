"""The part list, with what looks wrong in it."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from app.project.sheets.part_sheets import RULE_COLUMN, WEIGHT_COLUMN, PartsSheet
from app.ui.data.containers import ContainerDialog
from app.ui.data.headings import part_headings
from app.ui.data.list_panel import ListPanel
from app.ui.data.rule_help import RuleDelegate, RuleHelp
from app.ui.state.jobs import Runner, after_painting
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, row, sentence, tip
from app.ui.widgets.list_model import ListModel
from app.ui.widgets.sheet_grid import Grid
from app.words import say, tr
from solver import Part, Problem
from solver.explain.part_checks import Doubt, HeavyBoxes, describe_doubt, doubts

_DOUBTS_AFTER_MS = 200  # So that an edit's new plan comes first.
_DOUBT_LINES = 2
_ROW, _COLUMN = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1


class PartsPanel(ListPanel):
    """The Parts tab: the part list, help with a rule, and what looks wrong."""

    def __init__(self, bench: Workbench) -> None:
        model = ListModel(bench, lambda: PartsSheet(bench.day), lambda x: part_headings(x, bench.day), bench)
        purpose = tr("A part list says which parts each station fits, to which vehicles, and how they are packed.")
        super().__init__(model, tr("Parts"), purpose, tr("Add part"))
        self.rule_help = RuleHelp(model)
        delegate = RuleDelegate(model, self.rule_help, self.grid)
        self.grid.setItemDelegate(delegate)
        self.doubts = QListWidget()
        self.doubts.setWordWrap(True)
        self.doubts.setAccessibleName(tr("Doubts"))
        self.doubts.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.doubts.setFixedHeight(self.fontMetrics().height() * _DOUBT_LINES + 8)
        hint = tr("The sizes of containers, and the other way for the selected rows or all that are shown.")
        self.containers = button(tr("Containers…"), self._open_containers, hint)
        side = column(self.add, self.remove, self.containers, None, self.table.count, margin=0)
        halves = row(column(self.table, self.rule_help, self.doubts, margin=0), side)
        self.lay_out(column(halves))
        halves.setStretch(0, 1)
        self.doubts.hide()
        self._doubted: Problem | None = None
        self._doubter = Runner(self)
        self._doubter.finished.connect(self._show_doubts)
        self._doubting = QTimer(self, singleShot=True, interval=_DOUBTS_AFTER_MS)
        self._doubting.timeout.connect(self._list_doubts)
        for signal in (self.doubts.itemClicked, self.doubts.itemActivated):
            signal.connect(self._go_to_doubt)
        for signal in (model.dataChanged, model.modelReset, delegate.closeEditor, self.grid.row_chosen):
            signal.connect(self._judge_rule)
        self.grid.row_chosen.connect(self._select_station)
        for signal in (model.dataChanged, model.modelReset):
            signal.connect(self._follow_moved_part)
        bench.selection_changed.connect(self._follow_selection)
        bench.document.changed.connect(lambda: self._doubting.start())
        self._follow_selection()
        self._judge_rule()

    @property
    def _part(self) -> Part | None:
        index = self.grid.currentIndex()
        return self.model.project.problem.parts[self.model.rows[index.row()]] if index.isValid() else None

    def showEvent(self, event: QShowEvent) -> None:
        self._list_doubts()

    def _open_containers(self) -> None:
        rows = [self.model.rows[place] for place in self.grid.several_selected_rows()]
        ContainerDialog(self.bench, rows or self.model.rows, self).open()

    def _judge_rule(self) -> None:
        if not self.grid.refusal.isVisible():  # What was said of a refused rule stays.
            self.rule_help.judge(self._part.rule if self._part else None)

    def _select_station(self) -> None:
        names = [station.name for station in self.bench.project.problem.stations]
        if self._part and self._part.station in names:
            self.bench.select(names.index(self._part.station))

    def _follow_moved_part(self) -> None:
        if self.grid.hasFocus() or self.grid.state() == Grid.State.EditingState:
            self._select_station()

    def _follow_selection(self) -> None:
        problem = self.model.project.problem
        if self.bench.station is None or self.bench.station >= len(problem.stations):
            return
        name = problem.stations[self.bench.station].name
        if self._part is None or self._part.station != name:
            self.grid.show_row(
                next((x for x, at in enumerate(self.model.rows) if problem.parts[at].station == name), None)
            )

    def _list_doubts(self) -> None:
        problem = self.bench.project.problem
        if self.isVisible() and problem is not self._doubted:
            self._doubted = problem
            self.doubts.setEnabled(False)
            self._doubter.start(after_painting(lambda: [(describe_doubt(problem, x), x) for x in doubts(problem)]))

    def _show_doubts(self, found: list[tuple[str, Doubt]]) -> None:
        self.doubts.clear()
        for words, doubt in found:
            item = QListWidgetItem("⚠ " + sentence(say(words)), self.doubts)
            item.setToolTip(tip(sentence(say(words))))
            item.setData(_ROW, doubt.rows[0])
            item.setData(_COLUMN, WEIGHT_COLUMN if isinstance(doubt, HeavyBoxes) else RULE_COLUMN)
        self.doubts.setEnabled(True)
        self.doubts.setVisible(bool(found))

    def _go_to_doubt(self, item: QListWidgetItem) -> None:
        if self._doubted is self.bench.project.problem:
            self.table.reveal(item.data(_ROW), item.data(_COLUMN))
