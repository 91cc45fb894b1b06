"""Joins the rules that several cells give for one part."""

from app.tables.vocabulary.part_titles import EVERYONE
from solver.model.checks import name_key
from solver.model.rules import quoted


def all_of(*rules: str) -> str:
    """The rule that holds where all of these do."""
    limiting = [rule for rule in rules if rule and name_key(rule) not in EVERYONE]
    if len(limiting) < 2:
        return limiting[0] if limiting else rules[0]
    return " AND ".join(rule if quoted(rule) == rule else f"({rule.rstrip(';； ')})" for rule in limiting)
