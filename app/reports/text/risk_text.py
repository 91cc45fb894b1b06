"""A share of days in plain words, rounded towards caution."""

from math import ceil, floor

from app.words import tr, tr_n

_RAREST = 10_000
_NOISE = 1e-9  # 0.07 * 100 is a hair over 7.


def days_in(share: float) -> str:
    """Such as "1 day in 250" or "35 days in 100": never less than `share`."""
    if share > 0.1:
        return tr_n("{count} day in 100", "{count} days in 100", min(100, ceil(share * 100 - _NOISE)))
    days = floor(1 / max(share, 1 / _RAREST) + _NOISE)
    return tr("1 day in {days}", days=days - days % 10 ** (len(str(days)) - 2))
