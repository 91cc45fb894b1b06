"""What the screen says about time."""

from datetime import datetime
from math import ceil
from typing import NamedTuple

from app.ui.market.board import Turn, Worker
from app.ui.market.pace import Pace
from app.ui.market.painting import Tone
from app.words import tr, tr_in, written

_UNNOTICED_S = 30


class Countdown(NamedTuple):
    """The middle of a worker's tile: a few words that lead up to a large figure."""

    lead: str
    figure: str
    tone: Tone = Tone.PLAIN


def _time_text(moment: datetime) -> str:
    return f"{moment:%H:%M}"


def moment_text(moment: datetime) -> str:
    """A date with its time, such as "Tue 3 Mar 06:05"."""
    return tr("{date} {time}", date=moment, time=_time_text(moment))


def length_text(seconds: float) -> str:
    """A length of time to the minute, such as "1 h 05 min"."""
    hours, minutes = divmod(max(1, round(seconds / 60)), 60)
    if hours:
        return tr("{hours} h {minutes:02} min", hours=hours, minutes=minutes)
    return tr("{minutes} min", minutes=minutes)


def _counting(wait_s: float, lead: str, tone: Tone) -> Countdown:
    minutes, seconds = divmod(max(0, ceil(round(wait_s, 3))), 60)
    if minutes < 60:
        return Countdown(tr("{lead} (min:s)", lead=lead), f"{minutes}:{seconds:02}", tone)
    return Countdown(lead, tr("{hours} h {minutes:02}", hours=minutes // 60, minutes=minutes % 60), tone)


def countdown(pace: Pace, worker: Worker, turn: Turn | None, now: datetime) -> Countdown:
    """What a worker must do about this trip, and how soon. With no `turn`, all trips are done."""
    if worker.turns is None:
        return Countdown(tr("Ask the team leader"), tr("No schedule"), Tone.ALARM)
    if turn is None:
        return Countdown(tr("No more trips"), tr_in("countdown", "Done"))
    line_s = pace.line_s(now)
    if line_s >= turn.until_s:
        return Countdown(tr("Its time has passed"), tr_in("countdown", "Past"))
    if pace.is_stopped:
        return Countdown(tr("The line stands still"), tr_in("countdown", "Wait"))
    for lead, moment_s, tone in (
        (tr("Load in"), turn.load_s, Tone.PLAIN),
        (tr("Load now. Leave in"), turn.leave_s, Tone.ACTIVE),
    ):
        wait_s = pace.wait_s(moment_s, now)
        if line_s < moment_s or wait_s > 0:
            return _counting(wait_s, lead, tone)
    if pace.break_ends(now):
        return Countdown(tr("Was due to leave"), tr_in("countdown", "Break"))
    return Countdown(tr_in("countdown", "Leave"), tr_in("countdown", "Now"), Tone.WARNING)


def times_text(pace: Pace, turn: Turn, now: datetime) -> str:
    """A trip's times as on the card. Where the wall clock will read otherwise, they are called the card's."""
    if max(abs(pace.behind_s(now)), abs(pace.off_the_cards_s(turn.leave_s, now))) >= _UNNOTICED_S:
        return tr("Card: load {load}, leave {leave}", load=turn.times.load, leave=turn.times.leave)
    return tr("Load {load}, leave {leave}", load=turn.times.load, leave=turn.times.leave)


def day_text(pace: Pace, later: list[Pace], now: datetime) -> str:
    """The day and shift on show, when it was saved, and the date of the first of the `later` ones."""
    moment = moment_text(pace.board.saved)
    if later:
        saved = tr("Saved {moment}. Next: {date}", moment=moment, date=later[0].midnight)
    else:
        saved = tr("Saved {moment}", moment=moment)
    shift, names = pace.board.shift, [written(pace.midnight), pace.board.day.name]
    if shift.count > 1:
        names.append(tr("Shift {number}", number=shift.index_at(pace.wall_clock_s(now)) + 1))
    return "\n".join([" · ".join(names), saved])


def following_text(pace: Pace, now: datetime) -> str:
    """Two lines: what the screen takes the line's position from, and how that stands against the clock."""
    fix = pace.fix
    if fix is None:
        return "\n".join([tr("Follows the clock"), tr("Scan a vehicle if the line is late")])
    time = _time_text(datetime.fromtimestamp(fix.at_s))
    if fix.is_stopped:
        source = tr("Line stopped at {time}", time=time)
    elif fix.vehicle:
        source = tr("Follows {vehicle}, given at {time}", vehicle=fix.vehicle, time=time)
    else:
        source = tr("Follows the restart at {time}", time=time)
    minutes = round(pace.behind_s(now) / 60)
    if minutes > 0:
        state = tr("Line {minutes} min behind the clock", minutes=minutes)
    elif fix.is_stopped:
        state = tr("Scan a vehicle when it runs again")
    elif minutes < 0:
        state = tr("Line {minutes} min ahead of the clock", minutes=-minutes)
    else:
        state = tr("Line on time")
    return f"{source}\n{state}"


def clock_change_text(pace: Pace, now: datetime) -> str:
    """A caution once daylight saving time has begun or ended during the day. Empty otherwise."""
    change_s = pace.clock_change_s(now)
    if change_s > 0:
        return tr(
            "The clocks went forward {length}. Go by the countdown, not by the cards.", length=length_text(change_s)
        )
    if change_s < 0:
        return tr(
            "The clocks went back {length}. Go by the countdown, not by the cards.", length=length_text(-change_s)
        )
    return ""


def shift_text(pace: Pace, now: datetime) -> str:
    """Why the line does not run now. Empty while it does."""
    if end := pace.break_ends(now):
        if any(begin <= pace.wall_clock_s(now) < start for begin, start in pace.board.shift.handovers_s):
            return tr("The next shift starts at {time}", time=_time_text(end))
        return tr("Break until {time}", time=_time_text(end))
    if pace.line_s(now) < 0:
        return tr("The line starts on {moment}", moment=moment_text(pace.when(0, now)))
    return ""
