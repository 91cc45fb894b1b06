"""The figures at the top of the window, and the notice under them when something is wrong."""

from PySide6.QtWidgets import QApplication, QFrame, QSizePolicy, QWidget

from app.reports.colours import Colours
from app.reports.text import money, verdict
from app.reports.words import tr, workers
from app.ui.widgets import column, label, row, tip
from app.ui.workbench import Workbench
from solver import Status

_MOST_LINES = 3


class Headline(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.figures = label(bold=True)
        font = self.figures.font()
        font.setPointSizeF(font.pointSizeF() * 1.3)
        self.figures.setFont(font)
        self.figures.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setLayout(column(self.figures))
        bench.planner.changed.connect(self._refresh)
        bench.planner.runner.busy_changed.connect(self._refresh)

    def _refresh(self) -> None:
        planner = self._bench.planner
        plan, result = planner.shown.plan, planner.shown.result
        if plan:
            parts = [workers(plan.workers), tr("{0} a day").format(money(plan.cost))]
            if planner.out_of_date:
                parts.insert(0, tr("Out of date"))
            else:
                parts.append(tr(verdict(result)) if result else tr("searching…"))
            parts.append(tr("busiest {0:.0%}").format(plan.peak_utilisation))
            split = tr("Wages {0} + delivery {1} a day").format(money(plan.fixed_cost), money(plan.delivery_cost))
            self.figures.setToolTip(split)
        elif result and not planner.out_of_date:
            parts = [tr("No plan exists") if result.status is Status.INFEASIBLE else tr("No plan found")]
        else:
            parts = [tr("Solving…") if planner.runner.busy else tr("Not solved yet: press Solve (F5)")]
        self.figures.setText("   |   ".join(parts))


class Notice(QFrame):
    """Why there is no plan."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.text = label(wrap=True)
        self.setObjectName("notice")
        self.setLayout(column(row(self.text), margin=6))
        self.hide()
        bench.planner.changed.connect(self._refresh)

    def _refresh(self) -> None:
        planner = self._bench.planner
        result = planner.shown.result
        lines = list(result.reasons) if result and not planner.out_of_date else []
        self.setToolTip(tip("\n".join(lines)))
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 1 :] = [tr("There is more: point here to read it.")]
        self.text.setText("\n".join(lines))
        if lines:
            colours = Colours.of(QApplication.palette())
            wash, edge = colours.wash(colours.alarm, 0.1).name(), colours.alarm.name()
            self.setStyleSheet(f"#notice {{ background: {wash}; border: 1px solid {edge} }}")
        self.setVisible(bool(lines))
