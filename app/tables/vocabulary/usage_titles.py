"""The titles of a part list's daily usage and take rate, from which a day can be made up."""

import re

from app.tables.basics.source import Role
from app.tables.vocabulary.titles import spellings_of, split_unit
from app.words import msg
from solver.model.checks import name_key

USAGE_TITLES = {Role.DAILY_USAGE: msg("Daily usage"), Role.TAKE_RATE: msg("Take rate")}

_AMOUNT = "(usage|use|demand|consumption|requirement|qty|quantity|volume|pieces|pcs|parts|bedarf|verbrauch|menge|stück)"
_PIECES = "( (pcs|pieces|parts|units|ea|stk|stück|件|个)( per day| day| tag| 天| 日)?)?"
_PATTERNS = {
    Role.DAILY_USAGE: re.compile(
        rf"((average|avg|mean) )?(daily {_AMOUNT}( {_AMOUNT})?"
        rf"|{_AMOUNT}( {_AMOUNT})? (per |a |pro |je )?(day|daily|tag)"
        rf"|adu|tages(bedarf|verbrauch|menge)|(每日|日均|日)(用量|需求量?|消耗量?)){_PIECES}"
    ),
    Role.TAKE_RATE: re.compile(
        r"((option )?take ?rate|(fitment|installation|usage) rate|penetration( rate)?|(verbau|einbau)(rate|quote)"
        r"|(装配|装车|选装|配置)(率|比例))( (in )?(%|percent|prozent))?"
    ),
}


def usage_role(title: str) -> Role | None:
    """The role of a column whose title names a daily usage or a take rate."""
    words = " ".join(re.sub(r"[^\w%]|_", " ", name_key(title).replace("%", " % ")).split())
    stem, unit = split_unit(title)
    for role, pattern in _PATTERNS.items():
        if pattern.fullmatch(words) or (unit in ("", "%") and stem in spellings_of(USAGE_TITLES[role])):
            return role
    return None
