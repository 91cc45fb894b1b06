"""The choices that are a tap away from the trips."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial

from app.ui.market import autostart
from app.ui.market.frame import Choice
from app.ui.market.pace import Pace
from app.words import Language, current_language, tr
from app.words.catalogues import language_codes, language_named
from solver import InputError


def language_choices(speak: Callable[[Language], object], complain: Callable[[str], object]) -> list[Choice]:
    """A key that steps to the next language, and names it in that language. There is none if English is all."""
    codes, spoken = language_codes(), current_language()
    if len(codes) < 2:
        return []
    others = [code for code in codes if code > spoken.code] or codes
    words = tr("Language: {language}", language=spoken.own_name)
    try:
        following = language_named(min(others))
    except InputError as error:
        return [(words, partial(complain, error.message))]
    return [(f"{words}\n› {following.own_name}", partial(speak, following))]


def login_choices(complain: Callable[[str], object]) -> list[Choice]:
    """A key that switches starting with the computer on or off, on a system that can."""
    entry = autostart.login_entry()
    if entry is None:
        return []
    is_on = entry.is_on()

    def switch() -> None:
        try:
            entry.switch(on=not is_on)
        except InputError as error:
            complain(error.message)

    state = tr("ON. Tap to switch it off.") if is_on else tr("OFF. Tap to open this screen at each login.")
    return [("\n".join([tr("Start with this computer"), state]), switch)]


def line_choices(pace: Pace, now: datetime, follow: Callable[[Pace], object]) -> list[Choice]:
    """The keys that report a stop or a restart, and that go back to the clock."""
    is_stopped = pace.is_stopped
    words = tr("The line runs again") if is_stopped else tr("The line has stopped")
    return [
        (tr("Follow the clock"), partial(follow, replace(pace, fix=None)) if pace.fix else None),
        (words, partial(follow, pace.stopped(now, is_stopped=not is_stopped))),
    ]
