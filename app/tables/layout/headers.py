"""Headers of two rows: groups above, and titles below."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from app.tables.basics.findings import Doubt, Note
from app.tables.formats.book import Cell, Merge
from app.tables.layout.framing import filled, is_unit_row
from app.tables.layout.table import Table
from app.tables.vocabulary import titles
from app.tables.vocabulary.cells import carried_on, cell_at, cell_text, is_word


def with_second_header_row(table: Table, merges: Sequence[Merge]) -> Table:
    """The table with the row above or below its header joined to it, where the two are one header."""
    row, header = table.header_row, table.header
    if not row or not table.rows:
        return table
    if table.rows[0][0] == row + 1 and _goes_on_below(table):
        lower = table.rows[0][1]
        over = [cell_at(header, x) for x in filled(lower)]
        if "" in over or len(set(over)) < len(over) or any(titles.role_of(cell_text(x)) for x in over[-1:]):
            return _joined(replace(table, rows=table.rows[1:]), row, header, lower)
        return table.skipping(table.rows[:1], Doubt.SECOND_HEADER)
    upper = next((cells for number, cells in table.head if number == row - 1), ())
    reaching = {merge.columns[0] for merge in merges if row - 1 in merge.rows and row in merge.rows}

    def is_title(column: int) -> bool:
        """One that stands over a gap in the header, and is no caption for the whole sheet."""
        text = cell_text(cell_at(upper, column))
        is_known = titles.role_of(text) is not None or titles.is_counter(text)
        return bool(text) and column not in table.titles and (is_known or column in reaching)

    has_twins = len(set(table.titles.values())) < len(table.titles) and len(filled(upper)) > 1
    return _joined(table, row - 1, upper, header) if has_twins or any(map(is_title, table.columns)) else table


def _goes_on_below(table: Table) -> bool:
    """The next row has only words, stands over quantities, and has no label of its own."""
    lower, later = table.rows[0][1], [cells for _, cells in table.rows[1:6]]
    own, first = filled(lower), table.columns[0]
    texts = [cell_text(lower[x]) for x in own]
    if is_unit_row(lower) or not all(is_word(lower[x]) for x in own):
        return False
    if any(titles.rough_quantity(x) is not None or titles.stands_for_a_number(x) for x in texts):
        return False
    has_gaps = any(x not in table.titles for x in own)
    tops_numbers = any(titles.rough_quantity(cell_at(cells, x)) is not None for cells in later for x in own)
    return tops_numbers and (cell_at(lower, first) in ("", cell_at(table.header, first)) or has_gaps)


def _joined(table: Table, top: int, upper: Sequence[Cell], lower: Sequence[Cell]) -> Table:
    """The lower title counts. Where several are alike, as Left and Right are, their group goes in front."""
    width = max(len(upper), len(lower))
    groups = map(cell_text, carried_on([cell_at(upper, x) for x in range(width)]))
    counts = Counter(lower)
    header: list[Cell] = []
    for column, group in enumerate(groups):
        title = cell_at(lower, column)
        is_unit = is_word(title) and titles.is_unit(cell_text(title)) and cell_at(upper, column) != ""
        if title == "" or title == cell_at(upper, column):
            header.append(cell_at(upper, column))
        elif is_unit:
            header.append(f"{group} ({cell_text(title).strip('()[]')})")
        else:
            header.append(f"{group} {cell_text(title)}".strip() if counts[title] > 1 else title)
    return replace(table, header=header, header_rows=[top, top + 1]).saying(Note.TWO_ROW_HEADER, [top, top + 1])
