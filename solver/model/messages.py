"""Messages that read as English, and keep their template and values so that any language can say them.

A template is a whole sentence or label with named values, such as "{station} needs {count} boxes".

| value | is written as |
| --- | --- |
| text | itself; another `Message` in the same language |
| a whole number | 1,234, with the language's marks; `{row:d}` leaves out the grouping |
| a float | 1,234.5, with up to three decimals; any of Python's formats, such as `{cost:,.2f}`, overrides that |
| a date | Mon 5 Jan; `{day:year}` adds the year |
| a list or tuple | a, b, c; or as `{names:and}`, `{names:or}` or `{lines:sentences}` |
"""

from collections.abc import Mapping, Sequence
from datetime import date
from functools import cache, cached_property
from numbers import Integral, Real
from string import Formatter
from typing import Any, Self

Values = Mapping[str, object]


@cache
def template_pieces(template: str) -> tuple[tuple[str, str | None, str], ...]:
    """Splits a template into (plain text, the name of the value that follows it, that value's format)."""
    return tuple((text, name, form or "") for text, name, form, _ in Formatter().parse(template))


class Language:
    """Puts messages into words. This one speaks English; `app.words` gives it catalogues."""

    code = "en"

    def translated(self, template: str, context: str = "") -> str:
        """The template in this language, with its values not yet filled in."""
        return template

    def translated_plural(self, singular: str, plural: str, count: int) -> str:
        """The template in this language that suits `count`."""
        return singular if count == 1 else plural

    def tr(self, template: str, /, **values: object) -> str:
        """A message in this language."""
        return self._filled(self.translated(template), values)

    def tr_n(self, singular: str, plural: str, count: int, /, **values: object) -> str:
        """A message whose words depend on `count`, which the templates can show as `{count}`."""
        return self._filled(self.translated_plural(singular, plural, count), {"count": count, **values})

    def tr_in(self, context: str, template: str, /, **values: object) -> str:
        """A message whose English has several meanings. `context` tells the translator which."""
        return self._filled(self.translated(template, context), values)

    def say(self, text: str) -> str:
        """A `Message` in this language. Any other text, such as a user's, stays as it is."""
        return text.said_in(self) if isinstance(text, Message) else text

    def written(self, value: object, form: str = "") -> str:
        """One value as a message would show it."""
        if isinstance(value, str):
            return format(self.say(value), form)
        if isinstance(value, Real):
            return _english_number(value, form).translate(self._number_marks)
        if isinstance(value, date):
            return self._date(value, form)
        if isinstance(value, list | tuple):
            return self._list([self.written(each) for each in value], form)
        return format(value, form)

    @cached_property
    def own_name(self) -> str:
        """What this language calls itself."""
        return self.tr_in("the name of this catalogue's language, in that language", "English")

    @cached_property
    def decimal_mark(self) -> str:
        """The point or comma before a number's decimals."""
        return self.tr_in("decimal mark", ".")

    @cached_property
    def _number_marks(self) -> dict[int, str]:
        return {ord("."): self.decimal_mark, ord(","): self.tr_in("thousands mark", ",")}

    def _filled(self, template: str, values: Values) -> str:
        if not values:
            return template
        return "".join(
            text if name is None else text + self.written(values[name], form)
            for text, name, form in template_pieces(template)
        )

    def _date(self, day: date, form: str) -> str:
        weekday = self.tr_in("weekdays", "Mon Tue Wed Thu Fri Sat Sun").split()[day.weekday()]
        month = self.tr_in("months", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()[day.month - 1]
        if form == "year":
            return self.tr("{weekday} {day} {month} {year:d}", weekday=weekday, day=day.day, month=month, year=day.year)
        return self.tr("{weekday} {day} {month}", weekday=weekday, day=day.day, month=month)

    def _list(self, items: Sequence[str], form: str) -> str:
        if form == "sentences":
            return self.tr_in("between sentences", "{first} {second}", first="", second="").join(filter(None, items))
        comma = self.tr_in("between the items of a list", ", ")
        if not form or len(items) < 2:
            return comma.join(items)
        if form == "or":
            return self.tr("{others} or {last}", others=comma.join(items[:-1]), last=items[-1])
        return self.tr("{others} and {last}", others=comma.join(items[:-1]), last=items[-1])


def _english_number(value: Real, form: str) -> str:
    if form:
        return format(value, form)
    if isinstance(value, Integral):
        return f"{int(value):,}"
    return f"{float(value):,.3f}".rstrip("0").rstrip(".")


ENGLISH = Language()


class Message(str):
    """English text that `Language.say` can say again in another language. Joining or slicing it loses that."""

    template: str
    values: Values
    plural: str
    context: str

    def __new__(cls, template: str, values: Values, plural: str = "", context: str = "") -> Self:
        message = super().__new__(cls, _said(ENGLISH, template, values, plural, context))
        message.template, message.values, message.plural, message.context = template, values, plural, context
        return message

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.template, self.values, self.plural, self.context

    def said_in(self, language: Language) -> str:
        """This message as plain text in that language."""
        if language is ENGLISH:
            return str(self)
        return _said(language, self.template, self.values, self.plural, self.context)


def _said(language: Language, template: str, values: Values, plural: str, context: str) -> str:
    if plural:
        count = values["count"]
        assert isinstance(count, Integral)
        return language.tr_n(template, plural, int(count), **values)
    return language.tr_in(context, template, **values)


def msg(template: str, /, **values: object) -> Message:
    """A message to be put into words later: an error's place or cause, a reason, or a label in a table of constants."""
    return Message(template, values)


def msg_template(template: str, /) -> str:
    """Marks a template in a table of constants for the catalogues. `Message(template, values)` fills it later."""
    return template


def msg_n(singular: str, plural: str, count: int, /, **values: object) -> Message:
    """As `msg`, for words that depend on `count`, which the templates can show as `{count}`."""
    return Message(singular, {"count": count, **values}, plural=plural)


def msg_in(context: str, template: str, /, **values: object) -> Message:
    """As `msg`, for English with several meanings. `context` tells the translator which."""
    return Message(template, values, context=context)


def sentences(*parts: str) -> Message:
    """Whole sentences, one after another, as one message. Empty ones are left out."""
    return Message("{parts:sentences}", {"parts": parts})
