"""Rules for the source that no linter knows: how messages are written, and that public names are explained."""

import ast
import re

import pytest

from solver.model.messages import template_pieces
from tests.lines import ROOT

FILES = sorted(
    path.relative_to(ROOT).as_posix() for folder in ("app", "solver") for path in (ROOT / folder).rglob("*.py")
)
TEXT_LAYER = ("solver/model/messages.py", "app/words/speaking.py")
# For each function that takes templates: the places of those among its arguments.
TEMPLATES = {"tr": [0], "msg": [0], "msg_template": [0], "tr_n": [0, 1], "msg_n": [0, 1], "tr_in": [1], "msg_in": [1]}


def name_of(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", None)


def message_calls(node):
    return [x for x in ast.walk(node) if isinstance(x, ast.Call) and name_of(x) in TEMPLATES]


def template_faults(call):
    name = name_of(call)
    given = {keyword.arg for keyword in call.keywords} | ({"count"} if name.endswith("_n") else set())
    for place in TEMPLATES[name]:
        template = call.args[place]
        if not isinstance(template, ast.Constant):
            yield "the template is not a literal, so no catalogue has it"
        elif name != "msg_template" and (given or re.search(r"{\w*(:[^{}]*)?}", template.value)):
            wanted = {field for _, field, _ in template_pieces(template.value) if field is not None}
            if None not in given and wanted - given:
                yield f"no value is named {sorted(wanted - given)}"


def is_plain_english(node):
    pieces = node.values if isinstance(node, ast.JoinedStr) else [node]
    texts = [x.value for x in pieces if isinstance(x, ast.Constant) and isinstance(x.value, str)]
    return any(re.search(r"[A-Za-z]{2,} [A-Za-z]{2,}", text) for text in texts)


def calls_at_import(node):
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.FunctionDef | ast.Lambda):
            if isinstance(child, ast.Call):
                yield child
            yield from calls_at_import(child)


def message_faults(source):
    tree = ast.parse(source)
    for call in message_calls(tree):
        yield from ((call.lineno, fault) for fault in template_faults(call))
    for call in calls_at_import(tree):
        if name_of(call) in ("tr", "tr_n", "tr_in", "say"):
            yield call.lineno, "the language is not yet chosen on import: use msg"
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr) and message_calls(node):
            yield node.lineno, "a message inside an f-string is a fragment"
        if isinstance(node, ast.Call) and name_of(node) == "InputError" and any(map(is_plain_english, node.args)):
            yield node.lineno, "an error's place and cause need msg"


@pytest.mark.parametrize("file", [file for file in FILES if file not in TEXT_LAYER])
def test_messages_are_whole_templates_with_named_values(file):
    assert list(message_faults((ROOT / file).read_text(encoding="utf-8"))) == []


@pytest.mark.parametrize(
    "line",
    [
        'tr("Zone {0}").format(zone)',
        'tr("Zone {zone}", number=zone)',
        "tr(title)",
        "f\"{tr('Zone')} 1\"",
        'InputError("takt", f"must be over {least}")',
    ],
)
def test_the_rules_for_messages_can_fail(line):
    assert list(message_faults(f"def words():\n    return {line}"))


def unexplained(node):
    """Qt's own methods, with their capitals, are explained by Qt."""
    for child in node.body:
        is_class = isinstance(child, ast.ClassDef)
        if not (is_class or isinstance(child, ast.FunctionDef)) or child.name.startswith("_"):
            continue
        marks = " ".join(map(ast.unparse, child.decorator_list))
        is_exempt = "setter" in marks or "overload" in marks or not (is_class or child.name.islower())
        if not (ast.get_docstring(child) or is_exempt):
            yield child.name
        if is_class:
            yield from unexplained(child)


@pytest.mark.parametrize("file", FILES)
def test_public_names_have_docstrings(file):
    assert list(unexplained(ast.parse((ROOT / file).read_text(encoding="utf-8")))) == []
