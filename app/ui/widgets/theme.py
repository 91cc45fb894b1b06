"""One look for every window, in light and dark."""

from dataclasses import asdict, dataclass
from enum import Enum
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from app.reports.drawing.colours import Colours
from app.ui.widgets.icons import recolour_icons

SYSTEM, LIGHT, DARK = "system", "light", "dark"


class Mood(Enum):
    """An icon, and its colour on light and on dark. A word always goes with it."""

    PLAIN = "info", "#1F66B8", "#6DB0F7"
    WAITING = "hourglass", "#5C6675", "#A3ADBB"
    GOOD = "circle-check", "#08774F", "#4CCB9A"
    WARNING = "triangle-alert", "#945C00", "#F2B84B"
    BAD = "circle-x", "#C22B1A", "#FF8573"

    @property
    def icon(self) -> str:
        """The name of this mood's Lucide icon."""
        return self.value[0]

    def colour(self, colours: Colours) -> QColor:
        """This mood's colour on a light or a dark theme."""
        return QColor(self.value[2 if colours.is_dark else 1])


@dataclass(frozen=True)
class _Shades:
    window: str
    base: str
    text: str
    muted: str
    faded: str
    line: str
    hover: str
    accent: str
    on_accent: str
    tint: str
    rail: str
    tick: str


_SHADES = {
    LIGHT: _Shades(
        window="#F2F4F7",
        base="#FFFFFF",
        text="#1A2029",
        muted="#566070",
        faded="#98A1AE",
        line="#CFD5DE",
        hover="#E6EAF0",
        accent="#1F66B8",
        on_accent="#FFFFFF",
        tint="#DCE9F8",
        rail="#E4E8EE",
        tick="tick-white.png",
    ),
    DARK: _Shades(
        window="#1C2027",
        base="#262B34",
        text="#E8EBF0",
        muted="#A9B2C0",
        faded="#6C7685",
        line="#414957",
        hover="#343B47",
        accent="#6DB0F7",
        on_accent="#10151C",
        tint="#2B425E",
        rail="#14171C",
        tick="tick-black.png",
    ),
}

_STYLE = """
QTabWidget::pane {{ border: 0; border-top: 1px solid {line}; top: -1px }}
QTabBar::tab {{ color: {muted}; padding: 5px 12px 4px; border: 0; border-bottom: 3px solid transparent }}
QTabBar::tab:hover {{ background: {hover} }}
QTabBar::tab:selected {{ color: {text}; border-bottom-color: {accent} }}
QTabBar::tab:selected:focus {{ background: {tint} }}
QTabBar::tab:disabled {{ color: {faded} }}
QPushButton, QToolButton {{ background: {base}; border: 1px solid {line}; border-radius: 5px; padding: 4px 10px }}
QToolButton {{ padding: 3px 5px }}
QToolButton[autoRaise="true"], QLineEdit QToolButton {{ background: transparent; border-color: transparent }}
QLineEdit QToolButton, QTabBar QToolButton {{ padding: 0; border-radius: 0 }}
QToolButton::menu-indicator {{ image: none }}
QPushButton:hover, QToolButton:hover {{ background: {hover} }}
QPushButton:pressed, QToolButton:pressed, QPushButton:checked, QToolButton:checked {{ background: {tint} }}
QPushButton:focus, QToolButton:focus, QPushButton:checked, QToolButton:checked {{ border-color: {accent} }}
QPushButton[primary="true"], QPushButton:default {{ background: {accent}; color: {on_accent}; border-color: {accent} }}
QPushButton[primary="true"]:focus, QPushButton:default:focus {{ border-color: {text} }}
QPushButton:disabled, QToolButton:disabled {{ background: transparent; color: {faded}; border-color: {line} }}
QCheckBox::indicator, QRadioButton::indicator, QAbstractItemView::indicator {{
    width: 12px; height: 12px; background: {base}; border: 1px solid {muted}; border-radius: 3px
}}
QRadioButton::indicator {{ border-radius: 7px }}
QCheckBox::indicator:checked, QRadioButton::indicator:checked, QAbstractItemView::indicator:checked {{
    background: {accent}; border-color: {accent}; image: url("{icons}/{tick}")
}}
QCheckBox::indicator:disabled, QRadioButton::indicator:disabled {{ background: {line}; border-color: {line} }}
QHeaderView {{ background: {window} }}
QHeaderView::section, QTableCornerButton::section {{
    background: {window}; color: {muted}; padding: 1px 4px;
    border: 0; border-right: 1px solid {line}; border-bottom: 1px solid {line}
}}
QHeaderView::section:checked {{ background: {tint}; color: {text} }}
QTableView {{ border: 1px solid {line}; gridline-color: {hover} }}
QTableView:focus {{ border-color: {accent} }}
QMenuBar {{ background: {rail}; border: 0 }}
QMenuBar::item {{ background: transparent; padding: 6px 9px }}
QMenuBar::item:selected {{ background: {tint} }}
#rail {{ background: {rail} }}
#rail QToolButton {{ background: transparent; border: 1px solid transparent; border-radius: 8px; padding: 6px 0 4px }}
#rail QToolButton:hover {{ background: {hover} }}
#rail QToolButton:checked {{ background: {base}; color: {accent}; border-color: {line} }}
#rail QToolButton:focus {{ border-color: {accent} }}
"""


def _palette(shades: _Shades) -> QPalette:
    roles = QPalette.ColorRole
    palette = QPalette(QColor(shades.base), QColor(shades.window))
    inks = (roles.WindowText, roles.Text, roles.ButtonText, roles.ToolTipText)
    for colour, painted in (
        (shades.text, inks),
        (shades.base, (roles.Base, roles.ToolTipBase)),
        (shades.window, (roles.AlternateBase,)),
        (shades.muted, (roles.PlaceholderText,)),
        (shades.line, (roles.Mid,)),
        (shades.accent, (roles.Highlight, roles.Accent, roles.Link, roles.LinkVisited)),
        (shades.on_accent, (roles.HighlightedText,)),
    ):
        for role in painted:
            palette.setColor(role, QColor(colour))
    for role in inks:
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(shades.faded))
    # The selection steps back in a table that does not have the keyboard.
    for group in (QPalette.ColorGroup.Inactive, QPalette.ColorGroup.Disabled):
        palette.setColor(group, roles.Highlight, QColor(shades.tint))
        palette.setColor(group, roles.HighlightedText, QColor(shades.text))
    return palette


def chosen_theme() -> str:
    """The theme that the user has chosen: SYSTEM, LIGHT or DARK."""
    return str(QSettings().value("theme", SYSTEM))


def choose_theme(name: str) -> None:
    """Applies a theme, and remembers it."""
    QSettings().setValue("theme", name)
    apply_theme(name)


def apply_theme(name: str | None = None) -> None:
    """Gives every window this theme's palette and style sheet; by default, the chosen one's."""
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    usual = DARK if app.styleHints().colorScheme() is Qt.ColorScheme.Dark else LIGHT
    shades = _SHADES.get(name or chosen_theme(), _SHADES[usual])
    icons = Path(str(files("resources")), "icons").as_posix()
    if (style := _STYLE.format(icons=icons, **asdict(shades))) != app.styleSheet():
        app.setStyleSheet("")  # A style sheet holds on to the palette that each widget had.
        app.setPalette(_palette(shades))
        app.setStyleSheet(style)
        recolour_icons()
