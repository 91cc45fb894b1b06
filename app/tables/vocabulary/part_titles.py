"""The titles and units of a part list, and of the columns of a sequence that its rules look at."""

import re

from app.tables.basics.source import PART_ROLES, Role
from app.tables.vocabulary.titles import OPTIONS_TITLE, role_of, spellings_of, split_unit, titles_of, words
from app.words.recognising import Labels
from solver.model.checks import name_key

# The columns that only give a size. Those of a part itself declare their own titles.
_SIZE_TITLES = {
    Role.LENGTH: "l, length, container length, box length, länge, 长",
    Role.WIDTH: "w, width, container width, box width, b, breite, 宽",
    Role.HEIGHT: "h, height, container height, box height, höhe, 高",
    Role.DIMENSIONS: "l x w x h, lxwxh, l × w × h, l w h, l x b x h, lxbxh, dimensions, container dimensions, "
    "abmessungen, maße, 尺寸",
}
_TITLES = {role: titles_of(column) for role, column in PART_ROLES.items()}
_TITLES |= {role: listed.split(", ") for role, listed in _SIZE_TITLES.items()}
# Within a role, a title that comes earlier wins over a later one.
_RANKED = {name_key(title): (role, listed.index(title)) for role, listed in _TITLES.items() for title in listed}
_ENGLISH_TITLES = Labels(
    ((x.title, name_key(x.title)) for x in PART_ROLES.values()), lambda title: split_unit(title)[0]
)
_KILOGRAMS = {"kg": 1, "g": 0.001, "gram": 0.001, "grams": 0.001, "lb": 0.45359237, "lbs": 0.45359237}
_DECIMETRES = {"mm": 0.01, "cm": 0.1, "dm": 1, "m": 10, "in": 0.254, "inch": 0.254, "inches": 0.254}
# What one of each unit comes to, in kilograms, seconds, litres or decimetres.
FACTORS: dict[Role, dict[str, float]] = {
    Role.WEIGHT: _KILOGRAMS,
    Role.PICK: {"s": 1, "sec": 1, "seconds": 1, "min": 60, "minutes": 60},
    Role.SIZE: {"m3": 1000, "cm3": 0.001, "dm3": 1, "l": 1, "litres": 1, "liters": 1, "slots": 1, "cart space": 1},
    **dict.fromkeys((Role.LENGTH, Role.WIDTH, Role.HEIGHT, Role.DIMENSIONS), _DECIMETRES),
}
_UNITS = {unit for factors in FACTORS.values() for unit in factors}
_PER_PIECE = re.compile(r" ?(/|per |pro |je ) ?(pc|pcs|piece|part|unit|ea|st|stk|stück)$")
_HINTS = {
    Role.RULE: "rule|regel(?!kreis)|option|applies|condition|bedingung|gültig|variant|model",
    Role.QUANTITY: "qty|quantity|menge|per veh|per car|usage",
    Role.PACK: "pack(?!ag)|per (container|box|bin|klt|tote)|pro behälter",
    Role.WEIGHT: "weight|gewicht",
    Role.LEFT_OUT: "fed by|supplied by|scope|active|obsolete|include",
}
_OPTIONS = re.compile(
    r"((options?|features?|equipment|sa|pr|sales|rpo)( ?(codes?|list|nr|nummern|numbers))?|codes|rpos|optionen"
    r"|(sonder)?ausstattung(en)?|(sa|pr|ausstattungs|options?) ?(code|nummer)|(选装|配置)(代码|码|项)?)( ?\d+)?"
)
EVERYONE = words("all, *, any, alle")


def stem_and_unit(title: str) -> tuple[str, str]:
    """A title's words and its unit: "Weight (g/pc)", "weight_g" and "Weight in g" are all a weight in grams."""
    stem, unit = split_unit(title)
    stem = stem.removeprefix("1 ")  # The textbook has "1 part weight".
    if unit and f"{stem} {unit}".replace("/", " ") in _RANKED:
        return f"{stem} {unit}".replace("/", " "), ""
    if not unit and (split := re.fullmatch(r"(.+?)(?: in)?[ /]+(\S+)", stem)) and split[2] in _UNITS:
        stem, unit = split[1], split[2]
    spelled = re.sub(" ?/ ?", " per ", stem)
    return spelled if spelled in _RANKED else stem.replace("/", " "), _PER_PIECE.sub("", unit)


def ranked_role(title: str) -> tuple[Role, int] | None:
    """What a part list's column holds, and how loosely its title says so."""
    stem, unit = stem_and_unit(title)
    if stem in ("qty", "quantity", "menge") and re.search("box|container|pack|behälter", unit):
        return Role.PACK, len(_RANKED)
    if stem in ("qty", "quantity", "menge", "usage") and re.search("day|daily|shift|week|year|hour|tag", unit):
        return None
    # A column's title in a catalogue wins over a word that plants use for another column.
    known, own = _RANKED.get(stem), _RANKED.get(_ENGLISH_TITLES.meaning_of(stem) or "")
    return own if own and not (known and known[0] is own[0]) else known


def hinted_role(title: str) -> Role | None:
    """What an unknown title sounds like."""
    key = name_key(title).replace("/", " per ")
    return next((role for role, hint in reversed(_HINTS.items()) if re.search(hint, " ".join(key.split()))), None)


def counts_cards(title: str) -> bool:
    """Whether the title of a Bin column says that it counts kanban cards."""
    return bool(re.search("kanban|card|karte|regelkreis|看板", name_key(title)))


def names_options(title: str) -> bool:
    """Whether a sequence's title says that its column lists option codes."""
    return bool(_OPTIONS.fullmatch(split_unit(title)[0])) or name_key(title) in spellings_of(OPTIONS_TITLE)


def is_known_title(title: str) -> bool:
    """Whether a text is a title that the import knows. Single letters are too likely to be data."""
    return role_of(title) is not None or (len(title) > 1 and ranked_role(title) is not None)
