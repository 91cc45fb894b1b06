"""Recognises a few labels, such as column titles, in every language there is a catalogue for."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Generic, TypeVar

from app.words.catalogues import FOLDER_VARIABLE, catalogue_folders
from solver.model.checks import name_key
from solver.model.messages import Message

Meaning = TypeVar("Meaning")

_QUOTED = r'(?:"(?:[^"\\\n]|\\.)*"\s*)+'
_ENTRY = re.compile(rf"^(?:msgctxt ({_QUOTED}))?msgid ({_QUOTED})msgstr ({_QUOTED})", re.MULTILINE)
_LONGEST_ENTRY = 300


class Labels(Generic[Meaning]):
    """What each of some labels means, whatever language it is written in. English wins where two are alike."""

    def __init__(self, meanings: Iterable[tuple[str, Meaning]], key: Callable[[str], str] = name_key) -> None:
        self._meanings, self._key = list(meanings), key
        self._by_folder: dict[str, dict[str, Meaning]] = {}

    def meaning_of(self, text: str) -> Meaning | None:
        """The meaning of the label that this text spells, or None."""
        own_folder = os.environ.get(FOLDER_VARIABLE, "")
        if own_folder not in self._by_folder:
            translated = [(each, meaning) for label, meaning in self._meanings for each in translations_of(label)]
            spellings = reversed(self._meanings + translated)
            self._by_folder[own_folder] = {self._key(label): meaning for label, meaning in spellings}
        return self._by_folder[own_folder].get(self._key(text))


def translations_of(label: str) -> list[str]:
    """A message with no values as each catalogue has it, a plant's corrected ones included."""
    if not isinstance(label, Message):
        return []
    catalogues = _catalogues(os.environ.get(FOLDER_VARIABLE, ""))
    return [text for catalogue in catalogues if (text := catalogue.get((label.context, label.template)))]


@cache
def _catalogues(own_folder: str) -> list[Mapping[tuple[str, str], str]]:
    return [dict(_labels_in(path)) for folder in catalogue_folders() for path in sorted(folder.glob("*.po"))]


def _labels_in(path: Path) -> Iterator[tuple[tuple[str, str], str]]:
    # Every import asks, and a scan is far quicker than loading each language. A faulty catalogue stops no import.
    with suppress(OSError, UnicodeError):
        for entry in _ENTRY.finditer(path.read_text(encoding="utf-8-sig")):
            if len(entry[0]) < _LONGEST_ENTRY and "{" not in entry[2]:
                context, english, translation = map(_unquoted, entry.groups(""))
                yield (context, english), translation


def _unquoted(lines: str) -> str:
    text = "".join(line.strip()[1:-1] for line in lines.splitlines())
    return text.replace("\\n", "\n").replace('\\"', '"').replace("\\\\", "\\")
