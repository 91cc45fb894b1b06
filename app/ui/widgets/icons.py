"""Lucide's line icons, in the colours of the theme."""

from functools import cache
from importlib.resources import files

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton, QApplication

_SIDES = (16, 24)
_FOLDER = files("resources") / "icons" / "lucide"


@cache
def _drawing(name: str) -> bytes:
    return _FOLDER.joinpath(f"{name}.svg").read_bytes()


@cache
def _renderer(name: str, colour: str) -> QSvgRenderer:
    return QSvgRenderer(_drawing(name).replace(b"currentColor", colour.encode()))


def icon_pixmap(name: str, colour: QColor, side: int, ratio: float = 1, inset: float = 0) -> QPixmap:
    """A Lucide icon as a square picture in one colour, for a screen with that pixel ratio."""
    pixmap = QPixmap(round(side * ratio), round(side * ratio))
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        # Qt leaves no gap between a button's icon and its text.
        _renderer(name, colour.name()).render(painter, QRectF(pixmap.rect()).adjusted(0, inset, -2 * inset, -inset))
    pixmap.setDevicePixelRatio(ratio)
    return pixmap


@cache
def _icon(name: str, colour: str, when_disabled: str) -> QIcon:
    made = QIcon()
    ratios = {screen.devicePixelRatio() for screen in QApplication.screens()}
    for side in {round(side * ratio) for side in _SIDES for ratio in ratios}:
        made.addPixmap(icon_pixmap(name, QColor(colour), side, inset=side / 16))
        made.addPixmap(icon_pixmap(name, QColor(when_disabled), side, inset=side / 16), QIcon.Mode.Disabled)
    return made


def icon(name: str, role: QPalette.ColorRole = QPalette.ColorRole.ButtonText) -> QIcon:
    """A Lucide icon in one of the theme's colours."""
    palette = QApplication.palette()
    faded = palette.color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.ButtonText)
    return _icon(name, palette.color(role).name(), faded.name())


def set_icon(button: QAbstractButton, name: str) -> None:
    """It follows the theme from then on."""
    roles = QPalette.ColorRole
    button.setProperty("icon_name", name)
    button.setIcon(icon(name, roles.HighlightedText if button.property("primary") else roles.ButtonText))


def recolour_icons() -> None:
    """Gives every button's icon the colours of a new theme."""
    for widget in QApplication.allWidgets():
        if isinstance(widget, QAbstractButton) and (name := widget.property("icon_name")):
            set_icon(widget, name)
