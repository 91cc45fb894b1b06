"""A station of the line, and its columns."""

from dataclasses import dataclass
from typing import Annotated

from solver.model.checks import MAX_CYCLES
from solver.model.columns import Column, Shown, Unit, check_columns
from solver.model.messages import msg
from solver.model.values import Flag, Seconds, Space, Text, Whole


@dataclass(frozen=True)
class Station:
    """A place on the line where parts are fitted. Its `shift` is its offset; with None, that is its position."""

    name: Annotated[
        str,
        Column(
            msg("Station"),
            Text(may_be_empty=False),
            version=1,
            hint=msg("Stations in line order. Each needs a name of its own."),
            known_as="stations, name, station name, station id, workstation, work station, poste, 工位, 工位名称",
        ),
    ]
    bin: Annotated[
        int,
        Column(
            msg("Bin"),
            Whole(),
            version=1,
            unit=msg("parts"),
            hint=msg("How many parts the station's bin holds."),
            known_as="bins, bin size, bin qty, bin quantity, parts per bin, bin capacity, capacity, behälter, "
            "料箱, 料箱容量, 容量",
            shown=Shown.WITHOUT_PART_LIST,
        ),
    ]
    walk_s: Annotated[
        float,
        Column(
            msg("Walk"),
            Seconds(),
            version=1,
            unit=Unit.DISTANCE,
            hint=msg("From the station before. Ignored for the first. ≈ marks one that an import assumed."),
            known_as="walk time, walking time, travel time, gehzeit, 步行时间",
            assumed_if="walk_is_assumed",
        ),
    ]
    new_section: Annotated[
        bool,
        Column(
            msg("New section"),
            Flag(),
            version=1,
            hint=msg("No zone holds both this station and the one before, as at an aisle."),
            known_as="section break",
        ),
    ] = False
    part: Annotated[
        str,
        Column(
            msg("Part"),
            Text(),
            version=1,
            hint=msg("A part number, for pick lists. Optional."),
            known_as="part no, part nr, part number, part name, material, item, sku, teil, teilenummer, 零件, "
            "零件号, 物料",
            after="name",
            shown=Shown.WITHOUT_PART_LIST,
        ),
    ] = ""
    shift: Annotated[
        int | None,
        Column(
            msg("Offset"),
            Whole(0, MAX_CYCLES),
            version=1,
            unit=msg("cycles"),
            hint=msg(
                "The cycles from the start of the line until a vehicle gets here. Empty: one for each station before."
            ),
            when_empty=msg("1 per station"),
            known_as="shift, shift cycles, cycle shift, cycle offset, offset cycles, versatz, 偏移",
            shown=Shown.WITH_PART_LIST,
        ),
    ] = None
    walk_is_assumed: Annotated[bool, Column(msg("Walk is assumed"), Flag(), version=2, shown=Shown.NEVER)] = False
    rack: Annotated[
        float | None,
        Column(
            msg("Rack"),
            Space(),
            version=3,
            unit=Unit.SPACE,
            hint=msg(
                "The room beside the line that a design may give to bins. Length x width x height in mm gives litres."
            ),
            when_empty=msg("none"),
            known_as="rack space, rack size, rack volume, rack capacity, rack dimensions, line side space, regal, "
            "regalvolumen, 料架",
            assumed_if="rack_is_assumed",
        ),
    ] = None
    rack_is_assumed: Annotated[bool, Column(msg("Rack is assumed"), Flag(), version=3, shown=Shown.NEVER)] = False

    def __post_init__(self) -> None:
        check_columns(self)
