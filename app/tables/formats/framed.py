"""Reads lists that are drawn with bars and dashes: SAP's, a database's, Markdown's."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise, takewhile

from app.project.model.numbers import trimmed
from app.tables.basics.watching import watched
from app.tables.formats.book import Row
from app.tables.formats.values import row_of

_BARS = "|│┃║¦"
_BAR = re.compile(rf"(?<!\\)[{_BARS}]")
_DRAWING = re.compile(r"[-=_+|¦:\s\u2500-\u257f]+")
_STROKE = re.compile(r"[-=_]{3}|:-|-:|\+-|\|--\|-|[─━═]")  # Lone dashes between bars are zeros.
_OPENING = re.compile(r'(^|[,;\t])"')
_BOLD = re.compile(r"\*\*(.+)\*\*")


def _is_rule(line: str) -> bool:
    return bool(_DRAWING.fullmatch(line) and _STROKE.search(line))


def _with_plain_rule(lines: list[str]) -> list[str]:
    """Under a header, |-|-| is Markdown's shortest rule."""
    under = next((n for n, line in enumerate(lines, 1) if _BAR.search(line)), 0)
    if under < len(lines) and re.fullmatch(r"(\| ?--? ?)+\|\s*", lines[under]):
        return [*lines[:under], "---", *lines[under + 1 :]]
    return lines


def is_framed(head: list[str]) -> bool:
    """Whether these first lines are a framed list. Quoted cells between bars are separated text instead."""
    lines = [line for line in _with_plain_rule(head) if line.strip()]
    if "".join(takewhile(lambda line: not _is_rule(line), lines)).count('"') % 2 and any(map(_OPENING.search, lines)):
        return False
    pairs = (pair for both in pairwise(lines) for pair in (both, both[::-1]))
    is_ruled = any(_is_rule(rule) and _BAR.search(line) and not _is_rule(line) for rule, line in pairs)
    return is_ruled and sum(bool(_BAR.search(x)) for x in lines) > 1 and not any('"|"' in x for x in lines)


def framed_rows(lines: list[str]) -> Iterator[Row]:
    """A framed list's rows, without its rules and the titles and page headers outside the frame."""
    lines = [line.replace("\f", "").rstrip() for line in watched(_with_plain_rule(lines))]
    barred = [line for line in watched(lines) if _BAR.search(line) and not _is_rule(line)]
    bars = max(Counter(len(_BAR.findall(line)) for line in watched(barred)).items(), key=lambda x: x[0] * x[1])[0]
    usual = [line for line in watched(barred) if len(_BAR.findall(line)) == bars]
    has_edge = all(_BAR.match(line.lstrip()) for line in usual)
    places = [bar.start() for bar in _BAR.finditer(usual[0])]

    def is_inside(line: str) -> bool:
        return bool(_BAR.match(line.lstrip()) if has_edge else _BAR.search(line))

    def cells(line: str) -> list[str]:
        pieces = _BAR.split(line)
        if len(pieces) > bars + 1 and all(_BAR.match(line, place) for place in places):
            # The columns line up, so the other bars belong to a cell's text.
            pieces = [line[start + 1 : end] for start, end in pairwise([-1, *places, len(line)])]
        pieces = pieces[1:] if has_edge and is_inside(line) else pieces
        return [_BOLD.sub(r"\1", trimmed(piece)).replace("\\|", "|") for piece in pieces]

    for is_rule, group in groupby(enumerate(watched(lines), 1), key=lambda each: _is_rule(each[1])):
        block = [] if is_rule else list(group)
        inside = [number for number, line in block if is_inside(line)]
        is_boxed_title = has_edge and bars > 2 and all(len(_BAR.findall(line)) <= 2 for _, line in block)
        if not inside or is_boxed_title:
            continue
        for index, (number, line) in watched(enumerate(block), 20):
            # A line wedged between two rows may be a broken row, which must not vanish.
            is_wedged = inside[0] < number < inside[-1] and all(is_inside(block[index + x][1]) for x in (-1, 1))
            if is_inside(line) or is_wedged or len(_BAR.findall(line)) >= max(bars - 1, 2):
                yield from row_of(number, enumerate(cells(line)))
