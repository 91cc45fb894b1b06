"""The limits on input, and checks that name the place and the cause of a bad value."""

import math
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from numbers import Real

from solver.model.messages import msg, msg_n

MAX_STATIONS = 5_000
MAX_CYCLES = 20_000
MAX_CELLS = 70_000_000  # Stations times cycles, over all days: 65 days of 500 stations and 2,150 cycles.
MAX_PARTS = 1_000_000
MAX_PART_ROWS = 20_000
MAX_BIN_CELLS = 1_300_000_000  # Bins times cycles, over all days: 31 days of 20,000 bins and 2,000 cycles.
# These keep every product of times and counts within 64 bits.
MAX_SECONDS = 1_000_000
MAX_COUNT = 1_000_000
MAX_COST = 1e12
MAX_SEED = 2**53 - 1


class InputError(ValueError):
    """Bad input. The message reads "place: cause"."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return str(self.message)

    @property
    def message(self) -> str:
        """The place and the cause together, ready to be said in any language."""
        return msg("{place}: {cause}", place=self.place, cause=self.cause) if self.place else self.cause

    def __reduce__(self) -> tuple[object, ...]:
        return InputError, (self.place, self.cause)  # Subclasses take other arguments.

    def within(self, outer: str) -> "InputError":
        """The same error, with a wider place put in front."""
        place = msg("{outer}, {inner}", outer=outer, inner=self.place) if self.place else outer
        return InputError(place, self.cause)


@contextmanager
def blaming(place: str) -> Iterator[None]:
    """Puts this place in front of any InputError from the block."""
    try:
        yield
    except InputError as error:
        raise error.within(place) from None


def shown(value: object) -> str:
    """A value as a message quotes it: on one line, and short."""
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    quoted = str(value) if isinstance(value, Real) else repr(value)
    return quoted if len(quoted) <= 60 else quoted[:57] + "..."


def number(place: str, value: object, least: float, most: float) -> float:
    """The value as a float, if it is a number from `least` to `most`."""
    if isinstance(value, bool) or not isinstance(value, Real) or value != value:
        raise InputError(place, msg("must be a number, not {value}", value=shown(value)))
    if value < least:
        raise InputError(place, _too_small(value, least))
    if not value <= most:
        limit = round(most) if most >= 1000 else most
        raise InputError(place, msg("{value} is over the limit of {limit}", value=shown(value), limit=limit))
    return float(value)


def _too_small(value: Real, least: float) -> str:
    if least == 0:
        return msg("must not be negative, but is {value}", value=shown(value))
    if value <= 0 < least <= 0.001:
        return msg("must be more than 0, but is {value}", value=shown(value)) if value else msg("must be more than 0")
    return msg("must be at least {least:g}, but is {value}", least=least, value=shown(value))


def whole(place: str, value: object, least: int, most: int) -> int:
    """The value as an int, if it is a whole number from `least` to `most`."""
    checked = number(place, value, least, most)
    if not checked.is_integer():
        raise InputError(place, msg("must be a whole number, not {value}", value=shown(value)))
    return int(checked)


def thousandths(value: float) -> int:
    """A value with three decimals as a whole number, such as seconds as milliseconds."""
    return round(value * 1000)


def three_decimals(place: str, value: object, least: float, most: float) -> float:
    """The value, if it is a number from `least` to `most` with three decimals at most."""
    checked = number(place, value, least, most)
    if not math.isclose(checked * 1000, thousandths(checked), rel_tol=0, abs_tol=1e-5):
        raise InputError(place, msg("may have three decimals at most, but is {value}", value=shown(value)))
    return thousandths(checked) / 1000


def seconds(place: str, value: object, least: float = 0) -> float:
    """The value, if it is a time in seconds that is exact to the millisecond."""
    return three_decimals(place, value, least, MAX_SECONDS)


def text(place: str, value: object, *, may_be_empty: bool = False) -> str:
    """The value, if it is text that can be saved."""
    if not isinstance(value, str):
        raise InputError(place, msg("must be text in quotes, not {value}", value=shown(value)))
    if not may_be_empty and not value.strip():
        raise InputError(place, msg("must not be empty"))
    try:
        value.encode()
    except UnicodeEncodeError:
        raise InputError(place, msg("holds a broken character")) from None
    return value


def texts(place: str, values: object, count: int | None = None) -> tuple[str, ...]:
    """The values as a tuple, if they are a list of texts, and `count` of them where that is given."""
    if not isinstance(values, list | tuple):
        raise InputError(place, msg("must be a list in [ ], not {value}", value=shown(values)))
    if count is not None and len(values) != count:
        raise InputError(place, wrong_length(len(values), count))
    for value in set(values) if set(map(type, values)) <= {str} else values:
        text(place, value, may_be_empty=True)
    # A quarter's sequences repeat a few codes millions of times, and a file gives each repeat a string of its own.
    return tuple(map(sys.intern, values)) if set(map(type, values)) == {str} else tuple(values)


def wrong_length(count: int, needed: int) -> str:
    """The cause for a list that has `count` entries in place of `needed`."""
    return msg_n(
        "has {count} entry, but needs {needed}", "has {count} entries, but needs {needed}", count, needed=needed
    )


def flag(place: str, value: object) -> bool:
    """The value, if it is true or false."""
    if not isinstance(value, bool):
        raise InputError(place, msg("must be true or false, not {value}", value=shown(value)))
    return value


def one_of(place: str, value: object, choices: Iterable[str]) -> str:
    """The value, if it is among the choices."""
    names = list(choices)
    if not isinstance(value, str) or value not in names:
        raise InputError(place, msg("must be one of {choices}, not {value}", choices=names, value=shown(value)))
    return value


def name_key(name: str) -> str:
    """A name in the form in which names are compared, whatever their letter case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def distinct(place: str, names: list[str]) -> None:
    """Refuses a list in which a name stands twice."""
    if len(set(names)) < len(names):
        name = Counter(names).most_common(1)[0][0]
        first = names.index(name)
        second = names.index(name, first + 1)
        cause = msg(
            "numbers {first:d} and {second:d} are both named {name}",
            first=first + 1,
            second=second + 1,
            name=shown(name),
        )
        raise InputError(place, cause)


def line_size(stations: int, cycles_per_day: Iterable[int]) -> None:
    """Refuse a line that is past a limit. Call it before the memory is spent."""
    cycles = list(cycles_per_day)
    if stations > MAX_STATIONS:
        cause = msg("{count} are over the limit of {limit} stations", count=stations, limit=MAX_STATIONS)
        raise InputError(msg("stations"), cause)
    if max(cycles, default=0) > MAX_CYCLES:
        cause = msg("{count} cycles are over the limit of {limit} a day", count=max(cycles), limit=MAX_CYCLES)
        raise InputError(msg("demand"), cause)
    if stations * sum(cycles) > MAX_CELLS:
        cause = msg("{count} cells are over the limit of {limit}", count=stations * sum(cycles), limit=MAX_CELLS)
        raise InputError(msg("demand"), cause)


def part_rows(count: int) -> None:
    """Refuse a part list that is past the limit."""
    if count > MAX_PART_ROWS:
        cause = msg("{count} rows are over the limit of {limit} part rows", count=count, limit=MAX_PART_ROWS)
        raise InputError(msg("parts"), cause)


def settle(record: object, **checked: object) -> None:
    """Store checked values on a frozen dataclass."""
    for name, value in checked.items():
        object.__setattr__(record, name, value)
