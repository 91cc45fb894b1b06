"""Asks how far apart two points of the hall's picture are."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from app.ui.widgets.controls import column, label, row, tick_box
from app.ui.widgets.decimal_box import DecimalBox
from app.words import tr, tr_in
from solver.model.floor import MAX_METRES


class ScaleDialog(QDialog):
    """Asks for a true distance, and whether the aisles are to be scaled with the picture."""

    def __init__(self, metres: float, *, has_aisles: bool, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Scale"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.metres = DecimalBox(minimum=0.01, maximum=MAX_METRES, value=metres, suffix=" " + tr_in("metres", "m"))
        self.metres.setAccessibleName(tr("Distance"))
        self.with_aisles = tick_box(tr("Scale the aisles and stations too: I drew them on this picture"), ticked=False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        question = row(label(tr("How far apart are these two points in the hall?")), self.metres, None)
        self.setLayout(column(question, self.with_aisles, buttons, margin=14))
        self.with_aisles.setVisible(has_aisles)
        self.metres.setFocus()
        self.metres.selectAll()
