"""One row of the part list, and its columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from solver.model.checks import MAX_COST, InputError
from solver.model.columns import Column, Shown, Unit, check_columns, columns_of
from solver.model.messages import msg
from solver.model.values import Date, Flag, Number, Seconds, Space, Text, Texts, Thousandths, Whole


@dataclass(frozen=True, slots=True)
class Part:
    """One part number at one station. A unit is what is handled: a piece or, with a `pack` above 1, a box.

    `bin`, `size` and `pick_s` go by the unit, `quantity` and `weight_kg` by the piece. No `workers` means all.
    """

    station: Annotated[
        str,
        Column(
            msg("Station"),
            Text(may_be_empty=False),
            version=2,
            hint=msg("Where the part is fitted."),
            known_as="station, point of use, pou, use point, workstation, work station, station id, station no, "
            "station nr, station number, station code, st no, stn, stn no, stationsnummer, station name, line station, "
            "usage location, use location, usage point, "
            "fitting point, arbeitsplatz, verbauort, einbauort, bedarfsort, pvb, "
            "produktionsversorgungsbereich, supply area, work center, work centre, poste, "
            "工位, 工位号, 工位代码, 工位编号, 工位编码, 配送工位号, 消耗点编号, 消耗点, 装配工位, 使用工位, 工位名称, "
            "takt",
        ),
    ]
    number: Annotated[
        str,
        Column(
            msg("Part"),
            Text(may_be_empty=False),
            version=2,
            hint=msg("The part number."),
            known_as="component number, component no, component code, component item, component part, child part, "
            "child item, komponentennummer, idnrk, 子件编码, 子件代码, 子项物料编码, partno, part code, "
            "part number, part no, part nr, part #, partnumber, part id, pn, p n, teilenummer, teile nr, "
            "sachnummer, materialnummer, material number, material no, material nr, matnr, item number, item no, "
            "item code, material code, 零件编号, 物料编号, 物料编码, 物料代码, 零件代码, 零件编码, 料号, "
            "artikelnummer, sku, part, component, komponente, material, teil, artikel, référence, 零件号, 物料号, "
            "零件, 物料, item",
        ),
    ]
    bin: Annotated[
        int,
        Column(
            msg("Bin"),
            Whole(),
            version=2,
            unit=msg("pieces or boxes"),
            hint=msg(
                "The pieces or boxes that the part family's bin holds. For a kanban box, it is the number of cards."
            ),
            known_as="containers at line, containers at the line, containers lineside, boxes at line, "
            "boxes at the line, bin size, bin capacity, bin, bins, anzahl behälter, behälteranzahl, "
            "behälter an der linie, behälter am band, anzahl kanbans, 线边箱数, 料箱容量, 线边最大库存, "
            "no of kanbans, number of kanbans, kanbans, kanban cards, no of cards, number of cards, cards, "
            "anzahl kanban, anzahl karten, kanbankarten, karten, 看板数, 看板张数, 看板卡数, 看板枚数",
            after="pack",
        ),
    ]
    family: Annotated[
        str,
        Column(
            msg("Part family"),
            Text(),
            version=2,
            hint=msg("Parts of one part family at a station share a bin. Empty: its own."),
            known_as="family, part family, parts family, variant family, teilefamilie, familie, famille, 零件族",
        ),
    ] = ""
    rule: Annotated[
        str,
        Column(
            msg("Rule"),
            Text(),
            version=2,
            hint=msg("Which vehicles take it, such as GT AND NOT Sunroof."),
            when_empty=msg("all"),
            known_as="rule, usage rule, option rule, applies to, applicability, condition, usage condition, used on, "
            "beziehungswissen, auswahlbedingung, coderegel, code rule, regel, teilegültigkeit, pr nummern, pr nr, "
            "option code, option codes, options, option, 规则, 适用车型, models, model, modell, variant, variante, "
            "车型, 生产车型, baumuster, 配置",
        ),
    ] = ""
    quantity: Annotated[
        int,
        Column(
            msg("Quantity"),
            Whole(),
            version=2,
            unit=msg("pieces"),
            hint=msg("Pieces for each vehicle that takes it."),
            known_as="qty per vehicle, quantity per vehicle, qty per car, quantity per car, qty per veh, "
            "qty per unit, parts per vehicle, pieces per vehicle, pcs per vehicle, usage per vehicle, "
            "usage per assembly, qty per assembly, "
            "menge pro fahrzeug, menge je fahrzeug, stück pro fahrzeug, verbaumenge, komponentenmenge, 单车用量, "
            "comp qty, component qty, component quantity, 单台用量, 单位用量, 单耗, 子件用量, stückzahl, "
            "quantity, qty, menge, anzahl, quantité, 数量, 用量, usage",
        ),
    ] = 1
    pack: Annotated[
        int,
        Column(
            msg("Pack"),
            Whole(1),
            version=2,
            unit=msg("pieces"),
            hint=msg("1: picked in sequence. More: the pieces in a box, which is brought whole."),
            known_as="pack, pack size, pack qty, pack quantity, standard pack, std pack, snp, parts per container, "
            "pieces per container, pcs per container, qty per container, quantity per container, container qty, "
            "standard container quantity, standard container qty, std container qty, "
            "container quantity, parts per box, pieces per box, pcs per box, qty per box, quantity per box, box qty, "
            "box quantity, füllmenge, behältermenge, behälterinhalt, menge pro behälter, menge je behälter, "
            "stück pro behälter, teile pro behälter, packmenge, vpe, 包装数量, 装箱数, 收容数, 包装数, 装箱数量, "
            "qty per pack, pcs per pack, kanban quantity, kanban qty, qty per kanban, quantity per kanban, "
            "qty per card, menge pro kanban, menge je kanban, kanbanmenge, 看板容量",
        ),
    ] = 1
    size: Annotated[
        float,
        Column(
            msg("Size"),
            Space(),
            version=2,
            unit=Unit.SPACE,
            hint=msg("Cart space for a piece or a box. Length x width x height in mm gives litres."),
            known_as="size, cart space, space, slots, volume, volumen, größe, 体积",
        ),
    ] = 1.0
    weight_kg: Annotated[
        float,
        Column(
            msg("Weight"),
            Thousandths(),
            version=2,
            unit=msg("kg/piece"),
            hint=msg("The weight of one piece. For a box's weight, divide it by the pack."),
            known_as="weight, part weight, piece weight, unit weight, weight per piece, weight per part, net weight, "
            "gewicht, stückgewicht, teilegewicht, nettogewicht, poids, 重量, 单重",
        ),
    ] = 0.0
    pick_s: Annotated[
        float,
        Column(
            msg("Pick"),
            Seconds(),
            version=2,
            unit=msg("s"),
            hint=msg("Time for a piece or a box, on top of the worker's own."),
            known_as="pick, pick time, picking, picking time, pickzeit, greifzeit, kommissionierzeit",
        ),
    ] = 0.0
    workers: Annotated[
        Sequence[str],
        Column(
            msg("Workers"),
            Texts(),
            version=2,
            hint=msg("The worker types that may carry it."),
            when_empty=msg("any"),
            known_as="workers, worker, worker type, worker types, carried by",
        ),
    ] = ()
    description: Annotated[
        str,
        Column(
            msg("Description"),
            Text(),
            version=2,
            hint=msg("For pick lists."),
            known_as="description, part description, part name, material description, materialkurztext, kurztext, "
            "objektkurztext, bezeichnung, benennung, désignation, 零件名称, 物料名称, 描述, object description, name",
        ),
    ] = ""
    location: Annotated[
        str,
        Column(
            msg("Location"),
            Text(),
            version=2,
            hint=msg("Its place in the supermarket, for pick lists."),
            known_as="location, supermarket location, storage location, storage bin, bin location, pick location, "
            "lagerplatz, lagerort, emplacement, 库位",
        ),
    ] = ""
    container: Annotated[
        str,
        Column(
            msg("Container"),
            Text(),
            version=2,
            hint=msg("The type of box or rack."),
            known_as="container, container type, box type, packaging, behältertyp, behälter, ladungsträger, "
            "packmittel, emballage, 包装, 容器, 盛具, 器具, box",
        ),
    ] = ""
    left_out: Annotated[
        bool,
        Column(
            msg("Left out"),
            Flag(),
            version=2,
            hint=msg("Someone else feeds it, so the plan ignores this row."),
            known_as="left out, leave out, exclude, excluded, ignore, skip, fed by others, out of scope, "
            "ausgeschlossen, fremdversorgt",
        ),
    ] = False
    other_pack: Annotated[
        int | None,
        Column(
            msg("Other pack"),
            Whole(1),
            version=3,
            unit=msg("pieces"),
            hint=msg("The Pack if it were fed the other way, which a design may choose. 1 is in sequence."),
            when_empty=msg("none"),
            known_as="other pack, alternative pack, alt pack",
            assumed_if="other_is_assumed",
        ),
    ] = None
    other_size: Annotated[
        float | None,
        Column(
            msg("Other size"),
            Space(),
            version=3,
            unit=Unit.SPACE,
            hint=msg("The Size of a piece or a box if it were fed the other way."),
            known_as="other size, alternative size, alt size",
            assumed_if="other_is_assumed",
        ),
    ] = None
    other_pick_s: Annotated[
        float,
        Column(
            msg("Other pick"),
            Seconds(),
            version=3,
            unit=msg("s"),
            hint=msg("The Pick time of a piece or a box if it were fed the other way."),
            known_as="other pick, other pick time, alternative pick, alt pick",
        ),
    ] = 0.0
    other_cost: Annotated[
        float,
        Column(
            msg("Other cost"),
            Number(-MAX_COST, MAX_COST),
            version=3,
            unit=msg("a day"),
            hint=msg("What the other way adds a day, such as a supplier's fee. It may be negative."),
            known_as="other cost, alternative cost, alt cost",
        ),
    ] = 0.0
    # A design leaves its part family as it is fed now.
    pinned: Annotated[bool, Column(msg("Pinned"), Flag(), version=3, shown=Shown.NEVER)] = False
    other_is_assumed: Annotated[bool, Column(msg("Other way is assumed"), Flag(), version=3, shown=Shown.NEVER)] = False
    valid_from: Annotated[
        str,
        Column(msg("Valid from"), Date(), version=3, hint=msg("The first day on which it is fitted, as 2026-03-31.")),
    ] = ""
    valid_to: Annotated[
        str,
        Column(msg("Valid to"), Date(), version=3, hint=msg("The last day on which it is fitted, as 2026-03-31.")),
    ] = ""

    def __post_init__(self) -> None:
        check_columns(self)
        if self.other_pack is not None and self.other_size is None:
            raise InputError("other_size", msg("an Other pack needs an Other size"))

    def with_bin(self, size: int) -> "Part":
        """The row with another Bin. Only that is checked again, since a design changes thousands of rows."""
        row = object.__new__(Part)
        for key in Part.__slots__:
            object.__setattr__(row, key, getattr(self, key))
        object.__setattr__(row, "bin", columns_of(Part)["bin"].values.checked("bin", size))
        return row

    @property
    def is_dated(self) -> bool:
        """Whether it is fitted only from or until some date."""
        return bool(self.valid_from or self.valid_to)

    def is_valid_on(self, day: str) -> bool:
        """Whether it is fitted on a day, given as year-month-day. Both of its dates count."""
        return is_between(day, self.valid_from, self.valid_to)

    @property
    def bin_name(self) -> str:
        """Its part family, or else its own number. For a kanban box, see `StationParts.bin_name`."""
        return self.family or self.number


def is_between(day: str, first: str, last: str) -> bool:
    """Whether a day is from `first` to `last`. All are year-month-day, and an empty limit is none."""
    return first <= day and (not last or day <= last)
