"""Brings the language catalogues up to date with the messages in the source.

python packaging/catalogues.py [CODE ...]    updates every catalogue, and starts one for each new CODE
"""

import ast
import re
import sys
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
LANGUAGES = ROOT / "resources" / "languages"
# Babel fills these with made-up names and addresses, or with a time that changes at every run.
_PLACEHOLDER_HEADERS = re.compile(
    rb'^"(Project-Id-Version|Report-Msgid-Bugs-To|PO\S+-Date|Last-Translator|Language-Team|Generated-By):.*\n', re.M
)
# For each function that takes a template: what its first arguments are.
_FUNCTIONS = {
    "tr": ["singular"],
    "msg": ["singular"],
    "msg_template": ["singular"],
    "tr_n": ["singular", "plural"],
    "msg_n": ["singular", "plural"],
    "tr_in": ["context", "singular"],
    "msg_in": ["context", "singular"],
}


def _messages_in(path: Path) -> Iterator[dict[str, str]]:
    """Babel's own reader passes over a message that is a value of another, so this one reads the syntax tree."""
    calls = [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = call.func.attr if isinstance(call.func, ast.Attribute) else getattr(call.func, "id", "")
        roles = _FUNCTIONS.get(name, [])
        texts = [str(each.value) for each in call.args[: len(roles)] if isinstance(each, ast.Constant)]
        if roles and len(texts) == len(roles):
            yield dict(zip(roles, texts, strict=True))


def extracted() -> Catalog:
    """Every message in the source, with the files that use it."""
    catalogue = Catalog(project="Linefeed", fuzzy=False)
    for path in sorted([*(ROOT / "app").rglob("*.py"), *(ROOT / "solver").rglob("*.py")], key=Path.as_posix):
        place = [(path.relative_to(ROOT).as_posix(), 0)]
        for texts in _messages_in(path):
            template = (texts["singular"], texts["plural"]) if "plural" in texts else texts["singular"]
            catalogue.add(template, locations=place, context=texts.get("context"))
    return catalogue


def update(code: str, messages: Catalog) -> None:
    """Adds new messages to one language's catalogue, and drops those that are gone."""
    path = LANGUAGES / f"{code}.po"
    catalogue = Catalog(locale=code, project="Linefeed", header_comment="", fuzzy=False)
    if path.exists():
        with path.open("rb") as file:
            catalogue = read_po(file)
    catalogue.update(messages, no_fuzzy_matching=True, update_creation_date=False)
    content = BytesIO()
    write_po(content, catalogue, width=120, ignore_obsolete=True, include_lineno=False)
    path.write_bytes(_PLACEHOLDER_HEADERS.sub(b"", content.getvalue()))


if __name__ == "__main__":
    in_source = extracted()
    for each in sorted({*sys.argv[1:], *(path.stem for path in LANGUAGES.glob("*.po"))}):
        update(each, in_source)
