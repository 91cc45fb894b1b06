"""The limits on input, and checks that name the place and the cause of a bad value."""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from numbers import Real

from solver.model.messages import msg

MAX_STATIONS = 5_000
MAX_CYCLES = 20_000
MAX_CELLS = 20_000_000
MAX_PARTS = 1_000_000
MAX_PART_ROWS = 20_000
MAX_BIN_CELLS = 200_000_000  # Bins times cycles, over all days: a month of 5,000 bins and 1,700 cycles.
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
    if isinstance(value, bool) or not isinstance(value, Real) or value != value:
        raise InputError(place, f"must be a number, not {shown(value)}")
    if value <= 0 < least <= 0.001:
        raise InputError(place, "must be more than 0" + f", but is {shown(value)}" * bool(value))
    if value < least:
        rule = "must not be negative" if least == 0 else f"must be at least {least:g}"
        raise InputError(place, f"{rule}, but is {shown(value)}")
    if not value <= most:
        limit = f"{most:,.0f}" if most >= 1000 else f"{most:g}"
        raise InputError(place, f"{shown(value)} is over the limit of {limit}")
    return float(value)


def whole(place: str, value: object, least: int, most: int) -> int:
    checked = number(place, value, least, most)
    if not checked.is_integer():
        raise InputError(place, f"must be a whole number, not {shown(value)}")
    return int(checked)


def thousandths(value: float) -> int:
    return round(value * 1000)


def three_decimals(place: str, value: object, least: float, most: float) -> float:
    checked = number(place, value, least, most)
    if not math.isclose(checked * 1000, thousandths(checked), rel_tol=0, abs_tol=1e-5):
        raise InputError(place, f"may have three decimals at most, but is {shown(value)}")
    return thousandths(checked) / 1000


def seconds(place: str, value: object, least: float = 0) -> float:
    return three_decimals(place, value, least, MAX_SECONDS)


def text(place: str, value: object, *, may_be_empty: bool = False) -> str:
    if not isinstance(value, str):
        raise InputError(place, f"must be text in quotes, not {shown(value)}")
    if not may_be_empty and not value.strip():
        raise InputError(place, "must not be empty")
    try:
        value.encode()
    except UnicodeEncodeError:
        raise InputError(place, "holds a broken character") from None
    return value


def texts(place: str, values: object, count: int | None = None) -> tuple[str, ...]:
    if not isinstance(values, list | tuple):
        raise InputError(place, f"must be a list in [ ], not {shown(values)}")
    if count is not None and len(values) != count:
        raise InputError(place, f"has {len(values):,} entries, but needs {count:,}")
    for value in set(values) if set(map(type, values)) <= {str} else values:
        text(place, value, may_be_empty=True)
    return tuple(values)


def flag(place: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise InputError(place, f"must be true or false, not {shown(value)}")
    return value


def one_of(place: str, value: object, choices: Iterable[str]) -> str:
    names = list(choices)
    if not isinstance(value, str) or value not in names:
        raise InputError(place, f"must be one of {', '.join(names)}, not {shown(value)}")
    return value


def name_key(name: str) -> str:
    """Names match whatever their letter case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def distinct(place: str, names: list[str]) -> None:
    if len(set(names)) < len(names):
        name = Counter(names).most_common(1)[0][0]
        first = names.index(name)
        second = names.index(name, first + 1)
        raise InputError(place, f"numbers {first + 1} and {second + 1} are both named {shown(name)}")


def line_size(stations: int, cycles_per_day: Iterable[int]) -> None:
    """Refuse a line that is past a limit. Call it before the memory is spent."""
    cycles = list(cycles_per_day)
    if stations > MAX_STATIONS:
        raise InputError("stations", f"{stations:,} are over the limit of {MAX_STATIONS:,} stations")
    if max(cycles, default=0) > MAX_CYCLES:
        raise InputError("demand", f"{max(cycles):,} cycles are over the limit of {MAX_CYCLES:,} a day")
    if stations * sum(cycles) > MAX_CELLS:
        raise InputError("demand", f"{stations * sum(cycles):,} cells are over the limit of {MAX_CELLS:,}")


def settle(record: object, **checked: object) -> None:
    """Store checked values on a frozen dataclass."""
    for name, value in checked.items():
        object.__setattr__(record, name, value)
