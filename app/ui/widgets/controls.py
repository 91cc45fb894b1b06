"""Small widgets. Qt takes text that looks like HTML for HTML, so users' text goes through these."""

import re
from collections.abc import Callable
from html import escape
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from app.ui.widgets.icons import set_icon
from app.words import say, tr_in
from solver import InputError

Widget = TypeVar("Widget", bound=QWidget)


def tip(text: str) -> str:
    """A tooltip that shows `text` as it is, and wraps."""
    return "<qt>" + escape(text).replace("\n", "<br>") + "</qt>" if text else ""


def literal(text: str) -> str:
    """For menus, tabs and buttons, where & would mark a shortcut."""
    return text.replace("&", "&&")


def label(text: str = "", *, wrap: bool = False, bold: bool = False) -> QLabel:
    """A label that shows its text as it is, never as HTML."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(wrap)
    font = widget.font()
    font.setBold(bold)
    widget.setFont(font)
    return widget


def enlarged(widget: Widget, factor: float) -> Widget:
    """The widget, with its font scaled by `factor`."""
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * factor)
    widget.setFont(font)
    return widget


def button(
    text: str, pressed: Callable[[], object], hint: str = "", *, icon: str = "", primary: bool = False
) -> QPushButton:
    """A panel has at most one `primary` button: the usual next step."""
    widget = QPushButton(text)
    widget.setProperty("primary", primary)
    if icon:
        set_icon(widget, icon)
    widget.setToolTip(tip(hint))
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: pressed())
    return widget


def without_access_key(text: str) -> str:
    """A menu entry's bare words. Chinese has the key's letter in brackets after them, which Qt would leave."""
    return re.sub(r"\(&\w\)|&", "", text)


def tool_button(text: str, icon: str, hint: str = "") -> QToolButton:
    """A flat button with an icon beside its text."""
    widget = QToolButton(autoRaise=True)
    widget.setText(text)
    widget.setToolTip(tip(hint))
    widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    set_icon(widget, icon)
    return widget


def icon_button(name: str, icon: str, pressed: Callable[[], object], hint: str = "") -> QPushButton:
    """A button with only an icon. `name` is for its tooltip and for screen readers."""
    widget = button("", pressed, "\n".join(filter(None, (name, hint))), icon=icon)
    widget.setAccessibleName(name)
    return widget


def tick_box(text: str, *, ticked: bool = True, hint: str = "") -> QCheckBox:
    """A check box with a tooltip."""
    box = QCheckBox(text)
    box.setChecked(ticked)
    box.setToolTip(tip(hint))
    return box


def set_items(box: QComboBox, texts: list[str], index: int | None = None) -> None:
    """Keeps the current place unless given one. Long names do not widen the window."""
    place = box.currentIndex() if index is None else index
    if texts != [box.itemText(each) for each in range(box.count())]:
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(box.minimumContentsLength() or 16)
        box.clear()
        box.addItems(texts)
    box.setCurrentIndex(max(0, min(place, len(texts) - 1)))


def _filled(layout: QBoxLayout, parts: tuple[QWidget | QLayout | None, ...]) -> QBoxLayout:
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QWidget):
            layout.addWidget(part)
        else:
            layout.addLayout(part)
    return layout


def row(*parts: QWidget | QLayout | None) -> QBoxLayout:
    """Side by side. None is empty space that stretches."""
    return _filled(QHBoxLayout(), parts)


def column(*parts: QWidget | QLayout | None, margin: int = 4) -> QBoxLayout:
    """One above the other. None is empty space that stretches."""
    layout = _filled(QVBoxLayout(), parts)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(max(4, margin * 2 // 3))
    return layout


class _Shrinking(QWidget):
    def heightForWidth(self, width: int) -> int:
        """The least height. Given wrapped text, a scroll area would otherwise insist on the preferred one."""
        return self.minimumSizeHint().height()


class PanelHolder(QScrollArea):
    """Scrolls only on a screen too small for its panel, such as one scaled to 200%."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.viewport().setAutoFillBackground(False)

    def hold(self, panel: QWidget) -> None:
        """Shows this panel from now on."""
        content = _Shrinking()
        content.setLayout(column(panel, margin=0))
        self.setWidget(content)
        content.setAutoFillBackground(False)
        content.show()


def message_box(parent: QWidget | None, icon: QMessageBox.Icon, title: str, text: str) -> QMessageBox:
    """A message box that shows its text as it is, and is deleted on closing."""
    box = QMessageBox(icon, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def warn(parent: QWidget | None, title: str, text: str) -> None:
    """Opens a warning, without waiting for it to be closed."""
    message_box(parent, QMessageBox.Icon.Warning, title, text).open()


def sentence(message: str | InputError) -> str:
    """A message or an error in the current language, with a capital and a full stop."""
    text = say(message)
    text = text[:1].upper() + text[1:]
    return text if text.endswith((".", "?", "。", "？")) else tr_in("ends a sentence", "{text}.", text=text)
