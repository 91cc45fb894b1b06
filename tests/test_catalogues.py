"""Each language that ships is complete, up to date, and can be drawn on a computer with no font for it."""

import ast
import re
from importlib.resources import files

import polib
import pytest
from PySide6.QtGui import QRawFont

from app.words.catalogues import language_named, value_fields
from tests.lines import ROOT
from tests.pseudo_language import source_messages
from tests.test_source import FILES, TEMPLATES, TEXT_LAYER, message_calls, name_of

CODES = sorted(path.stem for path in (ROOT / "resources/languages").glob("*.po"))
ARGPARSE_VALUE = re.compile(r"%(?:\(\w+\))?[sr]\b")


def entries_of(code):
    return polib.pofile(str(ROOT / f"resources/languages/{code}.po"))


def forms_of(entry):
    return list(entry.msgstr_plural.values()) if entry.msgid_plural else [entry.msgstr]


def values_in(template):
    try:
        return value_fields(template) | set(ARGPARSE_VALUE.findall(template))
    except ValueError:
        return set()


def test_chinese_and_german_ship():
    assert [language_named(code).own_name for code in ("de", "zh")] == ["Deutsch", "简体中文"]


def test_extraction_finds_every_message():
    extracted = {x.id[0] if x.pluralizable else x.id for x in source_messages()}
    written = {
        call.args[TEMPLATES[name_of(call)][0]].value
        for file in FILES
        if file not in TEXT_LAYER
        for call in message_calls(ast.parse((ROOT / file).read_text(encoding="utf-8")))
    }
    assert written - extracted - {""} == set()


@pytest.mark.parametrize("code", CODES)
def test_no_message_is_missing_or_stale(code):
    """After a change to a message: python packaging/catalogues.py, and translate what is then empty."""
    in_source = {(x.context, *(x.id if x.pluralizable else (x.id, ""))) for x in source_messages()}
    translated = {(x.msgctxt, x.msgid, x.msgid_plural) for x in entries_of(code).translated_entries()}
    assert in_source - translated == set(), "missing"
    assert translated - in_source == set(), "stale"


@pytest.mark.parametrize("code", CODES)
def test_translations_keep_every_value(code):
    lacking = [x.msgid for x in entries_of(code) if values_in(x.msgid_plural or x.msgid) - values_in(forms_of(x)[-1])]
    assert lacking == []


@pytest.mark.parametrize("code", CODES)
def test_the_bundled_font_has_every_letter(code, qapp):
    font = QRawFont((files("resources") / "fonts" / "fallback.ttf").read_bytes(), 12)
    entries = entries_of(code)
    used = set("".join(form for entry in entries for form in forms_of(entry)))
    used |= set((ROOT / f"docs/guide.{code}.md").read_text(encoding="utf-8"))
    english = set("".join(x.msgid for x in entries) + (ROOT / "docs/guide.md").read_text(encoding="utf-8"))
    assert [letter for letter in used - english if not font.supportsCharacter(ord(letter))] == []
