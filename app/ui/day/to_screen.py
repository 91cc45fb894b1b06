"""From the Day page to the supermarket screen, which reads the saved project."""

from PySide6.QtWidgets import QMessageBox, QWidget

from app.ui.market.memory import view_of
from app.ui.market.opening import open_screen
from app.ui.shell.files import Files
from app.ui.state.document import Document
from app.ui.widgets.controls import message_box
from app.words import tr

_Button = QMessageBox.StandardButton


def save(page: QWidget) -> bool:
    """Saves the project as File, Save does. False if it was not saved."""
    files = page.window().findChild(Files)
    return files is not None and files.save()


def show_screen(page: QWidget, document: Document, day: str | None) -> None:
    """Opens the supermarket screen, once the project is saved. `day` names a planning day to show."""
    if document.path is None or document.is_modified:
        question = tr("The supermarket screen shows the saved project. Save {project} now?", project=document.name)
        box = message_box(page, QMessageBox.Icon.Question, tr("Supermarket screen"), question)
        box.setStandardButtons(_Button.Save | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        if box.exec() != _Button.Save or not save(page):
            return
    if document.path:
        open_screen(view_of(document.path, day=day))
