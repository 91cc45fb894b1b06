"""Tabs whose pages scroll on a small screen, are built when first needed, and take the keyboard with them."""

from typing import TypeVar

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QTabWidget, QWidget

from app.ui.widgets.controls import PanelHolder
from app.ui.widgets.dropping import leave_drops_to_the_window
from app.ui.widgets.focus import focus_within

Panel = TypeVar("Panel", bound=QWidget)


class Tabs(QTabWidget):
    """Each of the `titles` goes by the name of an attribute that gives its page. That calls `placed` once."""

    def __init__(self, name: str, titles: dict[str, str]) -> None:
        super().__init__()
        self.tabBar().setAccessibleName(name)
        self.tabBar().installEventFilter(self)
        self._holders = {key: PanelHolder() for key in titles}
        for key, holder in self._holders.items():
            self.addTab(holder, titles[key])
        self.currentChanged.connect(self._build)

    def _build(self, index: int) -> None:
        getattr(self, list(self._holders)[index])

    def placed(self, key: str, panel: Panel) -> Panel:
        """Puts a newly built panel on its tab, and returns it."""
        self._holders[key].hold(panel)
        leave_drops_to_the_window(panel)
        return panel

    def bring_up(self, panel: QWidget) -> None:
        """Turns to the tab that holds this panel."""
        self.setCurrentIndex([holder.isAncestorOf(panel) for holder in self._holders.values()].index(True))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Shortcut:  # Alt and a tab's letter.
            QTimer.singleShot(0, self, lambda: focus_within(self.currentWidget()))
        return super().eventFilter(watched, event)
