"""Languages other than English. Each is a gettext catalogue, `CODE.po`, which is read as it stands."""

import os
import sys
from collections.abc import Sequence
from functools import cache
from gettext import GNUTranslations
from importlib.resources import files
from io import BytesIO
from pathlib import Path

from solver.model.checks import InputError, shown
from solver.model.messages import ENGLISH, Language, msg, template_pieces

FOLDER_VARIABLE = "LINEFEED_LANGUAGES"


class CatalogueLanguage(Language):
    """A language whose templates come from catalogues. The first that has a message wins, and English is last."""

    def __init__(self, code: str, catalogues: Sequence[Path]) -> None:
        self.code = code
        self._translations, *fallbacks = map(_read_catalogue, catalogues)
        for fallback in fallbacks:
            self._translations.add_fallback(fallback)

    def translated(self, template: str, context: str = "") -> str:
        """The catalogues' template for an English one."""
        if not template:
            return ""  # gettext keeps a catalogue's header under the empty text.
        return self._translations.pgettext(context, template) if context else self._translations.gettext(template)

    def translated_plural(self, singular: str, plural: str, count: int) -> str:
        """The catalogues' template for `count`, by the language's own rule for plurals."""
        return self._translations.ngettext(singular, plural, int(count))


def catalogue_folders() -> list[Path]:
    """Where catalogues lie: first a plant's own, with its corrections, and then those that ship with Linefeed."""
    folders = [Path(os.environ[FOLDER_VARIABLE])] if os.environ.get(FOLDER_VARIABLE) else []
    if getattr(sys, "frozen", False):
        folders.append(Path(sys.executable).with_name("languages"))
    return [*folders, Path(str(files("resources") / "languages"))]


def language_codes() -> list[str]:
    """The codes of all the languages there are, with English first."""
    codes = {path.stem for folder in catalogue_folders() for path in folder.glob("*.po")}
    return [ENGLISH.code, *sorted(codes - {ENGLISH.code})]


def language_named(code: str) -> Language:
    """The language with this code, such as "de". Raises InputError if there is none, or its catalogue is faulty."""
    codes = language_codes()
    if code not in codes:
        raise InputError(msg("language"), msg("must be {codes:or}, not {value}", codes=codes, value=shown(code)))
    paths = tuple(path for folder in catalogue_folders() if (path := folder / f"{code}.po").is_file())
    return _loaded(code, paths) if paths else ENGLISH


@cache
def _loaded(code: str, catalogues: tuple[Path, ...]) -> Language:
    return CatalogueLanguage(code, catalogues)


def value_fields(template: str) -> set[tuple[str, str]]:
    """The name and the format of each value that a template shows."""
    return {(name, form) for _, name, form in template_pieces(template) if name is not None}


def _read_catalogue(path: Path) -> GNUTranslations:
    import polib

    try:
        catalogue = polib.pofile(path.read_text(encoding="utf-8-sig") + "\n", encoding="utf-8")
    except (OSError, ValueError) as error:
        raise InputError(str(path), msg("is not a gettext catalogue in UTF-8: {cause}", cause=str(error))) from None
    for entry in catalogue.translated_entries():
        for translation in (entry.msgstr, *entry.msgstr_plural.values()):
            if not _fits(translation, entry.msgid + entry.msgid_plural):
                place = msg("{file}, line {line:d}", file=str(path), line=entry.linenum)
                raise InputError(place, msg("the names in braces must be those of the English text"))
    catalogue.metadata["Content-Type"] = "text/plain; charset=UTF-8"
    return GNUTranslations(BytesIO(catalogue.to_binary()))


def _fits(translation: str, english: str) -> bool:
    if "{" not in translation and "}" not in translation:
        return True
    try:
        known = value_fields(english)
    except ValueError:
        return True  # The English has a lone brace, so it is no template.
    try:
        return value_fields(translation) <= known
    except ValueError:
        return False
