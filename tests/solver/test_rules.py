"""The rule parser, against rules that are built as trees and spelled in every way."""

from itertools import product
from random import Random

import pytest

from solver import BuildSequence
from solver.model.rules import RuleError, parse_rule, rule_text

CODES = ["A", "B", "4WD", "tow bar", "AND"]
VEHICLES = [(codes, colour) for codes in product([0, 1], repeat=len(CODES)) for colour in ("red", "dark-blue", "grey")]
SEQUENCE = BuildSequence(
    [str(n) for n in range(len(VEHICLES))],
    ["A" if has[0] else "other" for has, _ in VEHICLES],
    [[code for code, on in zip(CODES[2:], has[2:], strict=True) if on] for has, _ in VEHICLES],
    {"Colour": [colour for _, colour in VEHICLES], "B": ["X" if has[1] else "" for has, _ in VEHICLES]},
)


def random_rule(dice, depth):
    """Its text, how tightly that binds, and what it says of each vehicle."""
    kind = dice.choice(["name", "column"] + ["not", "and", "or"] * depth)
    if kind == "name":
        index = dice.randrange(len(CODES))
        text = dice.choice([str.lower, str.upper])(CODES[index])
        return f'"{text}"' if index > 2 or dice.random() < 0.2 else text, 3, [bool(has[index]) for has, _ in VEHICLES]
    if kind == "column":
        some = dice.sample(["red", "dark-blue", "grey"], dice.randint(1, 2))
        text = f"colour IN ({', '.join(some)})" if len(some) > 1 else f"Colour = {some[0].upper()}"
        return text, 3, [colour in some for _, colour in VEHICLES]
    inner = [random_rule(dice, depth - 1) for _ in range(1 if kind == "not" else dice.randint(2, 3))]
    if kind == "not":
        text, tightness, truth = inner[0]
        return dice.choice(["NOT ", "!", "-"]) + (text if tightness >= 2 else f"({text})"), 2, [not x for x in truth]
    joint = dice.choice([" AND ", " and ", " & ", "+"] if kind == "and" else [" OR ", " or ", "|", "/", ", "])
    # Only words have an order that needs no brackets.
    least = 1 if joint.strip().lower() == "or" else 2
    text = joint.join(text if tightness >= least else f"({text})" for text, tightness, _ in inner)
    truth = list(map(all if kind == "and" else any, zip(*(each[2] for each in inner), strict=True)))
    return text, int(kind == "and"), truth


@pytest.mark.parametrize("seed", range(30))
def test_any_spelling_of_any_tree(seed):
    dice = Random(seed)
    for _ in range(20):
        text, _, truth = random_rule(dice, 3)
        for signs in ("", "and_first", "or_first"):
            assert SEQUENCE.matching(dice.choice(["{}", " +{};"]).format(text), signs).tolist() == truth, text
        assert SEQUENCE.matching(rule_text(parse_rule(text))).tolist() == truth


@pytest.mark.parametrize(
    ("rule", "signs", "meaning"),
    [
        *((rule, "", "ALL") for rule in ("", " all ", "*", ";")),
        ("A+B/C", "or_first", "A AND (B OR C)"),
        ("A+B/C", "and_first", "(A AND B) OR C"),
        ("-A-B/C -D", "and_first", "(NOT A AND NOT B) OR (C AND NOT D)"),
        ("T-ROC", "", '"T-ROC"'),
        ("not A and B or C", "", "(NOT A AND B) OR C"),
        ("Colour <> red", "", "NOT Colour = red"),
        ("'Paint color' not in (1, 'a''b')", "", """NOT "Paint color" IN (1, "a'b")"""),
    ],
)
def test_meanings(rule, signs, meaning):
    assert rule_text(parse_rule(rule, signs)) == meaning


@pytest.mark.parametrize(
    ("rule", "character", "words"),
    [
        ("A+B/C", 4, "(A AND B) OR C, or A AND (B OR C)"),
        ("A/B AND C", 2, "could mean"),
        ("A B", 3, "AND or OR belongs here"),
        ("A AND", 6, "the rule ends"),
        ("A & (B", 5, "never closed"),
        ("A)", 2, "')'"),
        ('A + "B', 5, "never closed"),
        ("Doors > 3", 7, "no meaning"),
        ("__import__('os')", 11, "'('"),
        ("(" * 500, 41, "limit of 40"),
        ("A|" * 3000, 4001, "limit of 4,000"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_error_points_at_the_character(rule, character, words):
    with pytest.raises(RuleError) as caught:
        parse_rule(rule)
    assert caught.value.place == f"character {character}" and words in caught.value.cause
