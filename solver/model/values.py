"""The sorts of value that a column or a setting can hold, each with its check."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from solver.model import checks
from solver.model.checks import MAX_COUNT, MAX_PARTS, MAX_SECONDS, InputError, shown
from solver.model.messages import msg


class Values(ABC):
    """What a column may hold. It may also be None where that is the field's default."""

    @abstractmethod
    def checked(self, place: str, value: object) -> object:
        """The value as a record holds it. Raises InputError at `place`."""


@dataclass(frozen=True)
class Text(Values):
    """Any text."""

    may_be_empty: bool = True

    def checked(self, place: str, value: object) -> str:
        """The value, if it is text."""
        return checks.text(place, value, may_be_empty=self.may_be_empty)


class Date(Text):
    """A date as year-month-day, which sorts as text does; or nothing."""

    def checked(self, place: str, value: object) -> str:
        """The date's text, if it is one."""
        text = checks.text(place, value, may_be_empty=True)
        with suppress(ValueError):
            if not text or date.fromisoformat(text).isoformat() == text:
                return text
        cause = msg("must be a date as year-month-day, such as 2026-03-31, not {value}", value=shown(value))
        raise InputError(place, cause)


class Texts(Values):
    """A list of texts, of which none is empty."""

    def checked(self, place: str, value: object) -> tuple[str, ...]:
        """The texts as a tuple."""
        if not isinstance(value, list | tuple):
            raise InputError(place, msg("must be a list in [ ], not {value}", value=shown(value)))
        return tuple(checks.text(place, each) for each in value)


class Flag(Values):
    """Yes or no."""

    def checked(self, place: str, value: object) -> bool:
        """The value, if it is true or false."""
        return checks.flag(place, value)


@dataclass(frozen=True)
class Choice(Values):
    """One of a few words. `titles` has what the user sees for each; "" stands for no choice, be that "" or None."""

    titles: Mapping[str, str] = field(hash=False)

    def checked(self, place: str, value: object) -> str:
        """The value, if it is one of the words."""
        return checks.one_of(place, value, filter(None, self.titles))


@dataclass(frozen=True)
class Whole(Values):
    """A whole number from `least` to `most`."""

    least: int = 0
    most: int = MAX_PARTS

    def checked(self, place: str, value: object) -> int:
        """The value as an int."""
        return checks.whole(place, value, self.least, self.most)


class Intervals(Values):
    """Some numbers of cycles, which are kept ascending and each once."""

    def checked(self, place: str, value: object) -> tuple[int, ...]:
        """The intervals, ascending and each once."""
        if not isinstance(value, list | tuple | range) or not value:
            raise InputError(place, msg("must list at least one interval; leave it out to allow all"))
        return tuple(sorted({checks.whole(place, each, 1, MAX_COUNT) for each in value}))


@dataclass(frozen=True)
class Number(Values):
    """A number from `least` to `most`."""

    least: float = 0
    most: float = MAX_PARTS

    def checked(self, place: str, value: object) -> float:
        """The value as a float."""
        return checks.number(place, value, self.least, self.most)


class Thousandths(Number):
    """A number with three decimals at most, so that the solver can count it exactly."""

    def checked(self, place: str, value: object) -> float:
        """The value as a float, if it has three decimals at most."""
        return checks.three_decimals(place, value, self.least, self.most)


@dataclass(frozen=True)
class Seconds(Thousandths):
    """A time, to the millisecond."""

    most: float = MAX_SECONDS


class Space(Thousandths):
    """Room on a cart or in a rack. It can also be given as length, width and height, which make litres."""


@dataclass(frozen=True)
class Percentage(Thousandths):
    """A share above 0, to a tenth of a percent."""

    least: float = 0.001
    most: float = 1


@dataclass(frozen=True)
class Probability(Number):
    """A share from 0 to 1, with any number of decimals. The editor shows it as a percentage."""

    most: float = 1
