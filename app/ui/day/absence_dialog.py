"""Who is off on the running day, and from which vehicle on."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QListWidget, QListWidgetItem, QWidget

from app.project.daily import mid_shift
from app.project.model.project import SavedPlan
from app.project.model.running_day import RunningDay
from app.ui.widgets.controls import button, column, label, row, set_items
from app.words import tr
from solver import Problem
from solver.model.wording import span, usual_crew

_WORKER = Qt.ItemDataRole.UserRole


class AbsenceDialog(QDialog):
    """A tick for each worker of the standing plan. `entering` is as in `SequenceDialog`."""

    def __init__(
        self, problem: Problem, plan: SavedPlan, running: RunningDay, entering: int | None, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Who is off?"))
        self.workers, self.next_vehicle = QListWidget(), QComboBox()
        self.workers.setAccessibleName(tr("Workers who are off"))
        for index, zone in enumerate(plan.zones):
            kind, stations = problem.workers[zone.worker].name, span(problem, zone)
            for worker in usual_crew(index, zone):
                text = tr(
                    "Worker {worker}: {stations} ({worker_type})", worker=worker, stations=stations, worker_type=kind
                )
                item = QListWidgetItem(text, self.workers)
                item.setData(_WORKER, worker)
                item.setCheckState(Qt.CheckState.Checked if worker in running.absent else Qt.CheckState.Unchecked)
        vehicles = [tr("The day has not begun"), *mid_shift.vehicle_names(running)]
        set_items(self.next_vehicle, vehicles, 0 if entering is None else entering + 1)
        form = QFormLayout()
        form.addRow(tr("Next to enter the line"), self.next_vehicle)
        purpose = label(tr("Tick who is off. The others cover this day alone; the standing plan stays."), wrap=True)
        self.apply = button(tr("Schedule again"), self.accept, primary=True)
        self.apply.setDefault(True)
        ending = row(None, self.apply, button(tr("Cancel"), self.reject))
        self.setLayout(column(purpose, self.workers, form, ending, margin=12))
        self.resize(480, 420)

    @property
    def absent(self) -> list[str]:
        """The workers who are ticked, as the cards name them."""
        items = map(self.workers.item, range(self.workers.count()))
        return [item.data(_WORKER) for item in items if item.checkState() == Qt.CheckState.Checked]

    @property
    def entering(self) -> int | None:
        """The place of the next vehicle to enter the line, or None if the day has not begun."""
        index = self.next_vehicle.currentIndex()
        return index - 1 if index > 0 else None
