"""What the screen says about time."""

from datetime import datetime
from math import ceil
from typing import NamedTuple

from app.project.model.shift import clock_text
from app.ui.market.board import Turn, Worker
from app.ui.market.look import Tone
from app.ui.market.pace import Pace
from app.words import tr, written


class Countdown(NamedTuple):
    lead: str
    figure: str
    tone: Tone = Tone.PLAIN


def moment_text(moment: datetime) -> str:
    return f"{written(moment)} {moment:%H:%M}"


def wait_text(seconds: float) -> str:
    minutes, second = divmod(max(0, ceil(round(seconds, 3))), 60)
    return f"{minutes}:{second:02}" if minutes < 60 else tr("{0} h {1:02}").format(*divmod(minutes, 60))


def countdown(pace: Pace, worker: Worker, turn: Turn | None, now: datetime) -> Countdown:
    if worker.turns is None:
        return Countdown(tr("Ask the team leader"), tr("No schedule"), Tone.ALARM)
    if turn is None:
        return Countdown(tr("No more trips"), tr("Done"))
    if (line_s := pace.line_s(now)) >= turn.until_s:
        return Countdown(tr("Its time has passed"), tr("Past"))
    if pace.fix and pace.fix.is_stopped:
        return Countdown(tr("The line stands still"), tr("Wait"))
    for lead, moment_s, tone in (
        (tr("Load in"), turn.load_s, Tone.PLAIN),
        (tr("Load now. Leave in"), turn.leave_s, Tone.ACTIVE),
    ):
        if line_s < moment_s or pace.wait_s(moment_s, now) > 0:
            wait_s = pace.wait_s(moment_s, now)
            return Countdown(tr("{0} (min:s)").format(lead) if wait_s <= 3599 else lead, wait_text(wait_s), tone)
    if pace.break_ends_s(now) is not None:
        return Countdown(tr("Was due to leave"), tr("Break"))
    return Countdown(tr("Leave"), tr("Now"), Tone.WARNING)


def times_text(pace: Pace, turn: Turn, now: datetime) -> str:
    """As on the card. While the line is off the clock, they are called so."""
    words = tr("Card: load {0}, leave {1}") if abs(pace.behind_s(now)) >= 30 else tr("Load {0}, leave {1}")
    return words.format(turn.times.load, turn.times.leave)


def day_text(pace: Pace, later: list[Pace]) -> str:
    saved = tr("Saved {0}").format(moment_text(pace.board.saved))
    waiting = tr(". Next: {0}").format(written(later[0].midnight)) if later else ""
    return f"{written(pace.midnight)} · {pace.board.day.name}\n{saved}{waiting}"


def following_text(pace: Pace, now: datetime) -> str:
    fix, minutes = pace.fix, round(pace.behind_s(now) / 60)
    state = tr("Scan a vehicle if the line is late")
    if fix is None:
        source = tr("Follows the clock")
    else:
        words = tr("Follows {1}, given at {0}") if fix.vehicle else tr("Follows the restart at {0}")
        source = (tr("Line stopped at {0}") if fix.is_stopped else words).format(f"{fix.at:%H:%M}", fix.vehicle)
        state = tr("Line {0:,} min behind the clock") if minutes > 0 else tr("Line {0:,} min ahead of the clock")
        state = state.format(abs(minutes)) if minutes else tr("Line on time")
    return f"{source}\n{state}"


def shift_text(pace: Pace, now: datetime) -> str:
    """Empty while the line runs."""
    if (end_s := pace.break_ends_s(now)) is not None:
        return tr("Break until {0}").format(clock_text(end_s, with_seconds=False))
    if pace.line_s(now) < 0:
        return tr("The line starts on {0}").format(moment_text(pace.when(0, now)))
    return ""
