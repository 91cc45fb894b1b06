"""The font of pages and pictures. A bundled one stands behind the system's, which may have no Chinese."""

from functools import cache
from importlib.resources import files

from PySide6.QtGui import QFont, QFontDatabase, QFontInfo, QGuiApplication


@cache
def fallback_families() -> list[str]:
    """Once loaded, it also serves the window."""
    font = (files("resources") / "fonts" / "fallback.ttf").read_bytes()
    return QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFontFromData(font))


@cache
def _system_family() -> str:
    """Its real name: the application's font may go by an alias, which a list of families passes over."""
    return QFontInfo(QGuiApplication.font()).family()


def report_font(pixels: int, *, bold: bool = False) -> QFont:
    """Sized in pixels and unhinted, so that text measures the same on screen and on paper."""
    font = QFont([_system_family(), *fallback_families()])
    font.setPixelSize(pixels)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setFeature(QFont.Tag("liga"), 0)  # A ligature would not be found by a search of the PDF.
    return font
