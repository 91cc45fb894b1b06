"""A plan's risk in plain words. Every figure is rounded towards caution."""

from collections.abc import Callable
from math import ceil, floor

Translate = Callable[[str], str]

# From here up a bound says little, and a simulated share is worth having.
VAGUE_BOUND = 0.5
_RAREST = 10_000
_NOISE = 1e-9  # 0.07 * 100 is a hair over 7.


def days_in(share: float, tr: Translate = str) -> str:
    """Such as "1 day in 250" or "35 days in 100": never less than `share`."""
    if share > 0.1:
        return tr("{0} days in 100").format(min(100, ceil(share * 100 - _NOISE)))
    days = floor(1 / max(share, 1 / _RAREST) + _NOISE)
    return tr("1 day in {0:,}").format(days - days % 10 ** (len(str(days)) - 2))


def risk_in_words(bound: float, simulated: float | None = None, tr: Translate = str) -> str:
    """Follows "This plan". The simulated share counts only where the bound says little."""
    if bound >= VAGUE_BOUND and simulated is not None:
        return tr("needs changes on about {0} (simulated)").format(days_in(max(simulated, 0.01), tr))
    if bound > 0.99:
        return tr("may need changes on any day")
    return tr("needs changes on at most {0}").format(days_in(bound, tr))


def risk_scope(known_days: int, tr: Translate = str) -> str:
    """What every figure of risk takes for granted."""
    words = tr("The risk assumes the same mix of vehicles as {0}, in any order. A day with another mix is not covered.")
    if known_days > 1:
        return words.format(tr("the {0:,} known days").format(known_days))
    return words.format(tr("the 1 known day")) + tr(" Import more days before you rely on it.")
