"""The way from a line's data to cards on the floor, shown while there is no day."""

from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QWidget

from app.project import Project
from app.reports.text.amounts import workers
from app.ui.widgets.controls import column, enlarged, label, row
from app.words import tr
from solver import Plan


class Step(QWidget):
    """One of the three steps, as a card."""

    def __init__(self, title: str, purpose: str, *buttons: QPushButton) -> None:
        super().__init__()
        self.state, self._is_next = label(wrap=True, bold=True), False
        heading = enlarged(label(title, bold=True, wrap=True), 1.25)
        self.setLayout(column(heading, label(purpose, wrap=True), None, self.state, *buttons, margin=14))

    def present(self, state: str, *, is_next: bool) -> None:
        """Shows the step's state, with a stronger frame if it is the next to take."""
        self.state.setText(state)
        self._is_next = is_next
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self.palette()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor((palette.accent() if self._is_next else palette.mid()).color()))
            painter.setBrush(palette.base())
            painter.drawRoundedRect(self.rect().adjusted(1, 1, -1, -1), 8, 8)


class Steps(QWidget):
    """Standing plan, sequence and cards, side by side."""

    def __init__(self, keep_plan: QPushButton, find_plan: QPushButton, choose: QPushButton) -> None:
        super().__init__()
        self._keep_plan, self._find_plan, self._choose = keep_plan, find_plan, choose
        why = tr("Who feeds which stations, and how often. It stays the same for weeks.")
        self.plan = Step(tr("1. Standing plan"), why, keep_plan, find_plan)
        why = tr("The build sequence for one day, as an Excel or CSV file. You see at once which trips change.")
        self.sequence = Step(tr("2. Tomorrow's sequence"), why, choose)
        why = tr("Print each worker's card and pick lists, or show them on the supermarket screen.")
        self.cards = Step(tr("3. Cards and screen"), why)
        self.setLayout(layout := row(self.plan, self.sequence, self.cards))
        layout.setContentsMargins(0, 0, 0, 0)
        for place in range(3):
            layout.setStretch(place, 1)

    def present(self, project: Project, latest: Plan | None) -> None:
        """Shows how far the project has come. `latest` is the current plan."""
        standing, works = project.standing_plan, bool(latest and latest.feasible)
        has_plan = standing is not None
        if standing:
            state = f"✓ {standing.name} · {workers(sum(zone.team for zone in standing.zones))}"
        elif latest and works:
            state = tr("Under Plan there is a plan with {workers}.", workers=workers(latest.workers))
        else:
            state = tr("Under Plan there is no plan that works yet.")
        self.plan.present(state, is_next=not has_plan)
        self._keep_plan.setVisible(not has_plan and works)
        self._find_plan.setVisible(not has_plan and not works)
        running = project.running_day
        read = tr("✓ Read: {day}", day=running.day.name) if running and not has_plan else ""
        self.sequence.present(read, is_next=has_plan)
        self._choose.setEnabled(has_plan)
        self.cards.present(tr("Ready after step 2."), is_next=False)
