"""The titles and units of a part list, and of the columns of a sequence that its rules look at."""

import re

from app.tables.basics.source import Role
from app.tables.vocabulary.titles import role_of, split_unit, words
from solver.model.checks import name_key

# Within a role, a title that comes earlier wins over a later one.
_TITLES = {
    Role.STATION: "station, point of use, pou, use point, workstation, work station, station name, station id, "
    "station no, line station, fitting point, arbeitsplatz, verbauort, einbauort, bedarfsort, pvb, "
    "produktionsversorgungsbereich, supply area, work center, work centre, poste, 工位, 工位名称, takt",
    Role.PART: "part number, part no, part nr, part #, partnumber, part id, pn, p n, teilenummer, teile nr, "
    "sachnummer, materialnummer, material number, material no, material nr, matnr, item number, item no, "
    "artikelnummer, sku, part, component, "
    "komponente, material, teil, artikel, référence, 零件号, 物料号, 零件, 物料, item",
    Role.DESCRIPTION: "description, part description, part name, material description, materialkurztext, kurztext, "
    "objektkurztext, bezeichnung, benennung, désignation, 零件名称, 描述, name",
    Role.FAMILY: "family, part family, parts family, variant family, teilefamilie, familie, famille, 零件族",
    Role.RULE: "rule, usage rule, option rule, applies to, applicability, condition, usage condition, used on, "
    "beziehungswissen, auswahlbedingung, coderegel, code rule, regel, teilegültigkeit, pr nummern, pr nr, "
    "option code, option codes, options, option, 规则, 适用车型, models, model, modell, variant, variante",
    Role.QUANTITY: "qty per vehicle, quantity per vehicle, qty per car, quantity per car, qty per veh, qty per unit, "
    "parts per vehicle, pieces per vehicle, pcs per vehicle, usage per vehicle, menge pro fahrzeug, menge je fahrzeug, "
    "stück pro fahrzeug, verbaumenge, komponentenmenge, 单车用量, "
    "quantity, qty, menge, anzahl, quantité, 数量, 用量, usage",
    Role.PACK: "pack, pack size, pack qty, pack quantity, standard pack, std pack, snp, parts per container, "
    "pieces per container, pcs per container, qty per container, quantity per container, container qty, "
    "container quantity, parts per box, pieces per box, pcs per box, qty per box, quantity per box, box qty, "
    "box quantity, füllmenge, behältermenge, behälterinhalt, menge pro behälter, menge je behälter, "
    "stück pro behälter, teile pro behälter, packmenge, vpe, 包装数量, 装箱数",
    Role.BIN: "containers at line, containers at the line, containers lineside, boxes at line, boxes at the line, "
    "bin size, bin capacity, bin, bins, anzahl behälter, behälteranzahl, behälter an der linie, behälter am band, "
    "anzahl kanbans, 线边箱数, 料箱容量",
    Role.CONTAINER: "container, container type, box type, packaging, behältertyp, behälter, ladungsträger, packmittel, "
    "emballage, 包装, 容器, box",
    Role.LOCATION: "location, supermarket location, storage location, storage bin, bin location, pick location, "
    "lagerplatz, lagerort, emplacement, 库位",
    Role.SIZE: "size, cart space, space, slots, volume, volumen, größe, 体积",
    Role.LENGTH: "l, length, container length, box length, länge, 长",
    Role.WIDTH: "w, width, container width, box width, b, breite, 宽",
    Role.HEIGHT: "h, height, container height, box height, höhe, 高",
    Role.DIMENSIONS: "l x w x h, lxwxh, l × w × h, l w h, l x b x h, lxbxh, dimensions, container dimensions, "
    "abmessungen, maße, 尺寸",
    Role.WEIGHT: "weight, part weight, piece weight, unit weight, weight per piece, weight per part, net weight, "
    "gewicht, stückgewicht, teilegewicht, nettogewicht, poids, 重量",
    Role.PICK: "pick, pick time, picking, picking time, pickzeit, greifzeit, kommissionierzeit",
    Role.WORKERS: "workers, worker, worker type, worker types, carried by",
    Role.LEFT_OUT: "left out, leave out, exclude, excluded, ignore, skip, fed by others, out of scope, "
    "ausgeschlossen, fremdversorgt",
}
_RANKED = {
    name_key(title): (role, rank) for role, listed in _TITLES.items() for rank, title in enumerate(listed.split(", "))
}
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
    Role.RULE: "rule|regel|option|applies|condition|bedingung|gültig|variant|model",
    Role.QUANTITY: "qty|quantity|menge|per veh|per car|usage",
    Role.PACK: "pack(?!ag)|per (container|box|bin|klt|tote)|pro behälter",
    Role.WEIGHT: "weight|gewicht",
    Role.LEFT_OUT: "fed by|supplied by|scope|active|obsolete|include",
}
_OPTIONS = re.compile(
    r"((options?|features?|equipment|sa|pr|sales|rpo)( ?(codes?|list|nr|nummern|numbers))?|codes|rpos|optionen"
    r"|(sonder)?ausstattung(en)?|选装|配置)( ?\d+)?"
)
EVERYONE = words("all, *, any, alle")


def stem_and_unit(title: str) -> tuple[str, str]:
    """A title's words and its unit: "Weight (g/pc)", "weight_g" and "Weight in g" are all a weight in grams."""
    stem, unit = split_unit(title)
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
    return _RANKED.get(stem)


def hinted_role(title: str) -> Role | None:
    """What an unknown title sounds like."""
    key = name_key(title).replace("/", " per ")
    return next((role for role, hint in reversed(_HINTS.items()) if re.search(hint, " ".join(key.split()))), None)


def names_options(title: str) -> bool:
    """Whether a sequence's title says that its column lists option codes."""
    return bool(_OPTIONS.fullmatch(split_unit(title)[0]))


def is_known_title(title: str) -> bool:
    """Whether a text is a title that the import knows. Single letters are too likely to be data."""
    return role_of(title) is not None or (len(title) > 1 and ranked_role(title) is not None)
