"""The selected zone's worker, team and interval, and what holds it back."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QSpinBox, QWidget

from app.ui.plan.invitations import staffing_button
from app.ui.plan.scrolling import scrolling
from app.ui.state.jobs import Runner, after_painting
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import button, column, label, row, sentence, set_items
from app.ui.widgets.lazy_panel import LazyPanel
from app.ui.widgets.spin_words import BLANK, set_words
from app.words import say, tr, tr_n
from solver.explain.bottlenecks import bottleneck_lines
from solver.model.checks import MAX_COUNT
from solver.model.wording import describe


class ZoneControls(LazyPanel):
    """The controls that change the selected zone by hand."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.planner.changed, bench.selection_changed)
        self._bench, commands = bench, ZoneCommands(bench)
        self._explainer = Runner(self)
        self._explainer.finished.connect(self._explain)
        self.title = label(bold=True)
        self.worker = QComboBox()
        self.worker.setAccessibleName(tr("Worker type"))
        self.worker.setMinimumContentsLength(9)
        self.worker.activated.connect(lambda index: commands.set(worker=index))
        self.team = QSpinBox(minimum=1)
        set_words(self.team, tr("team of {number}", number=BLANK))
        self.team.valueChanged.connect(lambda team: commands.set(team=team))
        self.interval = QSpinBox(minimum=1)
        self._name_interval(1)
        self.interval.valueChanged.connect(lambda interval: commands.set(interval=interval))
        for box, name in ((self.team, tr("Team")), (self.interval, tr("Interval"))):
            box.setKeyboardTracking(False)
            box.setAccessibleName(name)
        self.best = button(tr("Best interval"), commands.take_best_interval, tr("The cheapest one for this crew."))
        self.split = button(tr("Split"), commands.split, tr("Start a new zone at the selected station (Ctrl+T)."))
        self.merge = button(tr("Merge"), commands.merge, tr("Join this zone and the next (Ctrl+M)."))
        self.lock = button(tr("Lock"), commands.toggle_lock, tr("Solve keeps a locked zone as it is (Ctrl+L)."))
        self.staffing = staffing_button(bench, self)
        self.explanation = label(wrap=True)
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._words = scrolling(self.explanation, tr("What holds this zone back"))
        self._crew, self._actions = QWidget(), QWidget()
        self._crew.setLayout(column(row(self.worker, self.team, self.interval), margin=0))
        self._actions.setLayout(column(row(self.best, self.split, self.merge, self.lock), margin=0))
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        self._is_upright: bool | None = None
        self.arrange(upright=True)

    def _name_interval(self, cycles: int) -> None:
        set_words(self.interval, tr_n("every {number} cycle", "every {number} cycles", cycles, number=BLANK))

    def arrange(self, *, upright: bool) -> None:
        """As a column beside the table, or as two rows under it."""
        if upright == self._is_upright:
            return
        self._is_upright, grid = upright, self._grid
        parts = self.title, self._crew, self._actions, self._words, self.staffing
        flat = (0, 0, 1, 1), (0, 1, 1, 1), (0, 2, 1, 2), (1, 0, 1, 3), (1, 3, 1, 1)
        for part, place in zip(parts, [(x, 0, 1, 4) for x in range(len(parts))] if upright else flat, strict=True):
            grid.removeWidget(part)
            grid.addWidget(part, *place)
        grid.setRowStretch(3, int(upright))
        grid.setColumnStretch(2, 1)
        lines = 2 * self.fontMetrics().lineSpacing() + 2
        self._words.setMinimumHeight(lines)
        self._words.setMaximumHeight(self.maximumHeight() if upright else lines)
        # The same with and without a selection, so that the table holds still under a click.
        self.setMinimumWidth(max(x.sizeHint().width() for x in (self._crew, self._actions)) if upright else 0)

    def refresh(self) -> None:
        """Shows the selected zone's crew, and what it breaks or what holds it back."""
        bench = self._bench
        self._explainer.cancel()
        self.explanation.setText("")
        plan, index, problem = bench.planner.plan, bench.zone, bench.planner.shown.problem
        for part in (self._crew, self._actions):
            part.setVisible(plan is not None and index is not None)
        if plan is None or index is None:
            self.title.setText(tr("No zone selected") if plan else tr("This plan is out of date"))
            advice = tr("Click a zone in the table or the diagram to change it, and to see what holds it back.")
            self.explanation.setText(advice if plan else tr("Press Solve to plan for the new inputs."))
            return
        zone = plan.zones[index]
        self.title.setText(tr("Zone {zone}", zone=index + 1))
        set_items(self.worker, [worker.name for worker in problem.workers], zone.worker)
        tops = (max(problem.max_team, 9), min(MAX_COUNT, max(problem.intervals[-1], 99)))
        for box, value, top in zip((self.team, self.interval), (zone.team, zone.interval), tops, strict=True):
            with QSignalBlocker(box):
                box.setMaximum(max(top, value))
                box.setValue(value)
        self._name_interval(zone.interval)
        self.split.setEnabled(zone.first < zone.last)
        self.merge.setEnabled(index + 1 < len(plan.zones))
        self.lock.setText(tr("Unlock") if zone in bench.project.locks else tr("Lock"))
        broken = ["✕ " + sentence(say(describe(problem, x))) for x in bench.planner.shown.faults if x.zone == zone]
        broken = broken or ["⚠ " + sentence(say(describe(problem, x))) for x in plan.violations if x.zone == zone]
        if broken:
            self.explanation.setText("\n".join(broken[:3]))
        else:
            # On a large plant it takes several replays.
            self._explainer.start(after_painting(lambda: bottleneck_lines(problem, zone)))

    def _explain(self, lines: list[str]) -> None:
        lines = lines or [tr("It covers the whole line at the longest interval.")]
        self.explanation.setText("\n".join(f"• {say(line)}" for line in lines))
