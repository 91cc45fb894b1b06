"""A sheet's cells as XML. XlsxWriter takes microseconds for each, and a plant's pick lists have millions."""

import math
import re
from collections.abc import Iterable, Sequence
from datetime import time
from operator import getitem
from xml.sax.saxutils import escape

Value = str | float | time | None

_MOST_LETTERS = 32_767  # In a cell. Excel counts an emoji as two.
_NOT_IN_XML = r"\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
# Excel writes such a character as _x0001_, so an underscore that would start such a code is written as one too.
_CODED = re.compile(rf"[{_NOT_IN_XML}]|_(?=x[0-9A-Fa-f]{{4}}[_{_NOT_IN_XML}])")


class Texts(dict[str, int]):
    """A workbook stores each text once, and its cells give the text's place. So no text is ever a formula or a link."""

    def __missing__(self, text: str) -> int:
        self[text] = place = len(self)
        return place

    def xml(self) -> Iterable[str]:
        """The workbook's part that lists the texts, piece by piece."""
        yield '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        yield f'<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" uniqueCount="{len(self)}">'
        for text in self:
            coded = _CODED.sub(lambda found: f"_x{ord(found[0]):04X}_", _within_limit(text))
            yield f'<si><t xml:space="preserve">{escape(coded)}</t></si>'
        yield "</sst>"


def _within_limit(text: str) -> str:
    if 2 * len(text) <= _MOST_LETTERS:
        return text
    kept = text.encode("utf-16-le", "surrogatepass")[: 2 * _MOST_LETTERS].decode("utf-16-le", "surrogatepass")
    return kept if text.startswith(kept) else kept[:-1]


class Cells(dict[Value, str]):
    """The XML of each value in one style. A cell states no place and follows the one before, so it can be reused."""

    def __init__(self, style: int, texts: Texts) -> None:
        super().__init__(dict.fromkeys((None, ""), f'<c s="{style}"/>'))
        self._start, self._texts = f'<c s="{style}"', texts

    def __missing__(self, value: str | float | time) -> str:
        if isinstance(value, str):
            rest = f' t="s"><v>{self._texts[value]}'
        elif isinstance(value, time):
            rest = f"><v>{(value.hour * 3600 + value.minute * 60 + value.second) / 86400:.16G}"
        else:
            rest = f"><v>{value:.16G}" if math.isfinite(value) else ' t="e"><v>#NUM!'
        self[value] = cell = f"{self._start}{rest}</v></c>"
        return cell


def rows_xml(rows: Iterable[Sequence[Value]], first: int, columns: Sequence[Cells]) -> bytes:
    """The XML of some rows, of which the first has the number `first`."""
    lines = [f'<row r="{n}">{"".join(map(getitem, columns, row))}</row>' for n, row in enumerate(rows, first)]
    return "".join(lines).encode()
