"""Colours that colour-blind readers can tell apart (Okabe and Ito's set), on light or dark."""

from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtGui import QColor, QPalette

_SERIES = (0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x8C8C8C, 0xB8A800)


def series_colour(index: int) -> QColor:
    """The colour of a chart's series. They repeat after eight."""
    return QColor(_SERIES[index % len(_SERIES)])


def zone_colour(index: int) -> QColor:
    """The colour of a zone: never the grey, which is the aisles'."""
    return series_colour(index % 6)


def blended(base: QColor, tint: QColor, share: float) -> QColor:
    """`base` with this share of `tint` mixed in."""
    return QColor(_mixed(base.rgb(), tint.rgb(), share))


@lru_cache(maxsize=1024)
def _mixed(base: int, tint: int, share: float) -> int:
    channels = ((shift, base >> shift & 255, tint >> shift & 255) for shift in (16, 8, 0))
    return sum(round(one + (other - one) * share) << shift for shift, one, other in channels)


@dataclass(frozen=True)
class Colours:
    """A background and a text colour, and the shades that follow from them."""

    paper: QColor
    ink: QColor

    @staticmethod
    def of(palette: QPalette) -> "Colours":
        """The colours of a widget's palette."""
        return Colours(palette.base().color(), palette.text().color())

    @staticmethod
    def for_print() -> "Colours":
        """Black on white."""
        return Colours(QColor("white"), QColor("black"))

    @property
    def is_dark(self) -> bool:
        """Whether the background is dark."""
        return self.paper.lightness() < 128

    @property
    def alarm(self) -> QColor:
        """The colour of a broken limit."""
        return QColor("#FF8A50" if self.is_dark else "#B83C00")

    def faint(self, share: float) -> QColor:
        """A grey with this share of ink."""
        return blended(self.paper, self.ink, share)

    def wash(self, colour: QColor, share: float = 0.22) -> QColor:
        """A colour thinned with the background."""
        return blended(self.paper, colour, share)
