"""The workspaces, one for each job, down the window's left edge."""

from enum import Enum

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QFrame, QToolButton

from app.ui.widgets.controls import column, tip
from app.ui.widgets.focus import mark_as_stop
from app.ui.widgets.icons import set_icon
from app.words import tr


class Space(Enum):
    """A workspace. Its value is the name of its icon."""

    DATA = "table-2"
    FLOOR = "map"
    PLAN = "chart-no-axes-gantt"
    DAY = "calendar-check"
    METHODS = "flask-conical"

    @property
    def keys(self) -> str:
        """The shortcut that turns to this workspace."""
        return f"Ctrl+{list(Space).index(self) + 1}"

    @property
    def words(self) -> tuple[str, str]:
        """Its name, and what it is for."""
        return {
            Space.DATA: (tr("Data"), tr("Stations, parts, sequences, workers and settings")),
            Space.FLOOR: (tr("Floor"), tr("Lay out the hall, and watch the day run")),
            Space.PLAN: (tr("Plan"), tr("Zones, reserve, what if, and today against the proposal")),
            Space.DAY: (tr("Day"), tr("Tomorrow's sequence, its cards, and the supermarket screen")),
            Space.METHODS: (tr("Methods"), tr("Search methods and studies, for research")),
        }[self]


class Rail(QFrame):
    """The strip of buttons that choose the workspace."""

    chosen = Signal(Space)

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("rail")
        self._group = QButtonGroup(self)
        self.buttons = {space: self._button(space) for space in Space}
        *daily, methods = self.buttons.values()
        self.setLayout(column(*daily, None, methods))

    def _button(self, space: Space) -> QToolButton:
        (name, purpose), widget = space.words, QToolButton()
        widget.setText(name)
        widget.setToolTip(tip(f"{purpose} ({space.keys})"))
        widget.setCheckable(True)
        widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        widget.setIconSize(QSize(24, 24))
        widget.setFixedWidth(max(self.fontMetrics().horizontalAdvance(each.words[0]) for each in Space) + 14)
        set_icon(widget, space.value)
        if space is Space.DATA:
            mark_as_stop(widget)
        widget.clicked.connect(lambda: self.chosen.emit(space))
        self._group.addButton(widget)
        return widget
