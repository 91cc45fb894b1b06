"""Which language is being spoken, and messages in it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from solver.model.checks import InputError
from solver.model.messages import ENGLISH, Language

_program_language = ENGLISH
_task_language: ContextVar[Language | None] = ContextVar("task_language", default=None)


def set_language(language: Language) -> None:
    """Sets the language of the whole program, in every thread."""
    global _program_language
    _program_language = language


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Speaks another language in this thread for a while, as for sheets that go to the floor."""
    token = _task_language.set(language)
    try:
        yield
    finally:
        _task_language.reset(token)


def current_language() -> Language:
    """The language being spoken in this thread."""
    return _task_language.get() or _program_language


def tr(template: str, /, **values: object) -> str:
    """A message in the language being spoken. `solver.model.messages` says how values are written."""
    return current_language().tr(template, **values)


def tr_n(singular: str, plural: str, count: int, /, **values: object) -> str:
    """As `tr`, for words that depend on `count`, which the templates can show as `{count}`."""
    return current_language().tr_n(singular, plural, count, **values)


def tr_in(context: str, template: str, /, **values: object) -> str:
    """As `tr`, for English with several meanings. `context` tells the translator which."""
    return current_language().tr_in(context, template, **values)


def say(text: str | InputError) -> str:
    """A kept message or an error in the language being spoken. A user's text stays as it is."""
    return current_language().say(text.message if isinstance(text, InputError) else text)


def written(value: object, form: str = "") -> str:
    """A number, date or list on its own, as the language being spoken writes it."""
    return current_language().written(value, form)
