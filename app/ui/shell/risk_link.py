"""The risk of the plan on show in one line, which leads to the Reserve tab."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QToolButton

from app.reports.colours import Colours
from app.reports.translation import tr
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import tip


class RiskLink(QToolButton):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(autoRaise=True)
        self._planner = planner = bench.planner
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        hint = tr("On days with the known vehicles in random order. Click to see why, and what safety costs.")
        self.setToolTip(tip(hint))
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)  # So that the diagram does not jump.
        self.setSizePolicy(policy)
        self.clicked.connect(planner.risk.details_wanted)
        planner.risk.changed.connect(self._refresh)
        planner.changed.connect(self._refresh)

    def _refresh(self) -> None:
        planner, risk = self._planner, self._planner.risk
        words = tr("This plan {0}").format(risk.words)
        if planner.shown.faults:
            words = tr("This plan fails on the known days. Apart from that, it {0}").format(risk.words)
        is_safe = risk.is_low and not (planner.shown.faults or risk.is_over_the_setting or planner.out_of_date)
        is_alarming = risk.proven is not None and not is_safe and not planner.out_of_date
        self.setText(f"{'✓' if is_safe else '⚠' if is_alarming else '?'} {words}  ›")
        palette = QApplication.palette()
        if is_alarming:
            palette.setColor(QPalette.ColorRole.ButtonText, Colours.of(palette).alarm)
        self.setPalette(palette)
        self.setEnabled(not planner.out_of_date)
        self.setVisible(risk.subject is not None)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ApplicationPaletteChange:
            self._refresh()
        return super().event(event)
