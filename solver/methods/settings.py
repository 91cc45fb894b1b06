"""The choice of method, with everything that tunes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.model import checks
from solver.model.checks import InputError
from solver.model.messages import msg
from solver.search import SEARCHES

METHODS = ("exact", "nested", *SEARCHES)
METHOD_TITLES = {
    "exact": msg("Exact, proven best"),
    "nested": msg("The paper's dynamic program"),
    **{name: method.title for name, method in SEARCHES.items()},
}
CHEAPEST, PAPER = "cheapest", "paper"
DEFAULT_EVALUATIONS = 50_000
MAX_EVALUATIONS = 10**9


@dataclass(frozen=True)
class Settings:
    """`parameters` holds, for each search method, the values that differ from its defaults."""

    method: str = "exact"
    seed: int = 0
    evaluations: int = DEFAULT_EVALUATIONS
    interval_rule: str = CHEAPEST
    parameters: Mapping[str, Mapping[str, float]] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        checks.one_of("method", self.method, METHODS)
        checks.one_of("interval_rule", self.interval_rule, (CHEAPEST, PAPER))
        checks.settle(
            self,
            seed=checks.whole("seed", self.seed, 0, checks.MAX_SEED),
            evaluations=checks.whole("evaluations", self.evaluations, 1, MAX_EVALUATIONS),
            parameters=_checked_parameters(self.parameters),
        )

    @property
    def values(self) -> dict[str, float]:
        """Every parameter of the chosen method."""
        search = SEARCHES.get(self.method)
        return search.values(self.parameters.get(self.method, {})) if search else {}

    @property
    def follows_paper_rule(self) -> bool:
        """Whether zones take the longest interval that works, as in the paper, and not the cheapest."""
        return self.method == "nested" or (self.method in SEARCHES and self.interval_rule == PAPER)


def _checked_parameters(parameters: object) -> dict[str, dict[str, float]]:
    if not isinstance(parameters, Mapping) or not all(isinstance(each, Mapping) for each in parameters.values()):
        cause = msg("must give values by method, such as {example}", example='{"mhsa": {"hmcr": 0.8}}')
        raise InputError("parameters", cause)
    checked = {}
    for name, given in parameters.items():
        search = SEARCHES[checks.one_of("parameters", name, SEARCHES)]
        try:
            values = search.values(given)
        except InputError as error:
            raise error.within(msg("parameters of {method}", method=name)) from None
        if changed := {x.name: values[x.name] for x in search.parameters if values[x.name] != x.default}:
            checked[name] = changed
    return checked
