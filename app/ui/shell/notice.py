"""What needs attention, under the diagram."""

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFrame

from app.project.edits.line_edits import with_mend
from app.reports.drawing.colours import Colours
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import button, column, label, row, tip
from app.ui.widgets.icons import icon_pixmap
from app.ui.widgets.theme import Mood
from app.words import say, tr, written
from solver.model.wording import describe

_MOST_LINES = 3


class Notice(QFrame):
    """Why there is no plan, or what is wrong with one that was changed by hand, and the way out."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.text = label(wrap=True)
        self.mend = button(
            tr("Apply this"), self._apply_mend, tr("Make the change. Ctrl+Z takes it back."), primary=True
        )
        self.unlock = button(tr("Unlock all"), ZoneCommands(bench).unlock_all)
        self.back = button(tr("Solve again"), bench.planner.solve, tr("Find the best plan. Locked zones stay."))
        self.setObjectName("notice")
        self._sign = label()
        layout = row(self._sign, self.text, self.mend, self.unlock, self.back)
        layout.setStretch(1, 1)
        self.setLayout(column(layout, margin=4))
        self.hide()
        bench.planner.assurance.changed.connect(self._refresh)
        bench.planner.changed.connect(self._refresh)

    def _apply_mend(self) -> None:
        result = self._bench.planner.result
        if result and result.mend:
            mend = result.mend
            self._bench.attempt(tr("apply mend"), lambda project: with_mend(project, mend))
            self._bench.planner.solve()

    def _refresh(self) -> None:
        planner = self._bench.planner
        shown, result = planner.shown, planner.shown.result
        lines = [say(reason) for reason in result.reasons] if result and not planner.out_of_date else []
        self.mend.setVisible(bool(lines and result and result.mend))
        self.unlock.setVisible(bool(lines and self._bench.project.locks))
        self.back.setVisible(shown.by_hand)
        if shown.by_hand and shown.plan:
            numbers = {zone: number for number, zone in enumerate(shown.plan.zones, 1)}
            broken = shown.faults or shown.plan.violations
            lines = [
                tr("Zone {zone}: {cause}.", zone=numbers[x.zone], cause=describe(shown.problem, x)) for x in broken[:20]
            ]
            if planner.assurance.is_over_the_risk and not shown.faults:
                allowed = written(100 * (shown.problem.risk or 0), ".10g")
                lines.insert(0, tr("Its risk is not proven to be within the {percent}% allowed.", percent=allowed))
            if lines and not shown.faults:
                lines[0] = tr(
                    "This plan works on the planning days, but not within the reserve. {cause}", cause=lines[0]
                )
        colours = Colours.of(QApplication.palette())
        mood = Mood.PLAIN
        if lines:
            mood = Mood.WARNING if shown.plan and not shown.faults else Mood.BAD
        edge = mood.colour(colours)
        self._sign.setPixmap(icon_pixmap(mood.icon, edge, 18, self.devicePixelRatioF()))
        if shown.by_hand and not lines:
            lines = [tr("This plan was changed or chosen by hand, and it works. Lock the zones that you want to keep.")]
        self.setToolTip(tip("\n".join(lines)))
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 1 :] = [tr("There is more: point here to read it.")]
        self.text.setText("\n".join(lines))
        fill, border = colours.wash(edge, 0.11).name(), colours.wash(edge, 0.55).name()
        style = f"#notice {{ background: {fill}; border: 1px solid {border}; border-radius: 6px }}"
        if lines and style != self.styleSheet():
            self.setStyleSheet(style)
        self.setVisible(bool(lines))

    def event(self, event: QEvent) -> bool:
        """Takes the colours of a new theme."""
        if event.type() == QEvent.Type.ApplicationPaletteChange:
            self._refresh()
        return super().event(event)
