"""The ways in: from the Day page, from the command line, and after a restart."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEventLoop

from app.ui.market import memory

if TYPE_CHECKING:
    from app.ui.market.screen import MarketScreen

_open: list["MarketScreen"] = []  # A window with no parent lives only while Python holds it.


def open_screen(view: memory.View) -> "MarketScreen":
    """Opens the supermarket screen, in place of one that is open."""
    from app.ui.market.screen import MarketScreen

    while _open:
        earlier = _open.pop()
        earlier.close()
        earlier.deleteLater()
    screen = MarketScreen(view)
    _open.append(screen)
    screen.start()
    return screen


def run_screen(view: memory.View) -> None:
    """Opens the supermarket screen, and returns when it is closed."""
    loop, screen = QEventLoop(), open_screen(view)
    screen.closed.connect(loop.quit)
    loop.exec()
    screen.source.close()


def return_to_screen() -> bool:
    """Runs a screen that was not closed on purpose. True if it was cut short again, so that no window should follow."""
    view = memory.last_view()
    if view is None or not memory.was_left_open():
        return False
    run_screen(view)
    return memory.was_left_open()
