"""Columns of an ERP export that decide whether and how a row counts: their titles, and the words in their cells."""

import re
from enum import Enum, auto
from functools import lru_cache

from app.tables.vocabulary.titles import words
from solver.model.checks import name_key


class Meaning(Enum):
    """What a title sounds like."""

    HARMLESS = auto()
    VALID_FROM = auto()
    VALID_TO = auto()
    BASE_QUANTITY = auto()
    SHARE = auto()
    DEAD_FLAG = auto()  # A tick means that the row does not count.
    LIVE_FLAG = auto()  # A tick means that it does.
    SUBSTITUTE = auto()
    STATUS = auto()
    LEVEL = auto()
    UNIT = auto()
    LINE = auto()
    PARENT = auto()
    FACTOR = auto()
    START_TIME = auto()


# The first that fits counts.
_TITLES = {
    Meaning.VALID_TO: r"(valid|effective|eff|effectivity|gültig|gueltig|gült)\w* ?(to|until|till|thru|through|end|out"
    r"|bis)\b"
    r"|\b(to|end|out|stop|disable|inactive|obsolete|obsolescence|discontinue) ?date|^date (to|out|end)$|expir|^eop$"
    r"|phase ?out date|auslauf(datum|termin)|entfall(datum|termin)|end(e ?)?datum|gültigkeitsende|^(bis|to|until"
    r"|datub)$"
    r"|失效(日|时)|截止|结束日|终止日|有效期至|停用日|到期",
    Meaning.VALID_FROM: r"(valid|effective|eff|effectivity|gültig|gueltig|gült)\w* ?(from|since|start|in|date|ab|von)\b"
    r"|\b(from|start|in|begin) ?date|^date (from|in|start)$|^(sop|ab|from|von|datuv|effective)$"
    r"|einsatz(datum|termin)|(start|beginn?)datum|gültigkeitsbeginn|生效|开始日|起始日|启用日|有效期自",
    Meaning.LINE: r"^(?!bom |order |po )(\w+ )?(line|ligne|l[ií]nea|linha|plant|site|factory|usine|planta|shop|hall)"
    r"( (no|nr|id|code|name))?$|linie|^(montage)?band$|^(werks?|plnt|org|halle)$|产线|线别|线体|线号|装配线|工厂|车间",
    Meaning.HARMLESS: r"price|cost|preis|kosten|价|金额|成本|supplier|vendor|lieferant|供应商|lead ?time|revision"
    r"|\brev\b"
    r"|creat|chang|modif|updat|ordered|order (date|time|entry)|deliver|\bdue\b|angelegt|erstellt|geändert|änderung"
    r"|bestell|liefer"
    r"|创建|修改|更新|下单|交付|交货|critical|hazard|\besd\b|fragile|drawing|zeichnung|图号|\babc\b|currency|währung"
    r"|(weight|gewichts?|volume|volumen|length|dimension|size) ?(unit|uom|einheit)|(重量|体积|尺寸)单位|stock|bestand"
    r"|库存|(container|package|tare|gross) weight",
    Meaning.BASE_QUANTITY: r"^(base|basis|bom|header|parent|reference|ref) ?(qty|quantity)|basismenge|bezugsmenge"
    r"|^bmeng$"
    r"|^per$|^(per|for) (n|x|how many) |基数|底数|基本数量|基础数量|基准数量|分母",
    Meaning.SHARE: r"probabilit|usage (prob|%|percent|share)|wahrscheinlichkeit|einsatzw|^ewahr$|概率|使用比例|使用可能"
    r"|配额",
    Meaning.DEAD_FLAG: r"obsolete|delet|inactive|cancel|discontinued|disabled|lösch|storn|inaktiv|entfallen|删除|作废"
    r"|^(cxl|lvorm|loekz|del ?(ind|flag))$|ann?ul[aé]"
    r"|取消|停用|禁用|失效",
    Meaning.LIVE_FLAG: r"^(is )?(active|valid|enabled|in use|aktiv|gültig)\??$|^(是否)?(有效|启用)(标[志识记])?$",
    Meaning.SUBSTITUTE: r"priorit|rangfolge|优先"
    r"|\balt\b|alternat|substitut|replace|supersed|ersatz|ersetzt|ausweich|nachfolge|替代|替换|代用"
    r"|主 ?替|^alt ?(item|pos|group|grp)|^alp(os)?gr$|rempla|instead",
    Meaning.STATUS: r"^(ms|stat|sts|mstae|mmsta)$"
    r"|statu[st]|^(estado|stato|[eé]tat|stav|phase|maturity|disposition|阶段)$|\bstate\b|life ?cycle|phantom|dummy"
    r"|\bhold\b|block|sperr|zustand|freigabe|状态|虚拟|冻结",
    Meaning.LEVEL: r"^(bom |explosion |structure |indent )?(level|lvl|lev|lv|depth|niveau|nivel|ebene)( no| nr)?$"
    r"|stufe$|层级|级别|阶层|层次|阶次|^[层阶]$",
    Meaning.UNIT: r"\bu ?o ?m\b|unit of meas|^(\w+ )?units?$|^(me|bme|um|u m|un|bun|cun|meins)$|einheit$|单位$",
    Meaning.PARENT: r"parent|^(top|end|finished|header) |^(assembly|product|bom)( no| number)?$|baugruppe|kopfmaterial"
    r"|erzeugnis|父|母件|成品|整车|产品",
    Meaning.FACTOR: r"factor|faktor|multipl|coeffic|scrap|ausschuss|\brate\b|quote|anteil|share|percent|prozent|%|系数"
    r"|倍|率|比例",
    Meaning.START_TIME: r"start|plan|pass|launch|entry|build|sched|line ?on|^(date ?)?time( ?stamp)?$|auflage|einlauf"
    r"|beginn"
    r"|^(uhr)?zeit(punkt|stempel)?$|上线|过点|计划|开始|投入|^时间$",
}
_PATTERNS = {meaning: re.compile(pattern) for meaning, pattern in _TITLES.items()}
_DESPITE_HARMLESS = {
    Meaning.STATUS: re.compile(r"status|状态|^change (type|ind|indicator|code|flag)$|änderungs(art|kennz)|变更类型"),
    Meaning.UNIT: re.compile(r"^stock(ing)? (uom|unit)$|库存单位"),
}
# What describes a part or a vehicle, and never says whether it counts. Any other title may hide a status or a variant.
_DESCRIBES = re.compile(
    r"buyer|planner|owner|respons|contact|commodity|carrier|city|country|address|origin|transit|shipment|frequency"
    r"|packag|container|pallet|dunnage|returnable|storage|warehouse|location|\bdock\b|\baisle\b|\bshelf\b|\brack\b"
    r"|material (group|type)|\b(cards|colou?r|mrp|make.buy|side|tool|torque|photo|image|operator|operation|weight"
    r"|volume|hourly|name|user)\b"
    r"|einkäufer|disponent|warengruppe|lager|behälter|verpack|herkunft|gewicht|benennung|bezeichnung|descr"
    r"|采购|计划员|责任|负责|仓库|库位|包装|产地|重量|规格|材质|名称|描述|comment|note|remark|bemerk|kommentar|备注"
)
_OF_A_VEHICLE = re.compile(
    r"colou?r|paint|trim|grade|engine|motor|gear|transm|drive|steer|roof|interior|seat|wheel|batter|body|door|fuel"
    r"|market|country|destin|custom|dealer|shift|crew|model|series|variant|option|year|week|day|date|\blot\b|batch"
    r"|farbe|lack|polster|getriebe|lenk|antrieb|dach|räder|markt|land|kunde|händler|schicht|reihe|ausstatt|woche"
    r"|色|车型|配置|等级|内饰|天窗|电池|发动机|变速|驱动|轮|座椅|市场|客户|班|批"
)
_LIMITS_A_ROW = re.compile(
    r"\b(only|until|except|instead|alternative|substitute|replace[sd]|pulled|stopped|nur|außer|ersatz|ersetzt"
    r"|annulée?|an+ula[dt][oa])\b|仅|替代|撤单"
)
_DEAD = re.compile(
    r"\b(obsolete|deleted?|inactive|cancell?ed|canc|void|withdrawn|discontinued|superseded|expired|scrapped|invalid"
    r"|retired|removed|not used|do not use|phased out|storniert|storno|gelöscht|inaktiv|ungültig|entfallen|entfällt"
    r"|ausgelaufen|veraltet|gestrichen|annulliert)\b|作废|取消|删除|停用|失效|无效|废止|废弃|淘汰|禁用|撤销"
)
_STAND_INS = words("substitute, alternative, alternate, ersatz, ersatzteil, alternativ, 替代, 替代料, 替代件, 代用")
_LIVE = words(
    "active, released, rel, valid, current, approved, production, in production, series, ok, open, planned, firm, "
    "firmed, "
    "confirmed, scheduled, sequenced, started, in progress, completed, finished, built, new, normal, primary, main, "
    "standard, aktiv, freigegeben, frei, gültig, serie, geplant, eingeplant, fixiert, bestätigt, offen, gestartet, "
    "fertig, hauptteil, 有效, 正常, 启用, 生效, 量产, 发布, 已发布, 下达, 已下达, 计划, 已计划, 已排产, 已锁定, "
    "已确认, "
    "已上线, 生产中, 已完成, 已审核, 主料, 主件"
)
_UNSURE = re.compile(
    r"\b(on hold|hold|held|blocked|locked|suspended|postponed|draft|prototype|phase ?out|phantom|gesperrt"
    r"|zurückgestellt"
    r"|auslauf|entwurf)\b|冻结|暂停|挂起|虚拟|试制"
)
_WITHDRAWN = re.compile(
    r"\b(obsolete|do not use|discontinued|superseded|entfallen|entfällt|nicht verwenden|replaced by|ersetzt durch)\b"
    r"|作废|停用|被.*替代"
)
_FOR_SEVERAL = re.compile(
    r"(?:qty|quantity|usage|pcs|menge|stück|用量)\W*(?:per|for|pro|je|für|/|每) ?(\d+)(?!\d| ?[dhwtms])"
)
_PHANTOM = re.compile(r"\b(phantom|dummy(baugruppe)?)\b|虚拟")
_PIECE_UNITS = words(
    "ea, each, pc, pcs, pce, piece, pieces, nos, un, unit, st, stk, stck, stück, 件, 个, 只, 根, 片, 颗, 条, 块, 台, "
    "张, 支"
)
_BULK_UNITS = words(
    "g, gr, kg, mg, lb, oz, l, ltr, ml, cl, gal, m, mtr, lfm, cm, mm, ft, in, m2, cm2, qm, m3, cm3, ccm, gram, grams, "
    "gramm, "
    "litre, litres, liter, metre, metres, meter, 克, 千克, 公斤, 升, 毫升, 米, 厘米, 毫米, 平方米"
)
_GROUP_UNITS = words(
    "set, kit, pr, pair, paa, paar, satz, sz, dz, box, pak, pack, rol, roll, rolle, 套, 对, 副, 盒, 箱, 卷, 包"
)
_EMPTY_CARRIER = words(
    "empty, (empty), empty carrier, empty skid, empty hanger, gap, no vehicle, leer, leertakt, leerträger, "
    "leergehänge, "
    "leerfahrt, dummy, blank, no build, vide, vacío, 空挂, "
    "leerskid, lücke, 空, 空车, 空位, 空吊具, 空滑橇, 空台车"
)
_NAMES_A_LINE = re.compile(r"(line|linie|band|plant|werk) ?\w{1,2}|.{0,4}[\d一二三四a-z]号?线")
_ABSENT = words("0, -, –, —, /, none, n/a, na, null, without, ohne, kein, keine, 无, 没有, ×, ✗")
_QUANTITY_WORDS = re.compile(
    r"(?<![^\W_])(qty|quantity|usage|pcs|per|for|veh|vehicle|car|model|menge|anzahl|stück|stk|pro|je|für|fzg|fahrzeug"
    r"|modell|qté|quantité|cantidad|verbrauch|bedarf|qpv|bom|stückliste)"
    r"(?![^\W_])|单车|用量|数量|车型",
    re.IGNORECASE,
)


@lru_cache(maxsize=1024)
def meaning_of(title: str) -> Meaning | None:
    """What a column's title suggests, where it names none of the usual roles."""
    plain = " ".join(re.sub(r"[_\-.:*/()\[\]]", " ", name_key(title)).split())
    for meaning, pattern in _DESPITE_HARMLESS.items():
        if pattern.search(plain) and _PATTERNS[Meaning.HARMLESS].search(plain):
            return meaning
    return next((meaning for meaning, pattern in _PATTERNS.items() if pattern.search(plain)), None)


def only_describes(title: str, *, vehicles: bool = False) -> bool:
    """Whether a title names something that a part, or a vehicle, has whether or not it counts."""
    key = name_key(title)
    return bool(
        meaning_of(title) is Meaning.HARMLESS or _DESCRIBES.search(key) or (vehicles and _OF_A_VEHICLE.search(key))
    )


def limits_its_row(remark: str) -> bool:
    """Whether a remark casts doubt on its row, or says that it holds only at times, as "RHD only" does."""
    return casts_doubt(remark) or bool(_LIMITS_A_ROW.search(name_key(remark)))


def is_dead(text: str) -> bool:
    """Whether a status says for certain that its row does not count."""
    key = re.sub(r"^\w{1,2} ?[-:] ?|^\d+ |^已", "", name_key(text))  # Systems put a code in front.
    return bool(_DEAD.fullmatch(key)) or key in _STAND_INS


def is_live(text: str) -> bool:
    """Whether a status says for certain that its row counts."""
    return name_key(text) in _LIVE or re.sub(r"^\w{1,2} ?[-:] ?|^\d+ ", "", name_key(text)) in _LIVE


def casts_doubt(text: str) -> bool:
    """Whether a text has a word in it that speaks against its row, such as "obsolete" or "on hold"."""
    return bool(_DEAD.search(name_key(text)) or _UNSURE.search(name_key(text)))


def says_withdrawn(description: str) -> bool:
    """Whether a part's description says that it is no longer used. "Hold-down clamp" does not."""
    return bool(_WITHDRAWN.search(name_key(description)))


def vehicles_in_title(title: str) -> int:
    """The number of vehicles that a column's quantities are for: 100 for "Qty per 100 vehicles", and otherwise 1."""
    found = _FOR_SEVERAL.search(name_key(title))
    in_words = {"百台用量": 100, "千台用量": 1000}
    return max(1, int(found[1])) if found else in_words.get(name_key(title), 1)


def says_phantom(text: str) -> bool:
    """Whether a text marks an assembly that exists only in the list, so that its parts come to the line singly."""
    return bool(_PHANTOM.search(name_key(text)))


def counts_pieces(unit: str) -> bool:
    """Whether a unit of measure counts single pieces."""
    return name_key(unit).rstrip(".") in _PIECE_UNITS


def measures_bulk(unit: str) -> bool:
    """Whether a unit of measure is a weight, a length, an area or a volume."""
    return name_key(unit).rstrip(".") in _BULK_UNITS


def is_unit_of_measure(text: str) -> bool:
    """Whether a text is any unit that a bill of materials counts in."""
    return counts_pieces(text) or measures_bulk(text) or name_key(text) in _GROUP_UNITS


def names_empty_carrier(text: str) -> bool:
    """Whether an id or a model says that no vehicle is at this place in the sequence."""
    return name_key(text) in _EMPTY_CARRIER


def names_a_line(text: str) -> bool:
    """Whether a cell reads like "Line 2"."""
    return bool(_NAMES_A_LINE.fullmatch(name_key(text)))


def says_absent(text: str) -> bool:
    """Whether a cell in an option's column says that the vehicle lacks the option."""
    return not text or name_key(text) in _ABSENT


def words_in_title(title: str) -> set[str]:
    """A title's words, as keys."""
    return set(re.findall(r"[^\W_]+", name_key(title)))


def model_in_title(title: str) -> str:
    """The model or option that a column of quantities is for: SED, from "Qty/Veh SED"."""
    return _QUANTITY_WORDS.sub("", title).strip(" /_-.:()[]（）") or title
