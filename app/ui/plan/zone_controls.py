"""The selected zone's worker, team and interval, and what holds it back."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QSizePolicy, QSpinBox

from app.reports.translation import tr
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import button, column, label, row, sentence, set_items, tip
from app.ui.widgets.lazy_panel import LazyPanel
from solver.explain.bottlenecks import bottleneck_lines
from solver.model.checks import MAX_COUNT
from solver.model.wording import describe


class ZoneControls(LazyPanel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.planner.changed, bench.selection_changed)
        self._bench, commands = bench, ZoneCommands(bench)
        self.title = label(bold=True)
        self.worker = QComboBox()
        self.worker.setAccessibleName(tr("Worker type"))
        self.worker.setMinimumContentsLength(9)
        self.worker.activated.connect(lambda index: commands.set(worker=index))
        self.team = QSpinBox(minimum=1, prefix=tr("team of "))
        self.team.valueChanged.connect(lambda team: commands.set(team=team))
        self.interval = QSpinBox(minimum=1, prefix=tr("every "), suffix=tr(" cycle"))
        self.interval.valueChanged.connect(lambda interval: commands.set(interval=interval))
        for box, name in ((self.team, tr("Team")), (self.interval, tr("Interval"))):
            box.setKeyboardTracking(False)
            box.setAccessibleName(name)
        self.best = button(tr("Best interval"), commands.take_best_interval, tr("The cheapest one for this crew."))
        self.split = button(tr("Split"), commands.split, tr("Start a new zone at the selected station (Ctrl+T)."))
        self.merge = button(tr("Merge"), commands.merge, tr("Join this zone and the next (Ctrl+M)."))
        self.lock = button(tr("Lock"), commands.toggle_lock, tr("Solve keeps a locked zone as it is (Ctrl+L)."))
        self._controls = (self.worker, self.team, self.interval, self.best, self.split, self.merge, self.lock)
        self.explanation = label(wrap=True)
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.explanation.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.explanation.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 2)
        self.setLayout(column(row(self.title, *self._controls, None), self.explanation, margin=0))

    def refresh(self) -> None:
        bench = self._bench
        plan, index, problem = bench.planner.plan, bench.zone, bench.planner.shown.problem
        for control in self._controls:
            control.setEnabled(plan is not None and index is not None)
        if plan is None or index is None:
            self.title.setText(tr("Zone"))
            self.explanation.setText(tr("Select a zone to change it, and to see what holds it back."))
            return
        zone = plan.zones[index]
        self.title.setText(tr("Zone {0}").format(index + 1))
        set_items(self.worker, [worker.name for worker in problem.workers], zone.worker)
        tops = (max(problem.max_team, 9), min(MAX_COUNT, max(problem.intervals[-1], 99)))
        for box, value, top in zip((self.team, self.interval), (zone.team, zone.interval), tops, strict=True):
            with QSignalBlocker(box):
                box.setMaximum(max(top, value))
                box.setValue(value)
        self.interval.setSuffix(tr(" cycle") if zone.interval == 1 else tr(" cycles"))
        self.split.setEnabled(zone.first < zone.last)
        self.merge.setEnabled(index + 1 < len(plan.zones))
        self.lock.setText(tr("Unlock") if zone in bench.project.locks else tr("Lock"))
        broken = ["✕ " + sentence(describe(problem, x)) for x in bench.planner.shown.faults if x.zone == zone]
        broken = broken or ["⚠ " + sentence(describe(problem, x)) for x in plan.violations if x.zone == zone]
        lines = (
            broken[:3] or bottleneck_lines(problem, zone) or [tr("It covers the whole line at the longest interval.")]
        )
        self.explanation.setText("\n".join(lines))
        self.explanation.setToolTip(tip("\n".join(lines)))
