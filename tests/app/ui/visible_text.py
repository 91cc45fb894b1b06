"""Gathers every text that a window shows, paints or offers to a screen reader."""

import html
import re

from PySide6.QtCore import QAbstractListModel, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QCalendarWidget,
    QComboBox,
    QDialogButtonBox,
    QGraphicsView,
    QGroupBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QTabBar,
    QTableView,
    QTextEdit,
    QWidget,
)

ROLES = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole
MOST_CELLS = 60


def model_texts(view):
    model = view.model()
    if model is None or isinstance(view, QHeaderView):
        return
    is_table = isinstance(view, QTableView) and not isinstance(model, QAbstractListModel)
    rows, columns = (
        range(min(MOST_CELLS, model.rowCount())),
        range(min(MOST_CELLS, model.columnCount() if is_table else 1)),
    )
    for role in ROLES:
        yield from (model.index(row, column).data(role) for row in rows for column in columns)
        if is_table:
            yield from (model.headerData(x, Qt.Orientation.Horizontal, role) for x in columns)
            yield from (model.headerData(x, Qt.Orientation.Vertical, role) for x in rows)


def menu_texts(menu):
    menu.aboutToShow.emit()
    for action in menu.actions():
        yield action.text().partition("\t")[0]
        if action.menu():
            yield from menu_texts(action.menu())


def is_in_calendar(widget):
    return widget is not None and (isinstance(widget, QCalendarWidget) or is_in_calendar(widget.parent()))


def is_qts_own(widget):
    """The arrows of a tab bar, a calendar and the buttons of a dialog are in Qt's catalogue, not ours."""
    box = widget.parent()
    if isinstance(box, QTabBar) or is_in_calendar(widget):
        return True
    is_button = isinstance(widget, QAbstractButton) and isinstance(box, QDialogButtonBox)
    return is_button and box.standardButton(widget) != QDialogButtonBox.StandardButton.NoButton


def widget_texts(widget):
    yield from (widget.toolTip(), widget.accessibleName(), widget.windowTitle(), widget.whatsThis())
    if isinstance(widget, QLabel | QAbstractButton | QLineEdit | QAbstractSpinBox):
        yield widget.text()
    if isinstance(widget, QLineEdit | QComboBox | QPlainTextEdit):
        yield widget.placeholderText()
    if isinstance(widget, QPlainTextEdit | QTextEdit):
        yield widget.toPlainText()
    if isinstance(widget, QComboBox):
        yield from map(widget.itemText, range(widget.count()))
    if isinstance(widget, QGroupBox):
        yield widget.title()
    if isinstance(widget, QTabBar):
        yield from (read(x) for x in range(widget.count()) for read in (widget.tabText, widget.tabToolTip))
    if isinstance(widget, QAbstractItemView):
        yield from model_texts(widget)
    if isinstance(widget, QGraphicsView) and widget.scene():
        for item in widget.scene().items():
            yield item.toolTip()
            yield item.toPlainText() if hasattr(item, "toPlainText") else ""


def texts_of(window):
    """Painting it too, for whoever listens to the painter."""
    window.grab()
    found = []
    for widget in (window, *window.findChildren(QWidget)):
        if not is_qts_own(widget):
            found += widget_texts(widget)
    for menu in [x for x in window.findChildren(QMenu) if not (isinstance(x.parent(), QMenu) or is_in_calendar(x))]:
        found += menu_texts(menu)
    in_use = [x for x in window.findChildren(QAction) if x.associatedObjects() and not is_in_calendar(x)]
    found += [action.text().partition("\t")[0] for action in in_use]
    return {without_markup(text) for text in found if isinstance(text, str) and text}


def without_markup(text):
    return html.unescape(re.sub(r"<[^<>]+>", " ", text)) if text.startswith("<") else text
