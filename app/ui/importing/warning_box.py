"""An import's warnings, with the tick that says they were read."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from app.reports.drawing.colours import Colours
from app.ui.widgets.controls import column, tick_box
from app.ui.widgets.whole_lines import WholeLines
from app.words import tr, tr_n


class WarningBox(QWidget):
    """Lists an import's warnings, over a tick box that says they were read."""

    def __init__(self) -> None:
        super().__init__()
        self._warnings: Sequence[str] = ()
        self.text = WholeLines(tr("Warnings"))
        self.read = tick_box("", ticked=False)
        self.setLayout(column(self.text, self.read, margin=0))

    def present(self, warnings: Sequence[str]) -> None:
        """Shows these warnings. The tick holds only for those that were there when it was set."""
        is_known = bool(warnings) and set(warnings) <= set(self._warnings)
        self._warnings = warnings
        self.read.setChecked(is_known and self.read.isChecked())
        self.read.setText(tr_n("I have read the &warning", "I have read all {count} &warnings", len(warnings)))
        self.text.setPlainText("\n".join(f"⚠ {warning}" for warning in warnings))
        colours = Colours.of(self.palette())
        style = f"border: 2px solid {colours.alarm.name()}; background: {colours.wash(colours.alarm, 0.1).name()}"
        self.text.setStyleSheet(f"QPlainTextEdit {{ {style} }}")
        self.setEnabled(True)
        self.setVisible(bool(warnings))

    def are_seen(self) -> bool:
        """Whether there is no warning, or the user has ticked them off."""
        return not self._warnings or self.read.isChecked()
