"""The words by which headers, sheets, totals, marks and units are recognised."""

import re
from functools import lru_cache

from app.tables.basics.source import Kind, Role
from app.tables.formats.book import Cell
from app.tables.vocabulary.cells import rough_number
from solver.model.checks import name_key

_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_SUBTOTAL = re.compile(r"^(sub ?total|zwischensumme|sous total)\b|. (sub)?total$|小计")
_PLACE = "(?:pos|position|coord|coordinate|koordinate|坐标)?"
_AXIS = re.compile(f"{_PLACE} ?([xy]) ?{_PLACE}")
_NUMBERED = re.compile(r"(?:cycle|takt|zyklus|period|step|周期|c|t)? ?(\d+)")


def words(listed: str) -> frozenset[str]:
    return frozenset(listed.split(", "))


_TITLES = {
    Role.STATION: words(
        "station, stations, name, station name, station id, workstation, work station, poste, 工位, 工位名称"
    ),
    Role.CYCLE: words("cycle, cycles, cycle no, cycle nr, cycle number, takt, zyklus, period, 周期, 节拍"),
    Role.QUANTITY: words(
        "quantity, qty, demand, parts, amount, count, usage, menge, bedarf, quantité, 数量, 需求, 需求量"
    ),
    Role.VEHICLE: words(
        "vehicle, vehicle id, vehicle no, vehicle number, ident, id, vin, car, car id, order, order no, order number, "
        "serial, serial no, serial number, body no, fahrzeug, 车辆, 车号, 车辆编号"
    ),
    Role.MODEL: words("model, models, model name, model code, variant, type, modell, variante, modèle, 车型, 型号"),
    Role.PART: words(
        "part, part no, part nr, part number, part name, material, item, sku, teil, teilenummer, 零件, 零件号, 物料"
    ),
    Role.BIN: words(
        "bin, bins, bin size, bin qty, bin quantity, parts per bin, "
        "bin capacity, capacity, behälter, 料箱, 料箱容量, 容量"
    ),
    Role.WALK_S: words("walk, walk time, walking time, travel time, gehzeit, 步行时间"),
    Role.WALK_M: words("distance, walk distance, walking distance, abstand, 距离"),
    Role.ASSUMED: words("walk is assumed"),
    Role.SECTION: words("new section, section break"),
    Role.SHIFT: words("shift, offset, shift cycles, cycle shift, cycle offset, offset cycles, versatz, 偏移"),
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
_MARKS = dict.fromkeys(words("x, y, yes, true, ja, wahr, oui, vrai, sí, si, sim, 是, ✓, ✔, √, ☑, ●, •, ■"), 1)
_MARKS |= dict.fromkeys(words("n, no, false, nein, falsch, non, faux, não, 否, ☐"), 0)
_COUNT = re.compile(r"(\d[\d.,]*)(\s*)([^\W\d_]{1,12})\.?")
_DATES = words("date, day, build date, production date, datum, tag, 日期")
_TOTALS = words("total, totals, grand total, sum, σ, summe, gesamt, gesamtergebnis, somme, total général, 合计, 总计")
_COUNTERS = words("no, nr, number, #, t, n, index, row, seq, sequence, seqrank, rank, pos, position, 序号")
_ASIDES = words(
    "date, time, day, hour, week, average, avg, mean, "
    "comment, comments, note, notes, remark, remarks, description, color, colour, paint color, 备注"
)
_SHEETS = {
    Kind.DEMAND: words("demand, bedarf, 需求"),
    Kind.SEQUENCE: words("sequence, vehicles, build, 序列"),
    Kind.STATIONS: words("stations, station, 工位"),
    Kind.USAGE: words("usage, 用量"),
    Kind.PARTS: words("pfep, parts, part, partlist, bom, stückliste, teileliste, 零件清单"),
}


def _plain(title: str) -> str:
    return " ".join(re.sub(r"[_\-.:*]", " ", name_key(title)).split())


def split_unit(title: str) -> tuple[str, str]:
    """ "Walk (m)", "walk_m" and "Walk in metres" are all a walk."""
    plain = _plain(title)
    if bracketed := _BRACKETS.search(plain):
        return " ".join(_BRACKETS.sub(" ", plain).split()), bracketed[1].strip()
    stem, _, last = plain.replace("/", " ").rpartition(" ")
    return (stem.removesuffix(" in"), last) if stem and last in _SECONDS | _METRES | _OTHER_MEASURES else (plain, "")


def role_of(title: str) -> Role | None:
    stem, unit = split_unit(title)
    role = next((role for role, titles in _TITLES.items() if stem in titles), None)
    if role in (Role.WALK_S, Role.WALK_M) and unit in _SECONDS | _METRES:
        return Role.WALK_S if unit in _SECONDS else Role.WALK_M
    return role


def axis_of(title: str) -> Role | None:
    """Not among the usual roles, since outside a station list X may well name a station or a model."""
    match = _AXIS.fullmatch(split_unit(title)[0])
    return Role(match[1]) if match else None


def has_foreign_unit(title: str) -> bool:
    return split_unit(title)[1] in _OTHER_MEASURES


def is_unit(text: str) -> bool:
    return _plain(text).strip("()[] ") in _UNITS | {"", "#"}


def is_total(text: str) -> bool:
    return split_unit(text)[0] in _TOTALS


@lru_cache(maxsize=8192)
def is_subtotal(text: str) -> bool:
    """As Excel and people label them: "Trim Total", "Subtotal trim"."""
    return bool(_SUBTOTAL.search(_plain(text)))


def says_total(text: str) -> bool:
    """Also with more to it, as in "Total: 400 vehicles"."""
    return is_total(text) or is_subtotal(text) or _plain(text).partition(" ")[0] in _TOTALS


def stands_for_a_number(text: str) -> bool:
    """An error code: its column is a station's, and must be mended rather than skipped."""
    return text.startswith("#") or _plain(text) in words("n/a, na, nan")


def mark_value(text: str) -> int | None:
    """1 for a tick or a yes, and 0 for a no."""
    return _MARKS.get(name_key(text))


def is_piece(unit: str) -> bool:
    return name_key(unit) in _PIECES


def is_unit_of(role: Role, unit: str) -> bool:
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
    """As "Order Qty" and "Auftragsmenge" do."""
    return any(word.endswith(tuple(_TITLES[Role.QUANTITY] - {"parts", "count"})) for word in _plain(title).split())


def is_date(title: str) -> bool:
    return _plain(title) in _DATES


def is_plain(title: str) -> bool:
    """Not a word that means something else than a station, a model or a cycle."""
    return not any(test(title) for test in (role_of, is_counter, is_aside, is_total))


def is_counter(title: str) -> bool:
    return re.sub(" (no|nr|number|#)$", "", _plain(title)) in _COUNTERS


def is_aside(title: str) -> bool:
    return _plain(title) in _ASIDES


def cycle_number(text: str) -> int | None:
    """From "7", "Cycle 7" or "t7"."""
    match = _NUMBERED.fullmatch(_plain(re.sub(r"[.,]0+$", "", text))) if len(text) < 20 else None
    return int(match[1]) if match and not text.startswith("-") else None


def kind_of_sheet(name: str) -> Kind | None:
    first_word = _plain(name).partition(" ")[0]
    return next((kind for kind, names in _SHEETS.items() if first_word in names), None)
