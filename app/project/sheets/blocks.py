"""Blocks of cells, as they pass through the clipboard to and from a spreadsheet."""

import csv
import io
from collections.abc import Sequence
from html import escape

from app.project.model.numbers import trimmed
from app.project.sheets.line_sheets import Cell
from app.project.storage.disk import check_size
from app.words import msg

Block = Sequence[Sequence[str]]
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def block_text(block: Block) -> str:
    """A block as text with tabs between its cells, as spreadsheets paste it."""
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(row if any(row) else [] for row in block)
    return text.getvalue()


def block_html(block: Block) -> str | None:
    """Where a spreadsheet would run a cell as a formula: the same block, with such cells marked as text."""
    if not any(cell.startswith(FORMULA_STARTS) for row in block for cell in row):
        return None
    rows = ("".join(map(_html_cell, row)) for row in block)
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


def _html_cell(text: str) -> str:
    as_text = " style='mso-number-format:\"\\@\"' sdnum='1033;0;@'" if text.startswith(FORMULA_STARTS) else ""
    return f"<td{as_text}>{escape(text)}</td>"


def parse_block(text: str) -> list[list[str]]:
    """Tabs part the cells. Text with no tab but the same number of semicolons on several lines is parted by those."""
    check_size(len(text), msg("the pasted text"))
    lines = text.splitlines()
    semicolons = {line.count(";") for line in lines}
    by_semicolons = "\t" not in text and len(lines) > 1 and len(semicolons) == 1 and 0 not in semicolons
    separator = ";" if by_semicolons else "\t"
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True))
    except csv.Error:
        rows = [line.split(separator) for line in lines]  # The quotes are part of the text.
    width = max(map(len, rows), default=0)
    return [row + [""] * (max(1, width) - len(row)) for row in rows]


def pasted_cells(block: Block, rows: range, columns: range, shape: tuple[int, int]) -> list[Cell]:
    """A block repeats over a selection that is a multiple of it. Empty edges never grow the table."""
    height, width = len(block), len(block[0])
    if len(rows) % height or len(columns) % width:
        rows, columns = range(rows[0], rows[0] + height), range(columns[0], columns[0] + width)
    cells = [(row, x, block[(row - rows[0]) % height][(x - columns[0]) % width]) for row in rows for x in columns]
    return [cell for cell in cells if (cell[0] < shape[0] and cell[1] < shape[1]) or trimmed(cell[2])]
