"""Brings the language catalogues up to date with the messages in the source.

python packaging/catalogues.py [CODE ...]    updates every catalogue, and starts one for each new CODE
"""

import sys
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
LANGUAGES = ROOT / "resources" / "languages"
# For each function that takes a template: which arguments are the singular, the plural and the context.
_FUNCTIONS: dict[str, Any] = {
    "tr": (1,),
    "msg": (1,),
    "tr_n": (1, 2),
    "msg_n": (1, 2),
    "tr_in": ((1, "c"), 2),
    "msg_in": ((1, "c"), 2),
}


def extracted() -> Catalog:
    """Every message in the source, with the files that use it."""
    catalogue = Catalog(project="Linefeed", fuzzy=False)
    for path in sorted([*(ROOT / "app").rglob("*.py"), *(ROOT / "solver").rglob("*.py")]):
        place = [(path.relative_to(ROOT).as_posix(), 0)]
        found = extract_from_file("python", path, _FUNCTIONS, ["Translators:"], strip_comment_tags=True)
        for _, template, comments, context in found:
            catalogue.add(template, locations=place, auto_comments=comments, context=context)
    return catalogue


def update(code: str, messages: Catalog) -> None:
    """Adds new messages to one language's catalogue, and drops those that are gone."""
    path = LANGUAGES / f"{code}.po"
    catalogue = Catalog(locale=code, project="Linefeed", fuzzy=False)
    if path.exists():
        with path.open("rb") as file:
            catalogue = read_po(file)
    catalogue.update(messages, no_fuzzy_matching=True, update_creation_date=False)
    with path.open("wb") as file:
        write_po(file, catalogue, width=120, ignore_obsolete=True, include_lineno=False)


if __name__ == "__main__":
    in_source = extracted()
    for each in sorted({*sys.argv[1:], *(path.stem for path in LANGUAGES.glob("*.po"))}):
        update(each, in_source)
