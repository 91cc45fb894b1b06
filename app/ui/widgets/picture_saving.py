"""Saves a chart or the diagram as a picture."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from app.project.storage.disk import write_atomically
from app.reports.drawing.pictures import PICTURE_KINDS
from app.ui.shell.files import ask_to_save
from app.ui.widgets.controls import warn
from app.ui.widgets.menus import Entry, Item
from app.words import say, tr
from solver import InputError


def ask_to_save_picture(view: QWidget, picture: Callable[[str], bytes]) -> None:
    """Asks for a file, and writes what `picture` gives for its suffix."""
    if path := ask_to_save(view, tr("Save picture"), view.accessibleName(), PICTURE_KINDS):
        try:
            write_atomically(path, picture(path.suffix))
        except InputError as error:
            warn(view, tr("Cannot save the picture"), say(error))


def picture_entries(fit: Callable[[], None], save: Callable[[], None]) -> list[Entry]:
    """What the context menu of every chart offers."""
    return [Item(tr("Show &all"), fit), Item(tr("Save &picture…"), save)]
