"""The Help menu's windows: the manual, the licences and the About box. Nothing here leaves the computer."""

import re
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from platform import python_version
from typing import Any

from PySide6.QtCore import Qt, QUrl, qVersion
from PySide6.QtGui import QImage, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QListWidget, QMessageBox, QTextBrowser, QWidget

from app import __version__
from app.ui.widgets.controls import message_box, row
from app.words import current_language, tr

_FIRST_PAGES = (
    "guide",
    "window",
    "importing",
    "parts",
    "planning",
    "reserve",
    "real-days",
    "design",
    "floor",
    "playback",
    "daily",
    "shifts",
    "supermarket",
    "exporting",
)
_PICTURE_WIDTH = 780


def manual_pages() -> dict[str, Path]:
    """By title. A package has the pages among its resources; a checkout has them in docs."""
    resources = Path(str(files("resources")))
    folder = resources / "manual" if (resources / "manual").is_dir() else resources.parent / "docs"
    order = {name: place for place, name in enumerate(_FIRST_PAGES)}
    english = [page for page in folder.glob("*.md") if len(page.suffixes) == 1]
    pages = map(_in_current_language, sorted(english, key=lambda page: (order.get(page.stem, len(order)), page.stem)))
    return {page.read_text(encoding="utf-8").partition("\n")[0].lstrip("# "): page for page in pages}


def _in_current_language(page: Path) -> Path:
    translated = page.with_suffix(f".{current_language().code}.md")
    return translated if translated.is_file() else page


def anchor_of(heading: str) -> str:
    """The name by which a Markdown link refers to a heading."""
    return re.sub(r"[^\w -]", "", heading.strip().lower()).replace(" ", "-")


def licence_pages() -> dict[str, Path]:
    """The licence texts, by title."""
    pages = Path(str(files("resources")), "licences").glob("*.txt")
    return {page.stem: page for page in sorted(pages, key=lambda page: (page.stem != "Notices", page.stem.lower()))}


class _Page(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return None
        image = QImage(str(Path(self.searchPaths()[0], QUrl(name).path())))
        image.setDevicePixelRatio(max(1, image.width() / _PICTURE_WIDTH))
        width = round(image.deviceIndependentSize().width() * self.devicePixelRatio())
        fitted = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation) if width else image
        fitted.setDevicePixelRatio(self.devicePixelRatio())
        return fitted


class Reader(QDialog):
    """A window with a list of pages, and the chosen page beside it."""

    def __init__(self, title: str, pages: dict[str, Path], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(min(1080, parent.width()), min(680, parent.height()))
        self._paths: Sequence[Path] = list(pages.values())
        self.contents, self.page = QListWidget(), _Page(openLinks=False)
        self.contents.setAccessibleName(tr("Contents"))
        self.contents.addItems(list(pages))
        self.contents.setFixedWidth(min(240, self.contents.sizeHintForColumn(0) + 24))
        self.page.document().setDocumentMargin(14)
        self.contents.currentRowChanged.connect(self._show_page)
        self.page.anchorClicked.connect(self._follow_link)
        self.setLayout(row(self.contents, self.page))
        self.contents.setCurrentRow(0)

    def _show_page(self, index: int) -> None:
        path = self._paths[index]
        text = path.read_text(encoding="utf-8", errors="replace")
        self.page.setSearchPaths([str(path.parent)])
        if path.suffix == ".md":
            self.page.setMarkdown(text)
        else:
            self.page.setPlainText(text)
        self.page.moveCursor(QTextCursor.MoveOperation.Start)

    def _follow_link(self, link: QUrl) -> None:
        names = [path.name.split(".")[0] + path.suffix for path in self._paths]  # Links name the English page.
        if link.path() in names:
            self.contents.setCurrentRow(names.index(link.path()))
        block = self.page.document().begin()
        while link.hasFragment() and block.isValid():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == link.fragment():
                self.page.moveCursor(QTextCursor.MoveOperation.End)  # So that the heading comes to the top.
                self.page.setTextCursor(QTextCursor(block))
                return
            block = block.next()


def show_about(window: QWidget) -> None:
    """Opens the About box."""
    text = tr(
        "Linefeed {version}\n\nPlans part feeding for mixed-model assembly lines with line-integrated "
        "supermarkets, after Zhou, Xu and Peng (2018). It never uses the network.\n\n"
        "Built with Python {python} and Qt {qt}. Qt is used under the GNU LGPL, version 3; see Help, Licences.",
        version=__version__,
        python=python_version(),
        qt=qVersion(),
    )
    box = message_box(window, QMessageBox.Icon.NoIcon, tr("About Linefeed"), text)
    box.setIconPixmap(window.windowIcon().pixmap(64))
    box.open()
