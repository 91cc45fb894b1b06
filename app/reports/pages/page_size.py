"""A4 or US Letter."""

from PySide6.QtCore import QLocale, QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize

_ON_LETTER = (QLocale.Country.UnitedStates, QLocale.Country.Canada, QLocale.Country.Mexico)


def usual_paper() -> str:
    """The paper of this computer's region: "letter" or "a4"."""
    return "letter" if QLocale.system().territory() in _ON_LETTER else "a4"


def page_layout(paper: str | None) -> QPageLayout:
    """An upright page of this paper, or of the region's, with the handouts' margins."""
    size = QPageSize.PageSizeId.Letter if (paper or usual_paper()) == "letter" else QPageSize.PageSizeId.A4
    margins = QMarginsF(13, 12, 13, 10)
    return QPageLayout(QPageSize(size), QPageLayout.Orientation.Portrait, margins, QPageLayout.Unit.Millimeter)
