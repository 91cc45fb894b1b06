"""Shows a sheet of the project to Qt's table views."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal

from app.project import Project
from app.project.edits.plans import Order
from app.project.sheets.line_sheets import Cell, CellError, Sheet
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import sentence, tip
from app.words import tr

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
NO_PARENT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_ROLES_ANSWERED = {Role.DisplayRole, Role.EditRole, Role.TextAlignmentRole, Role.ToolTipRole, Role.CheckStateRole}
_EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


@dataclass(frozen=True)
class Heading:
    """How a column, or a row of settings, is presented. `choices` maps stored words to shown ones.

    A value in one of the `assumed` rows is marked as a guess.
    """

    title: str
    hint: str = ""
    is_text: bool = False
    is_flag: bool = False
    when_empty: str = ""
    choices: dict[str, str] = field(default_factory=dict)
    is_read_only: bool = False
    assumed: Container[int] = ()


class SheetModel(QAbstractTableModel):
    """Qt's model of one editable table. Each edit becomes an undo step, or is `refused` with a reason."""

    refused = Signal(int, int, str)

    def __init__(
        self,
        bench: Workbench,
        sheet: Callable[[], Sheet],
        headings: Callable[[Project], Sequence[Heading]],
        parent: QObject,
        *,
        headings_are_rows: bool = False,
    ) -> None:
        super().__init__(parent)
        self.bench = bench
        self._current_sheet, self._current_headings = sheet, headings
        self._headings_are_rows = headings_are_rows
        self._load()
        bench.document.changed.connect(self.refresh)

    def _load(self) -> None:
        self.project, self.sheet = self.bench.project, self._current_sheet()
        self._shape = self._shape_now()
        self._headings = self._current_headings(self.project)

    def _shape_now(self) -> tuple[int, int]:
        return self._current_sheet().shape(self.bench.project)

    def refresh(self) -> None:
        """Follows a change of the project."""
        if self._shape_now() != self._shape or not self._shape[0]:
            self.beginResetModel()
            self._load()
            self.endResetModel()
            return
        self._load()
        rows, columns = self._shape
        self.dataChanged.emit(self.index(0, 0), self.index(rows - 1, columns - 1))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, rows - 1)
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns - 1)

    def heading(self, index: Index) -> Heading:
        """How this cell is presented."""
        position = index.row() if self._headings_are_rows else index.column()
        return self._headings[min(position, len(self._headings) - 1)]

    def sheet_row(self, row: int) -> int:
        """The sheet's row that is shown in this place."""
        return row

    def text(self, row: int, column: int) -> str:
        """A cell's text, as it is edited."""
        return self.sheet.text(self.project, self.sheet_row(row), column)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._shape[0]

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._shape[1]

    def flags(self, index: Index) -> Qt.ItemFlag:
        """A cell is ticked, read or typed into, as its column says."""
        if index.isValid() and self.heading(index).is_flag:
            return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsUserCheckable
        if index.isValid() and self.heading(index).is_read_only:
            return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return _EDITABLE

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        """What a cell shows in one of Qt's roles."""
        # Qt asks for seven roles for every cell that it paints.
        if role not in _ROLES_ANSWERED:
            return None
        heading = self.heading(index)
        if role == Role.TextAlignmentRole:
            return LEFT if heading.is_text or self._headings_are_rows else RIGHT
        if self.sheet_row(index.row()) in heading.assumed and role in (Role.DisplayRole, Role.ToolTipRole):
            hint = tip(tr("Assumed: nobody has given this value. Type the real one."))
            return hint if role == Role.ToolTipRole else f"≈ {self.text(index.row(), index.column())}"
        if role == Role.ToolTipRole:
            text = self.text(index.row(), index.column()) if heading.is_text else ""
            return tip(text or heading.hint)
        if heading.is_flag:
            checked = Qt.CheckState.Checked if self.text(index.row(), index.column()) else Qt.CheckState.Unchecked
            return checked if role == Role.CheckStateRole else None
        if role == Role.EditRole:
            return self.text(index.row(), index.column())
        if role == Role.DisplayRole:
            text = self.text(index.row(), index.column())
            return heading.choices.get(text, text) or heading.when_empty
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if (orientation == Qt.Orientation.Vertical) != self._headings_are_rows:
            return str(section + 1) if role == Role.DisplayRole else None
        if role == Role.DisplayRole:
            return self._headings[section].title
        return tip(self._headings[section].hint) if role == Role.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            value = "yes" if Qt.CheckState(value) == Qt.CheckState.Checked else ""
        label = tr("change {column}", column=self.heading(index).title.split("\n")[0])
        return self.write(label, [(index.row(), index.column(), str(value))])

    def write(self, label: str, cells: Sequence[Cell]) -> bool:
        """Sets cells as one undo step. False if one was refused, and then nothing changes."""
        try:
            changed = self.sheet.with_cells(self.project, cells) if cells else self.project
        except CellError as error:
            reason = sentence(error.cause)
            if len(cells) > 1:
                reason = tr("Nothing was changed. {cause}", cause=sentence(error))
            self.refused.emit(error.row, error.column, reason)
            return False
        self.bench.document.edit(label, changed)
        return True

    def reorder(self, label: str, order: Order) -> bool:
        """Adds, removes or moves rows as one undo step. False if that was refused."""
        return self.bench.attempt(label, lambda project: self.sheet.with_rows(project, order))
