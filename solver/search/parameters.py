"""How a search method declares itself and its parameters."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from solver.model import checks
from solver.search.run import Run

Values = Mapping[str, float]


@dataclass(frozen=True)
class Parameter:
    """The default's type is the parameter's: a switch, a whole number or a decimal."""

    name: str
    title: str
    default: float
    least: float
    most: float
    hint: str

    def checked(self, value: object) -> float:
        """The value, if it is of this parameter's type and within its range. Raises InputError if not."""
        if isinstance(self.default, bool):
            return checks.flag(self.name, value)
        if isinstance(self.default, int):
            return checks.whole(self.name, value, int(self.least), int(self.most))
        return checks.number(self.name, value, self.least, self.most)


def chance(name: str, title: str, default: float, hint: str) -> Parameter:
    """A parameter that is a probability, from 0 to 1."""
    return Parameter(name, title, float(default), 0, 1, hint)


@dataclass(frozen=True)
class SearchMethod:
    """`search` goes on until it returns, or until the run's budget ends it."""

    title: str
    search: Callable[[Run, Values], None]
    parameters: tuple[Parameter, ...]

    def values(self, given: Mapping[str, object]) -> dict[str, float]:
        """Every parameter's value: the given one, checked, or the default."""
        for name in given:
            checks.one_of("parameter", name, [each.name for each in self.parameters])
        return {each.name: each.checked(given.get(each.name, each.default)) for each in self.parameters}
