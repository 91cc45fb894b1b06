"""The choices that are a tap away from the trips."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial

from app.ui.market import autostart
from app.ui.market.frame import Choice
from app.ui.market.pace import Pace
from app.ui.widgets.controls import sentence
from app.words import tr
from solver import InputError


def menu_choices(complain: Callable[[str], object], leave: Callable[[], object]) -> list[Choice]:
    """Leaving comes first, far from the key that opens the menu, so that a double tap cannot reach it."""
    choices: list[Choice] = [(tr("Leave the supermarket screen"), leave)]
    if (entry := autostart.login_entry()) is None:
        return choices
    is_on = entry.is_on()

    def switch() -> None:
        try:
            entry.switch(on=not is_on)
        except InputError as error:
            complain(sentence(str(error)))

    state = tr("ON. Tap to switch it off.") if is_on else tr("OFF. Tap to open this screen at each login.")
    return [*choices, (f"{tr('Start with this computer')}\n{state}", switch)]


def line_choices(pace: Pace, now: datetime, follow: Callable[[Pace], object]) -> list[Choice]:
    is_stopped = bool(pace.fix and pace.fix.is_stopped)
    words = tr("The line runs again") if is_stopped else tr("The line has stopped")
    return [
        (tr("Follow the clock"), partial(follow, replace(pace, fix=None)) if pace.fix else None),
        (words, partial(follow, pace.stopped(now, is_stopped=not is_stopped))),
    ]
