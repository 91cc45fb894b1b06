"""Programs written for the last release keep working."""

import json

import pytest

from tests.interface import interface
from tests.lines import ROOT

RELEASED = json.loads((ROOT / "tests/samples/released-interface.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def now():
    return interface()


def broken_calls(before, after):
    """The arguments for which some call that worked no longer does."""
    named = {argument.strip("*="): argument for argument in after}
    for place, argument in enumerate(before):
        successor = named.pop(argument.strip("*="), None)
        has_moved = not argument.startswith("*") and (after[place : place + 1] != [successor] or "*" in successor)
        if successor is None or has_moved or (argument.endswith("=") and not successor.endswith("=")):
            yield argument
    yield from (argument for argument in named.values() if not argument.endswith("="))


@pytest.mark.parametrize("after", ["a", "b= a", "a b", "a *b=", "a c= b=", "a b= c"])
def test_a_break_is_noticed(after):
    assert list(broken_calls(["a", "b="], after.split()))


@pytest.mark.parametrize("name", RELEASED["names"])
def test_python_names(now, name):
    before, after = RELEASED["names"][name], now["names"][name]
    assert list(broken_calls(before["arguments"].split(), after["arguments"].split())) == []
    assert set(before["attributes"].split()) - set(after["attributes"].split()) == set()


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_flags(now, command):
    assert set(RELEASED["commands"][command].split()) - set(now["commands"][command].split()) == set()
