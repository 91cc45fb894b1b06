"""Today's sequence, to change by hand: scan or choose a vehicle, and pull it out, put it back or move it."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLineEdit, QListWidget, QListWidgetItem, QWidget

from app.project.daily import mid_shift, sequence_edits
from app.project.model.running_day import RunningDay
from app.ui.widgets.controls import button, column, label, row, sentence, set_items
from app.words import tr, written
from solver import InputError


def _vehicle_rows(running: RunningDay) -> list[str]:
    names, sequence = mid_shift.vehicle_names(running), running.day.sequence
    models = sequence.models if sequence else [""] * len(names)
    return [" · ".join(filter(None, each)) for each in zip(names, models, strict=True)]


def _places_named(typed: str, names: list[str]) -> list[int]:
    """The ids that are exactly this; failing that, in other letter case; failing that, those that end with it."""
    exact = [place for place, name in enumerate(names) if name == typed]
    ending = [place for place, name in enumerate(names) if typed and name.casefold().endswith(typed.casefold())]
    return exact or [place for place in ending if len(names[place]) == len(typed)] or ending


def _choice_of_vehicles() -> QComboBox:
    """Typing or scanning an id chooses it."""
    box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
    box.setMinimumContentsLength(22)
    return box


class SequenceDialog(QDialog):
    """Works on a copy, `changed`, so that several changes make one undo step and one revision.

    `entering` is the place of the next vehicle to enter the line, or None if the day has not begun.
    """

    def __init__(self, running: RunningDay, entering: int | None, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Change the sequence"))
        self.changed, self._original = running, running
        self._first_change: int | None = None
        self.next_vehicle, self.target = _choice_of_vehicles(), _choice_of_vehicles()
        self.scan = QLineEdit(placeholderText=tr("Scan an id, type its end, or choose below"))
        self.vehicles = QListWidget()
        self.vehicles.setUniformItemSizes(True)
        self.vehicles.setAccessibleName(tr("Vehicles"))
        self.pull = button(tr("Pull out"), self._pull_out, tr("The vehicles behind it close up."))
        self.place = button(tr("Move"), self._place)
        self.message = label(wrap=True)
        self.apply = button(tr("Schedule again"), self._finish, primary=True)
        self.target.setAccessibleName(tr("In front of"))
        form = QFormLayout()
        form.addRow(tr("Next to enter the line"), self.next_vehicle)
        form.addRow(tr("Vehicle"), self.scan)
        actions = row(self.pull, None, self.place, label(tr("in front of")), self.target)
        ending = row(None, self.apply, button(tr("Cancel"), self.reject))
        self.setLayout(column(form, self.vehicles, actions, self.message, ending, margin=12))
        self.resize(620, 460)
        self.scan.returnPressed.connect(self._find)
        self.vehicles.currentRowChanged.connect(self._enable)
        self.next_vehicle.currentIndexChanged.connect(self._grey_out)
        self.target.currentIndexChanged.connect(self._enable)
        self._fill(0 if entering is None else entering + 1)
        self.vehicles.scrollToItem(self.vehicles.item(entering or 0), QListWidget.ScrollHint.PositionAtTop)
        self.scan.setFocus()
        if entering is not None:
            self.message.setText(tr("Check the next vehicle to enter: it decides which trips count as loaded."))

    @property
    def entering(self) -> int | None:
        """The place of the next vehicle to enter the line, or None if the day has not begun."""
        index = self.next_vehicle.currentIndex()
        return index - 1 if index > 0 else None

    @property
    def _count(self) -> int:
        return sequence_edits.vehicle_count(self.changed.day)

    def _pulled_day(self) -> RunningDay | None:
        return replace(self.changed, day=self.changed.pulled) if self.changed.pulled else None

    def _fill(self, next_index: int) -> None:
        """The pulled vehicles are listed after the others."""
        names, pulled = mid_shift.vehicle_names(self.changed), self._pulled_day()
        self.vehicles.clear()
        self.vehicles.addItems([f"{written(n)}.  {text}" for n, text in enumerate(_vehicle_rows(self.changed), 1)])
        for text in _vehicle_rows(pulled) if pulled else ():
            self.vehicles.addItem(QListWidgetItem(tr("Pulled out: {vehicle}", vehicle=text)))
        set_items(self.next_vehicle, [tr("The day has not begun"), *names], next_index)
        set_items(self.target, [*names, tr("The end of the day")], self.entering or 0)
        self._grey_out()

    def _grey_out(self) -> None:
        for place in range(self._count):
            colour = self.palette().placeholderText() if place < (self.entering or 0) else self.palette().text()
            self.vehicles.item(place).setData(Qt.ItemDataRole.ForegroundRole, colour)
        self._enable()

    def _enable(self) -> None:
        chosen = self.vehicles.currentRow()
        self.pull.setEnabled(0 <= chosen < self._count)
        self.place.setEnabled(chosen >= 0)
        self.place.setText(tr("Put back") if chosen >= self._count else tr("Move"))
        self.apply.setEnabled(self.changed != self._original)

    def _find(self) -> None:
        """Caps Lock changes what a scanner types, so the case counts only where it decides."""
        pulled, typed = self._pulled_day(), self.scan.text().strip()
        names = mid_shift.vehicle_names(self.changed) + (mid_shift.vehicle_names(pulled) if pulled else [])
        places = _places_named(typed, names)
        self.vehicles.setCurrentRow(places[0] if len(places) == 1 else -1)
        self.scan.selectAll()
        self._say_what_was_found(typed, places)

    def _say_what_was_found(self, typed: str, places: list[int]) -> None:
        if len(places) > 1:
            self.message.setText(tr("Several vehicles have the id {id}. Choose one in the list.", id=typed))
        else:
            self.message.setText("" if places else tr("No vehicle of this day has the id {id}.", id=typed))

    def _is_understood(self, box: QComboBox) -> bool:
        """What was typed must not give way to the earlier choice unnoticed."""
        typed = box.currentText().strip()
        if typed != box.itemText(box.currentIndex()):
            places = _places_named(typed, list(map(box.itemText, range(box.count()))))
            if len(places) != 1:
                self._say_what_was_found(typed, places)
                return False
            box.setCurrentIndex(places[0])
        return True

    def _pull_out(self) -> None:
        place = self.vehicles.currentRow()
        if self._change(place, lambda day: sequence_edits.pulled_out(day, place)):
            self.vehicles.setCurrentRow(self.vehicles.count() - 1)

    def _place(self) -> None:
        if not self._is_understood(self.target):
            return
        place, before, count = self.vehicles.currentRow(), self.target.currentIndex(), self._count
        if place >= count:
            if self._change(before, lambda day: sequence_edits.put_back(day, place - count, before)):
                self.vehicles.setCurrentRow(before)
        elif self._change(min(place, before), lambda day: sequence_edits.moved(day, place, before)):
            self.vehicles.setCurrentRow(before if before <= place else before - 1)

    def _change(self, first_place: int, edit: Callable[[RunningDay], RunningDay]) -> bool:
        if not self._is_understood(self.next_vehicle) or not self._is_ahead(first_place):
            return False
        try:
            self.changed = edit(self.changed)
        except InputError as error:
            self.message.setText(sentence(error))
            return False
        self._first_change = first_place if self._first_change is None else min(self._first_change, first_place)
        self.message.clear()
        self._fill(self.next_vehicle.currentIndex())
        self.scan.clear()
        self.scan.setFocus()
        return True

    def _is_ahead(self, place: int) -> bool:
        if place >= (self.entering or 0):
            return True
        words = tr(
            "{vehicle} is on the line, where the order is fixed. If the line is late, correct the next to enter.",
            vehicle=mid_shift.vehicle_names(self._original)[place],
        )
        self.message.setText(words)
        return False

    def _finish(self) -> None:
        if self._is_understood(self.next_vehicle) and (
            self._first_change is None or self._is_ahead(self._first_change)
        ):
            self.accept()
