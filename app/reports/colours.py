"""Colours that colour-blind readers can tell apart (Okabe and Ito's set), on light or dark."""

from dataclasses import dataclass

from PySide6.QtGui import QColor, QPalette

_SERIES = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#8C8C8C", "#B8A800")


def series_colour(index: int) -> QColor:
    return QColor(_SERIES[index % len(_SERIES)])


def zone_colour(index: int) -> QColor:
    """Never the grey, which is the aisles'."""
    return series_colour(index % 6)


def blended(base: QColor, tint: QColor, share: float) -> QColor:
    channels = [(base.red(), tint.red()), (base.green(), tint.green()), (base.blue(), tint.blue())]
    red, green, blue = (round(one + (other - one) * share) for one, other in channels)
    return QColor(red, green, blue)


@dataclass(frozen=True)
class Colours:
    paper: QColor
    ink: QColor

    @staticmethod
    def of(palette: QPalette) -> "Colours":
        return Colours(palette.base().color(), palette.text().color())

    @staticmethod
    def for_print() -> "Colours":
        return Colours(QColor("white"), QColor("black"))

    @property
    def is_dark(self) -> bool:
        return self.paper.lightness() < 128

    @property
    def alarm(self) -> QColor:
        return QColor("#FF8A50" if self.is_dark else "#B83C00")

    def faint(self, share: float) -> QColor:
        return blended(self.paper, self.ink, share)

    def wash(self, colour: QColor, share: float = 0.22) -> QColor:
        return blended(self.paper, colour, share)
