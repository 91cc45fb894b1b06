"""Moving the keyboard between the large parts of a window, since a table keeps Tab for its cells."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QAbstractItemView, QApplication, QGraphicsView, QHeaderView, QTabBar, QWidget

_STOP = "focus_stop"


def mark_as_stop(widget: QWidget) -> None:
    """Tables, charts and tab bars are stops already."""
    widget.setProperty(_STOP, True)


def _is_usable(widget: QWidget, within: QWidget) -> bool:
    takes_keys = bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)
    return takes_keys and widget.isVisible() and widget.isEnabled() and widget.window() is within.window()


def _is_stop(widget: QWidget) -> bool:
    is_large = isinstance(widget, QAbstractItemView | QGraphicsView | QTabBar) and not isinstance(widget, QHeaderView)
    return is_large or bool(widget.property(_STOP))


def _in_reading_order(within: QWidget) -> list[QWidget]:
    def place(widget: QWidget) -> tuple[int, int]:
        corner = widget.mapTo(within, QPoint())
        return corner.y() // 24, corner.x()

    return sorted((each for each in within.findChildren(QWidget) if _is_usable(each, within)), key=place)


def focus_within(panel: QWidget) -> None:
    """On its first table or picture, or else on its first control."""
    usable = [each for each in _in_reading_order(panel) if not isinstance(each, QTabBar)]
    if target := next(filter(_is_stop, usable), usable[0] if usable else None):
        target.setFocus(Qt.FocusReason.ShortcutFocusReason)


def focus_next_stop(window: QWidget, step: int) -> None:
    """Moves the keyboard to the window's next large part, or with a `step` of -1 to the previous."""
    order, here = _in_reading_order(window)[::step], QApplication.focusWidget()
    while here and here not in order:  # A cell's editor, say.
        here = here.parentWidget()
    start = order.index(here) + 1 if here else 0
    if target := next(filter(_is_stop, order[start:] + order[:start]), None):
        target.setFocus(Qt.FocusReason.TabFocusReason)
