"""A day's vehicles in build order, and which of them a rule matches."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from solver.model import checks
from solver.model.arrays import Flags
from solver.model.checks import InputError, name_key
from solver.model.messages import msg
from solver.model.part_row import Part
from solver.model.rules import UNSTATED, And, Name, Not, OneOf, Tree, parse_rule
from solver.model.values import Date

USUAL_TITLES = ("Vehicle", "Model", "Options")
EMPTY_CARRIER = "(empty)"  # The model of a place in the sequence that has no vehicle, and so takes no part.
_TICKS = "x 1 y yes true ja j wahr oui vrai si sí sì sim tak ano evet да ✓ ✔ ☑ ● ○ 是 有 √"
TICKS = frozenset(_TICKS.split())
_MOST_REMEMBERED_RULES = 2**15


@dataclass(frozen=True)
class BuildSequence:
    """An entry for each vehicle: its id, its model, its option codes, and its value in each further column.

    `titles` are what the plant calls the first three, since a rule may test those too.
    The `date`, as year-month-day, says which parts are valid.
    """

    ids: Sequence[str]
    models: Sequence[str] = ()
    options: Sequence[Sequence[str]] = ()
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict, hash=False)
    titles: Sequence[str] = USUAL_TITLES
    date: str = ""

    def __post_init__(self) -> None:
        ids = checks.texts("ids", self.ids)
        count = len(ids)
        if not count:
            raise InputError(msg("sequence"), msg("needs at least one vehicle"))
        checks.line_size(1, [count])
        if len(self.options) not in (0, count):
            raise InputError("options", checks.wrong_length(len(self.options), count))
        checks.distinct("columns", [name_key(checks.text("columns", title)) for title in self.columns])
        checks.settle(
            self,
            ids=ids,
            models=checks.texts("models", self.models or ("",) * count, count),
            options=tuple(checks.texts("options", codes) for codes in self.options) or ((),) * count,
            columns={title: checks.texts(title, values, count) for title, values in self.columns.items()},
            titles=checks.texts("titles", self.titles, len(USUAL_TITLES)),
            date=Date().checked("date", self.date),
        )

    def __len__(self) -> int:
        return len(self.ids)

    def in_order(self, order: Iterable[int]) -> "BuildSequence":
        """The vehicles at these places."""
        places = list(order)
        return replace(
            self,
            ids=[self.ids[x] for x in places],
            models=[self.models[x] for x in places],
            options=[self.options[x] for x in places],
            columns={title: [values[x] for x in places] for title, values in self.columns.items()},
        )

    def matching(self, rule: str, signs: str = UNSTATED) -> Flags:
        """Which vehicles a rule matches."""
        known = self._matches.setdefault(signs, {})
        if (bits := known.get(rule)) is None:
            if len(known) > _MOST_REMEMBERED_RULES:
                known.clear()
            found = self._evaluated(parse_rule(rule, signs))
            if EMPTY_CARRIER in self._names:
                found = found & ~self._names[EMPTY_CARRIER]
            bits = known[rule] = np.packbits(found).tobytes()
        return np.unpackbits(np.frombuffer(bits, np.uint8), count=len(self.ids)).view(bool)

    def taking(self, part: Part, signs: str = UNSTATED) -> Flags:
        """Which vehicles take a part: those that its rule matches, if it is valid on this day."""
        if part.is_dated and not part.is_valid_on(self.effective_date):
            return np.zeros(len(self), bool)
        return self.matching(part.rule, signs)

    @cached_property
    def effective_date(self) -> str:
        """The day whose parts these vehicles take: their own date or, with none, today."""
        return self.date or datetime.date.today().isoformat()

    def has_name(self, name: str) -> bool:
        """Whether some vehicle has this model, option code or ticked column."""
        return name_key(name) in self._names

    def has_column(self, title: str) -> bool:
        """Whether a rule can test a column of this title."""
        return name_key(title) in self._cells

    def has_value(self, title: str, value: str) -> bool:
        """Whether some vehicle has this value in the column of this title."""
        return name_key(value) in self._values(title)

    @cached_property
    def _matches(self) -> dict[str, dict[str, bytes]]:
        """By the order of signs and by rule, with a bit for each vehicle."""
        return {}

    def _vehicles_by_value(self, cells: Iterable[Iterable[str]]) -> dict[str, Flags]:
        places = defaultdict(list)
        for place, values in enumerate(cells):
            for value in values:
                places[value].append(place)
        found: dict[str, Flags] = {}
        for value, some in places.items():
            found.setdefault(name_key(value), np.zeros(len(self), bool))[some] = True
        return found

    @cached_property
    def _cells(self) -> dict[str, Sequence[str | Sequence[str]]]:
        own = (self.ids, self.models, self.options)
        titled = [*zip(USUAL_TITLES, own, strict=True), *zip(self.titles, own, strict=True), *self.columns.items()]
        return {name_key(title): cells for title, cells in titled}

    @cached_property
    def _indexed(self) -> dict[str, dict[str, Flags]]:
        return {}

    def _values(self, title: str) -> dict[str, Flags]:
        """Indexed on first use: a column of ids or times is costly, and few rules test one."""
        if (key := name_key(title)) not in self._indexed:
            cells = self._cells.get(key, ())
            self._indexed[key] = self._vehicles_by_value((x,) if isinstance(x, str) else x for x in cells)
        return self._indexed[key]

    @cached_property
    def _names(self) -> dict[str, Flags]:
        names = self._vehicles_by_value((model, *codes) for model, codes in zip(self.models, self.options, strict=True))
        for title, values in self.columns.items():
            if ticks := {value for value in set(values) if name_key(value) in TICKS}:
                ticked = np.array([value in ticks for value in values])
                names[name_key(title)] = ticked | names.get(name_key(title), False)
        names.pop("", None)
        return names

    def _evaluated(self, tree: Tree) -> Flags:
        nobody = np.zeros(len(self), bool)
        match tree:
            case Name(text):
                return self._names.get(name_key(text), nobody)
            case OneOf(column, values):
                known = self._values(column)
                return np.asarray(np.any([known.get(name_key(value), nobody) for value in values], axis=0))
            case Not(rule):
                return ~self._evaluated(rule)
        join, start = (np.logical_and, ~nobody) if isinstance(tree, And) else (np.logical_or, nobody)
        for rule in tree.rules:
            join(start, self._evaluated(rule), out=start)
        return start
