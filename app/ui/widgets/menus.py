"""Menus, declared as data."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QKeyCombination, QPoint, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMenu, QToolButton, QWidget


@dataclass(frozen=True)
class Item:
    """A menu's command. `keys` may hold several shortcuts, with spaces between them."""

    text: str
    run: Callable[[], object]
    keys: str | QKeySequence.StandardKey = ""
    enabled: bool = True
    is_ticked: bool = False


@dataclass(frozen=True)
class Submenu:
    """Filled anew each time that it opens."""

    text: str
    entries: Callable[[], Sequence["Entry"]]


Entry = Item | Submenu | QAction | None  # None is a separator.


def fill(menu: QMenu, entries: Sequence[Entry], before_each: Callable[[], object] = lambda: None) -> None:
    """Adds entries to a menu. `before_each` runs before any of their commands."""
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif isinstance(entry, QAction):
            menu.addAction(entry)
        elif isinstance(entry, Submenu):
            _add_submenu(menu, entry, before_each)
        else:
            _add_item(menu, entry, before_each)


def _add_item(menu: QMenu, item: Item, before: Callable[[], object]) -> None:
    def run() -> None:
        before()
        item.run()

    action = menu.addAction(item.text)
    action.setEnabled(item.enabled)
    action.setCheckable(item.is_ticked)
    action.setChecked(item.is_ticked)
    if isinstance(item.keys, str):
        action.setShortcuts([QKeySequence(each) for each in item.keys.split()])
    else:
        action.setShortcuts(item.keys)
    action.triggered.connect(run)


def _add_submenu(menu: QMenu, entry: Submenu, before_each: Callable[[], object]) -> None:
    _fill_on_opening(menu.addMenu(entry.text), entry.entries, before_each)


def _fill_on_opening(menu: QMenu, entries: Callable[[], Sequence[Entry]], before_each: Callable[[], object]) -> None:
    def refill() -> None:
        menu.clear()
        fill(menu, entries(), before_each)

    menu.aboutToShow.connect(refill)


def attach(
    button: QToolButton, entries: Callable[[], Sequence[Entry]], before_each: Callable[[], object] = lambda: None
) -> QToolButton:
    """The button opens a menu."""
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    menu = QMenu(button)
    button.setMenu(menu)
    _fill_on_opening(menu, entries, before_each)
    return button


def as_reminders(entries: Sequence[Entry]) -> list[Entry]:
    """The same entries, with their keys shown but left to whoever handles them."""
    return [
        replace(each, text=f"{each.text}\t{each.keys.split()[0]}", keys="")
        if isinstance(each, Item) and isinstance(each.keys, str) and each.keys
        else each
        for each in entries
    ]


def item_for(event: QKeyEvent, entries: Sequence[Entry]) -> Item | None:
    """The enabled entry that has this key press as a shortcut, if there is one."""
    modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
    pressed = QKeySequence(QKeyCombination(modifiers, Qt.Key(event.key())))
    items = (each for each in entries if isinstance(each, Item) and each.enabled)
    return next((each for each in items if pressed in map(QKeySequence, str(each.keys).split())), None)


def pop_up(parent: QWidget, entries: Sequence[Entry], where: QPoint) -> None:
    """Opens a context menu at a point of the screen."""
    # A menu outlives its closing, because the chosen entry may still be running a dialog.
    for earlier in parent.findChildren(QMenu):
        earlier.deleteLater()
    menu = QMenu(parent)
    fill(menu, as_reminders(entries))
    menu.popup(where)
