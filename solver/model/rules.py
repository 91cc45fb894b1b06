"""Option rules: which vehicles take a part. A rule is parsed into a tree, and never run as code."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from solver.model.checks import InputError, name_key, shown
from solver.model.messages import msg

# Which sign binds first in A+B/C. Makers disagree, so until a project says, such a rule is refused.
UNSTATED, AND_FIRST, OR_FIRST = "", "and_first", "or_first"
MAX_RULE_LETTERS, MAX_RULE_DEPTH = 4_000, 40


class RuleError(InputError):
    """A rule that cannot be read. `position` counts its characters from 0."""

    def __init__(self, position: int, cause: str) -> None:
        super().__init__(msg("character {number:d}", number=position + 1), cause)
        self.position = position


class SignsError(RuleError):
    """The rule has two readings, and stating the order of signs picks one."""


@dataclass(frozen=True)
class Name:
    """A model, an option code or a ticked column. Where it is not `quoted`, a dash inside might mean AND NOT."""

    text: str
    quoted: bool = False


@dataclass(frozen=True)
class OneOf:
    """True for a vehicle that has one of these values in a column."""

    column: str
    values: tuple[str, ...]


@dataclass(frozen=True)
class Not:
    """True for the vehicles that `rule` does not match."""

    rule: "Tree"


@dataclass(frozen=True)
class And:
    """True for a vehicle that all the rules match; with no rules, for every vehicle."""

    rules: tuple["Tree", ...]


@dataclass(frozen=True)
class Or:
    """True for a vehicle that any of the rules matches."""

    rules: tuple["Tree", ...]


Tree = Name | OneOf | Not | And | Or

_QUOTES = {'"': '"', "'": "'", "“": "”", "„": "“", "‘": "’", "「": "」"}
_BARE = r"""[^\s()!&+|/,;=<>*"'“”„‘’「、。【】-]+"""
_TOKEN = re.compile(rf"""\s*(?:(?P<name>{_BARE}(?:-{_BARE})*)|(?P<sign>!=|<>|==|&&|\|\||[-()!&+|/,;=*、。【】]))""")
_WORDS = ("not", "and", "or", "in", "all")
_SAME_SIGNS = {"<>": "!=", "==": "=", "&&": "&", "||": "|", "、": ",", "。": ";", "【": "(", "】": ")"}
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {ord("−"): ord("-")}


class _Token(NamedTuple):
    kind: str  # "name", "quoted", "end", or the word or sign itself
    text: str
    position: int


def _tokens(rule: str) -> Iterator[_Token]:
    at, plain = 0, rule.translate(_FULL_WIDTH)
    while rest := plain[at:].lstrip():
        start = len(plain) - len(rest)
        if closing := _QUOTES.get(rest[0]):
            # As in a spreadsheet, a doubled quotation mark stands for itself.
            if not (inside := re.match(f"((?:[^{closing}]|{closing}{closing})*){closing}", rest[1:])):
                raise RuleError(start, msg("this quotation mark is never closed"))
            yield _Token("quoted", inside[1].replace(closing * 2, closing), start)
            at = start + 1 + inside.end()
        elif match := _TOKEN.match(plain, at):
            word = (match["name"] or "").casefold()
            kind = word if word in _WORDS else "name" if word else _SAME_SIGNS.get(match["sign"], match["sign"])
            yield _Token(kind, match[0].strip(), start)
            at = match.end()
        else:
            cause = msg("{sign} has no meaning here; put quotes round a name that holds it", sign=shown(rest[0]))
            raise RuleError(start, cause)
    yield _Token("end", "", len(plain.rstrip()))


def _joined(kind: type[And] | type[Or], rules: list[Tree]) -> Tree:
    flat = [each for rule in rules for each in (rule.rules if isinstance(rule, kind) else (rule,))]
    return flat[0] if len(flat) == 1 else kind(tuple(flat))


_A_NAME, _A_VALUE, _EXPECTED_AT_THE_END = msg("a name"), msg("a value"), msg("AND, OR or the end")
_AND, _OR_SIGNS = ("and", "&", "+"), ("|", "/", ",")
# From what binds last to what binds first.
_LEVELS: dict[bool, list[tuple[type[And] | type[Or], tuple[str, ...]]]] = {
    False: [(Or, ("or", *_OR_SIGNS)), (And, _AND)],
    True: [(Or, ("or",)), (And, _AND), (Or, _OR_SIGNS)],
}


class _Parser:
    def __init__(self, tokens: list[_Token], *, or_first: bool, dash_joins: bool) -> None:
        self._tokens, self._at, self._depth = tokens, 0, 0
        self._levels, self._dash_joins = _LEVELS[or_first], dash_joins

    @property
    def _next(self) -> _Token:
        return self._tokens[self._at]

    def _take(self, *kinds: str) -> _Token | None:
        token = self._next
        if token.kind not in kinds:
            return None
        if token.kind != "end":
            self._at += 1
        return token

    def _expect(self, what: str, *kinds: str) -> _Token:
        if token := self._take(*kinds):
            return token
        if self._next.kind == "end":
            cause = msg("{expected} belongs here, but the rule ends", expected=what)
        else:
            cause = msg("{expected} belongs here, but there is {found}", expected=what, found=shown(self._next.text))
        raise RuleError(self._next.position, cause)

    def whole(self) -> Tree:
        tree = And(()) if self._next.kind in ("end", ";") else self._group()
        self._take(";")
        if self._next.kind in ("name", "quoted"):
            raise RuleError(self._next.position, msg("AND or OR belongs here; put quotes round a name with spaces"))
        self._expect(_EXPECTED_AT_THE_END, "end")
        return tree

    def _group(self) -> Tree:
        self._take("+")
        return self._level(0)

    def _level(self, level: int) -> Tree:
        if level == len(self._levels):
            return self._term()
        kind, joints = self._levels[level]
        rules = [self._level(level + 1)]
        while self._take(*joints) or (kind is And and self._dash_joins and self._next.kind == "-"):
            rules.append(self._level(level + 1))
        return _joined(kind, rules)

    def _term(self) -> Tree:
        self._depth += 1
        if self._depth > MAX_RULE_DEPTH:
            raise RuleError(
                self._next.position, msg("brackets and NOTs nest past the limit of {limit}", limit=MAX_RULE_DEPTH)
            )
        tree: Tree
        if self._take("not", "!", "-"):
            tree = Not(self._term())
        elif opening := self._take("("):
            tree = self._group()
            if self._next.kind == "end":
                raise RuleError(opening.position, msg("this bracket is never closed"))
            self._expect(msg("AND, OR or a closing bracket"), ")")
        elif self._take("all", "*"):
            tree = And(())
        else:
            tree = self._test(self._expect(_A_NAME, "name", "quoted"))
        self._depth -= 1
        return tree

    def _test(self, name: _Token) -> Tree:
        if sign := self._take("=", "!="):
            test = OneOf(name.text, (self._value(),))
            return test if sign.kind == "=" else Not(test)
        denied = self._next.kind == "not" and self._tokens[self._at + 1].kind == "in" and self._take("not")
        if self._take("in"):
            self._expect(msg("an opening bracket"), "(")
            values = [self._value()]
            while self._take(",", ";"):
                values.append(self._value())
            self._expect(msg("a comma or a closing bracket"), ")")
            return Not(OneOf(name.text, tuple(values))) if denied else OneOf(name.text, tuple(values))
        if self._dash_joins and name.kind == "name":
            first, *others = name.text.split("-")
            # Only the first name stays here, so that a NOT before it does not reach the others.
            dash = _Token("-", "-", name.position)
            self._tokens[self._at : self._at] = [x for each in others for x in (dash, name._replace(text=each))]
            return Name(first)
        return Name(name.text, name.kind == "quoted")

    def _value(self) -> str:
        return self._expect(_A_VALUE, "name", "quoted", *_WORDS).text


@lru_cache(maxsize=2**15)
def parse_rule(rule: str, signs: str = UNSTATED) -> Tree:
    """A rule's tree. Raises RuleError, which points at the character."""
    if len(rule) > MAX_RULE_LETTERS:
        raise RuleError(
            MAX_RULE_LETTERS, msg("the rule is longer than the limit of {limit} characters", limit=MAX_RULE_LETTERS)
        )
    tokens = list(_tokens(rule))
    tree = _Parser(tokens[:], or_first=signs == OR_FIRST, dash_joins=signs == AND_FIRST).whole()
    or_signs = [token.position for token in tokens if token.kind in _OR_SIGNS]
    if signs == UNSTATED and or_signs:
        other = _Parser(tokens, or_first=True, dash_joins=False).whole()
        if other != tree:
            cause = msg(
                "this could mean {one}, or {other}; add brackets, or say which sign binds first",
                one=rule_text(tree),
                other=rule_text(other),
            )
            raise SignsError(or_signs[0], cause)
    return tree


def quoted(name: str) -> str:
    """A name as a rule must spell it."""
    is_bare = re.fullmatch(_BARE, name.translate(_FULL_WIDTH)) and name_key(name) not in _WORDS
    return name if is_bare else '"' + name.replace('"', '""') + '"'


def rule_text(tree: Tree) -> str:
    """A tree as a rule in words, with every bracket."""

    def inner(rule: Tree) -> str:
        return f"({rule_text(rule)})" if isinstance(rule, And | Or) and rule.rules else rule_text(rule)

    match tree:
        case Name(text):
            return quoted(text)
        case OneOf(column, (value,)):
            return f"{quoted(column)} = {quoted(value)}"
        case OneOf(column, values):
            return f"{quoted(column)} IN ({', '.join(map(quoted, values))})"
        case Not(rule):
            return f"NOT {inner(rule)}"
    return (" AND " if isinstance(tree, And) else " OR ").join(map(inner, tree.rules)) or "ALL"


def leaves(tree: Tree) -> Iterator[Name | OneOf]:
    """The names and column tests in a rule."""
    if isinstance(tree, Name | OneOf):
        yield tree
    else:
        for rule in (tree.rule,) if isinstance(tree, Not) else tree.rules:
            yield from leaves(rule)
