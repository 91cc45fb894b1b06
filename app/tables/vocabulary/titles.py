"""The words by which headers, sheets, totals, marks and units are recognised."""

import re
from functools import lru_cache

from app.project.sheets.column_titles import DISTANCE_UNITS, LITRES, PARTS, SPACE
from app.tables.basics.source import PART_ROLES, STATION_ROLES, Role, TableKind
from app.tables.formats.book import Cell
from app.tables.vocabulary.cells import rough_number
from app.words import msg
from app.words.recognising import Labels, translations_of
from solver.model.checks import name_key
from solver.model.columns import Column

_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_SUBTOTAL = re.compile(r"^(sub ?total|zwischensumme|sous total)\b|. (sub)?total$|小计")
_PLACE = "(?:pos|position|coord|coordinate|koordinate|坐标)?"
_AXIS = re.compile(f"{_PLACE} ?([xy]) ?{_PLACE}")
_NUMBERED = re.compile(r"(?:cycle|takt|zyklus|period|step|周期|c|t)? ?(\d+)")


def words(listed: str) -> frozenset[str]:
    """A set of words, from a list of them with commas."""
    return frozenset(listed.split(", "))


def titles_of(column: Column) -> list[str]:
    """The titles that a declared column is known by without a catalogue, with the surest first."""
    return [name_key(title) for title in (*column.known_as.split(", "), column.title) if title]


def _plain(title: str) -> str:
    return " ".join(re.sub(r"[_\-.:*]", " ", name_key(title)).split())


# What Linefeed's own workbooks and templates call their sheets and their undeclared columns.
SHEET_NAMES = {
    TableKind.DEMAND: msg("Demand"),
    TableKind.SEQUENCE: msg("Sequence"),
    TableKind.STATIONS: msg("Stations"),
    TableKind.USAGE: msg("Usage"),
    TableKind.PARTS: msg("Parts"),
}
OWN_TITLES = {Role.CYCLE: msg("Cycle"), Role.VEHICLE: msg("Vehicle"), Role.MODEL: msg("Model")}
PLACE_TITLE, OPTIONS_TITLE = msg("No."), msg("Options")
_KINDS_BY_NAME = Labels(((name, kind) for kind, name in SHEET_NAMES.items()), _plain)
_ROLES_BY_TITLE = Labels(
    [*((x.title, role) for role, x in STATION_ROLES.items()), *((x, role) for role, x in OWN_TITLES.items())], _plain
)
_DECLARED_UNITS = [x.unit for x in (*PART_ROLES.values(), *STATION_ROLES.values()) if isinstance(x.unit, str)]
_ENGLISH_UNITS = Labels(
    ((unit, _plain(unit)) for unit in (*DISTANCE_UNITS.values(), LITRES, SPACE, PARTS, *_DECLARED_UNITS)), _plain
)

_TITLES = {role: frozenset(titles_of(column)) for role, column in STATION_ROLES.items()} | {
    Role.CYCLE: words("cycle, cycles, cycle no, cycle nr, cycle number, takt, zyklus, period, 周期, 节拍"),
    Role.QUANTITY: words(
        "quantity, qty, demand, parts, amount, count, usage, menge, bedarf, quantité, 数量, 需求, 需求量, "
        "stückzahl, losgröße, 台数, 计划数量"
    ),
    Role.VEHICLE: words(
        "vehicle, vehicle id, vehicle no, vehicle number, ident, id, vin, car, car id, order, order no, order number, "
        "serial, serial no, serial number, body no, fahrzeug, 车辆, 车号, 车辆编号, "
        "生产订单号, 车身号, vin码, 订单号, kennnummer, produktionsnummer, fahrgestellnummer, auftrag, auftragsnummer"
    ),
    Role.MODEL: words(
        "model, models, model name, model code, variant, type, modell, variante, modèle, 车型, 型号, "
        "生产车型, 车型代码, baumuster"
    ),
    Role.WALK_M: words("distance, walk distance, walking distance, abstand, 距离"),
}
_SECONDS = words("s, sec, secs, second, seconds, sekunden, 秒")
_METRES = words("m, metre, metres, meter, meters, 米")
_OTHER_MEASURES = words("min, minutes, ms, h, ft, feet, yd, cm, mm, km")
_PIECES = words("pcs, pc, pce, piece, pieces, part, parts, unit, units, ea, each, x, st, stk, stück, pièces, 件, 个")
_UNITS = (
    _SECONDS
    | _METRES
    | _OTHER_MEASURES
    | (_PIECES - {"x", "part"})
    | words("cycles, text, no, kg, g, lb, l, litres, boxes")
)
_MARKS = dict.fromkeys(words("x, y, yes, true, ja, wahr, oui, vrai, sí, si, sim, 是, ✓, ✔, √, ☑, ●, ○, •, ■"), 1)
_MARKS |= dict.fromkeys(words("n, no, false, nein, falsch, non, faux, não, 否, ☐"), 0)
_COUNT = re.compile(r"(\d[\d.,]*)(\s*)([^\W\d_]{1,12})\.?")
_DATES = words("date, day, build date, production date, datum, tag, 日期, 计划日期")
_TOTALS = words("total, totals, grand total, sum, σ, summe, gesamt, gesamtergebnis, somme, total général, 合计, 总计")
_COUNTERS = words(
    "no, nr, number, #, t, n, index, row, seq, sequence, seqrank, rank, pos, position, 序号, "
    "每日顺序, 顺序, 顺序号, sequenznummer, sequenz, lfd"
)
_REMARK_TITLES = words(
    "date, time, day, hour, week, average, avg, mean, "
    "comment, comments, note, notes, remark, remarks, description, color, colour, paint color, 备注"
)
_SHEETS = {
    TableKind.DEMAND: words("demand, bedarf, 需求"),
    TableKind.SEQUENCE: words("sequence, vehicles, build, 序列"),
    TableKind.STATIONS: words("stations, station, 工位"),
    TableKind.USAGE: words("usage, 用量"),
    TableKind.PARTS: words("pfep, parts, part, partlist, bom, stückliste, teileliste, 零件清单"),
}


def spellings_of(title: str) -> set[str]:
    """The keys by which one of Linefeed's own titles is known again, whatever language wrote it."""
    return set(map(name_key, (title, *translations_of(title))))


def split_unit(title: str) -> tuple[str, str]:
    """A title's words and its unit: "Walk (m)", "walk_m" and "Walk in metres" are all a walk."""
    plain = _plain(title)
    if bracketed := _BRACKETS.search(plain):
        unit = bracketed[1].strip()
        return " ".join(_BRACKETS.sub(" ", plain).split()), _ENGLISH_UNITS.meaning_of(unit) or unit
    stem, _, last = plain.replace("/", " ").rpartition(" ")
    return (stem.removesuffix(" in"), last) if stem and last in _SECONDS | _METRES | _OTHER_MEASURES else (plain, "")


def role_of(title: str) -> Role | None:
    """What a title says that its column holds, outside a part list."""
    stem, unit = split_unit(title)
    role = _ROLES_BY_TITLE.meaning_of(stem) or next((role for role, titles in _TITLES.items() if stem in titles), None)
    if role in (Role.WALK_S, Role.WALK_M) and unit in _SECONDS | _METRES:
        return Role.WALK_S if unit in _SECONDS else Role.WALK_M
    return role


def axis_of(title: str) -> Role | None:
    """The axis that a title names. Outside a station list, X may well be a station or a model."""
    match = _AXIS.fullmatch(split_unit(title)[0])
    return Role(match[1]) if match else None


def has_foreign_unit(title: str) -> bool:
    """Whether a title's unit is a time or a length other than seconds and metres."""
    return split_unit(title)[1] in _OTHER_MEASURES


def is_unit(text: str) -> bool:
    """Whether a text is just a unit, such as (s)."""
    return _plain(text).strip("()[] ") in _UNITS | {"", "#"}


def is_total(text: str) -> bool:
    """Whether a text is a word for a total."""
    return split_unit(text)[0] in _TOTALS


@lru_cache(maxsize=8192)
def is_subtotal(text: str) -> bool:
    """Whether a text labels a subtotal, as "Trim Total" and "Subtotal trim" do."""
    return bool(_SUBTOTAL.search(_plain(text)))


def says_total(text: str) -> bool:
    """Whether a text labels a total, also with more to it, as in "Total: 400 vehicles"."""
    return is_total(text) or is_subtotal(text) or _plain(text).partition(" ")[0] in _TOTALS


def stands_for_a_number(text: str) -> bool:
    """Whether a text is an error code, whose column must be mended rather than skipped."""
    return text.startswith("#") or _plain(text) in words("n/a, na, nan")


def mark_value(text: str) -> int | None:
    """1 for a tick or a yes, and 0 for a no."""
    return _MARKS.get(name_key(text))


def is_piece(unit: str) -> bool:
    """Whether a unit is a word for pieces."""
    return name_key(unit) in _PIECES


def is_unit_of(role: Role, unit: str) -> bool:
    """Whether a unit is the one in which columns of this role count."""
    return name_key(unit) in {Role.BIN: _PIECES, Role.WALK_S: _SECONDS, Role.WALK_M: _METRES}.get(role, ())


def split_count(text: str) -> tuple[str, str] | None:
    """The number and the unit of "2 pcs". A code such as 4WD has neither."""
    match = _COUNT.fullmatch(text)
    return (match[1], match[3]) if match and (match[2] or is_piece(match[3]) or not match[3].isascii()) else None


@lru_cache(maxsize=4096)
def rough_quantity(cell: Cell) -> float | None:
    """As `rough_number`, with marks and units too."""
    if (number := rough_number(cell)) is not None or not isinstance(cell, str):
        return number
    return rough_number(split[0]) if (split := split_count(cell)) else mark_value(cell)


def mentions_quantity(title: str) -> bool:
    """Whether a title has a word for a quantity in it, as "Order Qty" and "Auftragsmenge" do."""
    return any(word.endswith(tuple(_TITLES[Role.QUANTITY] - {"parts", "count"})) for word in _plain(title).split())


def is_date(title: str) -> bool:
    """Whether a title names the build date."""
    return _plain(title) in _DATES


def is_plain(title: str) -> bool:
    """Whether a title could name a station, a model or a cycle, since it has no other known meaning."""
    return not any(test(title) for test in (role_of, is_counter, is_remark_title, is_total))


def is_counter(title: str) -> bool:
    """Whether a title names a running number."""
    return re.sub(" (no|nr|number|#)$", "", _plain(title)) in _COUNTERS or name_key(title) in spellings_of(PLACE_TITLE)


def is_remark_title(title: str) -> bool:
    """Whether a title names something that is never a station, such as a comment or a time."""
    return _plain(title) in _REMARK_TITLES


def cycle_number(text: str) -> int | None:
    """The number in "7", "Cycle 7" or "t7"."""
    match = _NUMBERED.fullmatch(_plain(re.sub(r"[.,]0+$", "", text))) if len(text) < 20 else None
    return int(match[1]) if match and not text.startswith("-") else None


def kind_of_sheet(name: str) -> TableKind | None:
    """What a sheet's name says that it holds."""
    first_word = _plain(name).partition(" ")[0]
    own = _KINDS_BY_NAME.meaning_of(re.sub(r" \d+$", "", name))
    return own or next((kind for kind, names in _SHEETS.items() if first_word in names), None)
