"""Puts a block from a spreadsheet into the table of a staffing."""

import re
from dataclasses import dataclass

from app.project.model.numbers import trimmed
from app.project.sheets.blocks import Block
from app.project.sheets.staffing import UNIT_WORDS, Column, Unit, unit_named, with_unit
from app.words import msg, tr
from app.words.recognising import Labels
from solver import InputError
from solver.model.checks import name_key, shown

_HEAD_ROWS = 10
_LEAST_TITLES = 3
# For each column, the plain titles and then those that count only in their absence.
_TITLES = {
    Column.FIRST: ("from|first|start|begin|von", ""),
    Column.LAST: ("to|last|end|until|bis", ""),
    Column.WORKER: ("worker type|type|vehicle type|equipment", "worker|vehicle|cart|operator"),
    Column.INTERVAL: ("interval|every|rhythm|trip interval|time between trips|intervall", "frequency|period"),
    Column.TEAM: ("team|team size|crew|crew size", "workers|people|head count|headcount"),
}
_SHOWN_TITLES = {
    Column.FIRST: msg("From"),
    Column.LAST: msg("To"),
    Column.WORKER: msg("Worker"),
    Column.INTERVAL: msg("Interval"),
    Column.TEAM: msg("Team"),
}
_COLUMNS_BY_TITLE = Labels((title, column) for column, title in _SHOWN_TITLES.items())
_FILLERS = {"station", "no", "number", "name", "in", "optional", "time", *UNIT_WORDS}


@dataclass(frozen=True)
class Pasted:
    """The whole table after the paste, and the titles of the columns that were left out."""

    rows: list[list[str]]
    left_out: tuple[str, ...] = ()


def _words(title: str) -> list[str]:
    return re.findall(r"[^\W_]+", name_key(title))


def _core(title: str) -> list[str]:
    return [word for word in _words(title) if word not in _FILLERS]


def _claims(titles: list[str]) -> dict[Column, list[int]]:
    """For each column, the places whose title names it."""
    claims = {}
    for column, ranks in _TITLES.items():
        by_rank = []
        for rank in filter(None, ranks):
            known = [_core(each) for each in rank.split("|")]
            by_rank.append([place for place, title in enumerate(titles) if _core(title) in known])
        stems = (title.partition("(")[0] for title in titles)
        by_rank.append([place for place, stem in enumerate(stems) if _COLUMNS_BY_TITLE.meaning_of(stem) is column])
        if any(by_rank):
            claims[column] = next(filter(None, by_rank))
    return claims


def _titled(titles: list[str], claims: dict[Column, list[int]], body: Block) -> Pasted:
    for places in claims.values():
        if len(places) > 1:
            one, other = (shown(titles[x]) for x in places[:2])
            raise InputError(
                "", msg("the columns {one} and {other} say the same thing; copy only one of them", one=one, other=other)
            )
    unit: Unit | None = None
    for place in claims.get(Column.INTERVAL, ()):
        unit = next(filter(None, map(unit_named, _words(titles[place]))), None)
    rows = [[trimmed(cells[claims[x][0]]) if x in claims else "" for x in Column] for cells in body]
    for cells in rows:
        if unit and cells[Column.INTERVAL][-1:].isdigit():
            cells[Column.INTERVAL] = with_unit(cells[Column.INTERVAL], unit)
    used = {places[0] for places in claims.values()}
    left_out = (x or tr("(no title)") for at, x in enumerate(titles) if at not in used and any(row[at] for row in body))
    return Pasted([cells for cells in rows if any(cells)], tuple(left_out))


def pasted(rows: Block, block: Block, row: int, column: int) -> Pasted:
    """A block with titles takes the place of the table. Any other lands with its corner at the given cell."""
    for at, cells in enumerate(block[:_HEAD_ROWS]):
        titles = list(map(trimmed, cells))
        claims = _claims(titles)
        if len(claims) >= _LEAST_TITLES:
            return _titled(titles, claims, block[at + 1 :])
    width = max((x + 1 for cells in block for x, cell in enumerate(cells) if trimmed(cell)), default=0)
    if column + width > len(Column):
        cause = msg(
            "{count} columns do not fit here; copy them with their titles ({titles}), or in that order",
            count=width,
            titles=list(_SHOWN_TITLES.values()),
        )
        raise InputError("", cause)
    table = [list(cells) for cells in rows] + [[""] * len(Column) for _ in range(row + len(block) - len(rows))]
    for at, cells in enumerate(block, row):
        table[at][column : column + width] = map(trimmed, cells[:width])
    return Pasted(table)
