"""A made-up language that shows which text went through the catalogue: there, no plain Latin letter is left."""

import re
import runpy
import string
from functools import cache

import polib

from solver.model.messages import template_pieces
from tests.lines import ROOT

CODE = "qps"
_LOOKALIKES = str.maketrans(string.ascii_letters, "áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ")


def _disguised_words(text):
    """argparse's messages hold values such as %(name)s."""
    parts = re.split(r"(%(?:\(\w+\))?[sr])", text)
    return "".join(part if index % 2 else part.translate(_LOOKALIKES) for index, part in enumerate(parts))


def disguised(template):
    try:
        pieces = template_pieces(template)
    except ValueError:
        pieces = ()
    if all(name is None for _, name, _ in pieces):
        return _disguised_words(template)
    result = ""
    for text, name, form in pieces:
        result += text.translate(_LOOKALIKES).replace("{", "{{").replace("}", "}}")
        if name is not None:
            result += f"{{{name}:{form}}}" if form else f"{{{name}}}"
    return result


@cache
def source_messages():
    return [x for x in runpy.run_path(str(ROOT / "packaging/catalogues.py"))["extracted"]() if x.id]


def write_catalogue(folder):
    catalogue = polib.POFile()
    catalogue.metadata["Plural-Forms"] = "nplurals=2; plural=(n != 1);"
    for message in source_messages():
        if message.pluralizable:
            forms = dict(enumerate(map(disguised, message.id)))
            catalogue.append(polib.POEntry(msgid=message.id[0], msgid_plural=message.id[1], msgstr_plural=forms))
        else:
            catalogue.append(polib.POEntry(msgid=message.id, msgctxt=message.context, msgstr=disguised(message.id)))
    catalogue.save(str(folder / f"{CODE}.po"))
