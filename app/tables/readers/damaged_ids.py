"""Part numbers and vehicle ids that a spreadsheet has taken for numbers or dates, and so destroyed."""

import re
from collections.abc import Iterator

from app.tables.basics.findings import Doubt, Finding
from app.tables.basics.source import Role
from app.tables.layout.table import Table
from app.words import msg
from solver.model.checks import shown

_ROUNDED = re.compile(r"\d[Ee]\+\d\d|\d[.,]\d+[Ee]\+?\d\d?")
_CUT_OFF = re.compile(r"[1-9]\d{14}0+")  # A spreadsheet keeps 15 digits of a number.
_DATE = re.compile(
    r"(19|20)\d\d-[01]\d-[0-3]\d|\d\d?[-.] ?(Jan|Feb|Mar|Mrz|Apr|Ma[iy]|Ju[nl]|Aug|Sep|O[ck]t|Nov|De[cz])"
)


def with_part_numbers_checked(table: Table) -> Table:
    """Refuses a part number such as 9.55167E+12, which stands for many, and warns of those that may be damaged."""
    column = table.columns_of(Role.PART)[0]
    texts = table.values(column)
    for number, cells in table.rows_with(column, set(filter(_ROUNDED.fullmatch, texts))):
        cause = msg(
            "{text} is a long part number whose last digits a spreadsheet has lost; "
            "export the list again, with this column as text",
            text=shown(table.text(cells[column])),
        )
        raise table.error(number, column, cause)
    for kind, pattern in ((Doubt.IDS_ROUNDED, _CUT_OFF), (Doubt.IDS_AS_DATES, _DATE)):
        damaged = list(filter(pattern.fullmatch, texts))
        if damaged:
            rows = [number for number, _ in table.rows_with(column, damaged)]
            table = table.saying(kind, rows, column, example=shown(damaged[0]))
    return table


def vehicle_id_doubts(table: Table) -> Iterator[Finding]:
    """Warns of vehicle ids that have lost their last digits."""
    for column in table.columns_of(Role.VEHICLE):
        damaged = list(filter(_ROUNDED.fullmatch, table.values(column)))
        if damaged:
            yield table.finding(Doubt.IDS_ROUNDED, column=column, example=shown(damaged[0]))
