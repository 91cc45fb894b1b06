"""The ways in: from the Day page, from the command line, and after a restart."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEventLoop

from app.ui.market import memory

if TYPE_CHECKING:
    from app.ui.market.screen import MarketScreen

_open: list["MarketScreen"] = []  # A window with no parent lives only while Python holds it.


def open_screen(view: memory.View) -> "MarketScreen":
    """There is one at a time."""
    from app.ui.market.screen import MarketScreen

    while _open:
        (earlier := _open.pop()).close()
        earlier.deleteLater()
    _open.append(screen := MarketScreen(view))
    screen.start()
    return screen


def run_screen(view: memory.View) -> None:
    """Returns when it is closed."""
    loop, screen = QEventLoop(), open_screen(view)
    screen.closed.connect(loop.quit)
    loop.exec()
    screen.source.close()


def return_to_screen() -> bool:
    """Runs a screen that was not closed on purpose. True if it was cut short again, so that no window should follow."""
    if not (memory.was_left_open() and (view := memory.last_view())):
        return False
    run_screen(view)
    return memory.was_left_open()
