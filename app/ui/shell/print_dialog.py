"""Chooses what of a plan goes on paper, counts the pages, and prints or saves them."""

from dataclasses import replace

from PySide6.QtCore import QSettings, Signal
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from app.reports.handout.report import Report
from app.ui.shell.page_preview import PagePreview
from app.ui.shell.solve_bar import JobProgress
from app.ui.widgets.controls import button, column, enlarged, label, row, tick_box
from app.ui.widgets.icons import set_icon
from app.ui.widgets.sheet_choices import PageCount, SheetChoices
from app.ui.widgets.sheet_output import SheetOutput
from app.words import tr


class PrintDialog(QDialog):
    """Chooses a plan's pages, and sends them to a printer or a PDF."""

    handed_out = Signal(str)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setWindowTitle(tr("Print or save as PDF"))
        self._whole: Report | None = None
        self._name = ""
        self.overview = tick_box(tr("Manager's page: the saving, the figures and how the plan holds"))
        self.cards = tick_box(tr("Work cards: each worker's route and trips"))
        self.pick_lists = tick_box(
            tr("Pick lists: what to load for each trip"), ticked=bool(QSettings().value("pick_lists", False, bool))
        )
        self.by_part = tick_box(
            tr("One line for each part number, to save paper"),
            ticked=bool(QSettings().value("picks_by_part", False, bool)),
            hint=tr("Each part number lists the slots that it goes in, instead of each slot its part and vehicle."),
        )
        self.kanban_cards = tick_box(tr("Kanban cards: one for each full box, to cut out"), ticked=False)
        self.choices, self.pages, self.note = SheetChoices(self), PageCount(), label(wrap=True)
        self.pages.setFont(enlarged(label(bold=True), 1.3).font())
        self.output, self.preview = SheetOutput(self), PagePreview(self)
        self.preview_button = button(tr("Preview"), lambda: self.preview.begin(self.report()), icon="search")
        self.pdf = button(tr("Save as PDF…"), lambda: self.output.save(self.report(), self._name, ".pdf"), icon="save")
        self.print_button = button(tr("Print…"), lambda: self.output.print(self.report()), icon="printer", primary=True)
        self.print_button.setDefault(True)
        self.stop = button(tr("Stop"), self.output.stop, icon="square")
        self._lay_out()
        self.pick_lists.toggled.connect(lambda on: QSettings().setValue("pick_lists", on))
        self.by_part.toggled.connect(lambda on: QSettings().setValue("picks_by_part", on))
        for box in (self.overview, self.cards, self.pick_lists, self.by_part, self.kanban_cards):
            box.toggled.connect(self._count)
        self.choices.changed.connect(self._count)
        self.pages.counted.connect(self._enable)
        self.output.busy_changed.connect(self._enable)
        self.output.failed.connect(self.note.setText)
        self.output.done.connect(self.handed_out)
        self.output.done.connect(self.accept)
        self.finished.connect(self.output.cancel)
        self.finished.connect(self.pages.runner.cancel)

    def _lay_out(self) -> None:
        choices, under = self.choices, row(self.by_part)
        under.setContentsMargins(24, 0, 0, 0)
        self._form = QWidget()
        form = QFormLayout(self._form)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(
            tr("Include"), column(self.overview, self.cards, self.pick_lists, under, self.kanban_cards, margin=0)
        )
        form.addRow(tr("&Days"), choices.days)
        form.addRow(tr("&Workers"), choices.workers)
        form.addRow(tr("Hours"), row(choices.times, None))
        form.addRow(tr("P&aper"), choices.paper)
        progress = row(self.pages, None, JobProgress(self.output), self.stop)
        actions = row(self.preview_button, None, self.print_button, self.pdf, button(tr("Close"), self.reject))
        self.setLayout(column(self._form, None, progress, self.note, actions, margin=14))

    def begin(self, report: Report, name: str, *, to_file: bool) -> None:
        """`name` is suggested for the file."""
        self._whole, self._name = report, name
        self.choices.offer(report)
        # They are printed once, so the tick is not kept for the next time.
        self.kanban_cards.setChecked(False)
        self.kanban_cards.setVisible(bool(report.problem.has_cards.any()))
        for control, is_next in ((self.pdf, to_file), (self.print_button, not to_file)):
            control.setDefault(is_next)
            control.setProperty("primary", is_next)
            control.style().polish(control)
            set_icon(control, control.property("icon_name"))
        self._count()
        self.open()

    def report(self) -> Report:
        """The report with the pages that are chosen."""
        assert self._whole
        return replace(
            self.choices.applied_to(self._whole),
            overview=self.overview.isChecked(),
            cards=self.cards.isChecked(),
            pick_lists=self._has_pick_lists,
            picks_by_part=self.by_part.isChecked(),
            kanban_cards=self.kanban_cards.isChecked(),
        )

    @property
    def _is_made_up(self) -> bool:
        return self._whole is not None and self.choices.applied_to(self._whole).is_made_up

    @property
    def _has_pick_lists(self) -> bool:
        return self.pick_lists.isChecked() and not self._is_made_up

    def _count(self) -> None:
        self.note.clear()
        self.pages.count(self.report())
        self._enable()

    def _enable(self) -> None:
        is_busy, has_trips = self.output.busy, self.cards.isChecked() or self._has_pick_lists
        self.stop.setVisible(is_busy)
        self._form.setEnabled(not is_busy)
        self.pick_lists.setEnabled(not self._is_made_up)
        self.by_part.setEnabled(self._has_pick_lists)
        self.choices.days.setEnabled(has_trips or self.pick_lists.isChecked())
        self.choices.times.setEnabled(has_trips)
        self.choices.workers.setEnabled(has_trips or self.kanban_cards.isChecked())
        for control in (self.preview_button, self.print_button, self.pdf):
            control.setEnabled(not is_busy and not self.pages.is_empty)
        if self.pages.is_empty:
            self.note.setText(tr("No trip is loaded then.") if has_trips else tr("Tick what to include."))
        elif self._is_made_up and not self.note.text():
            self.note.setText(tr("A made-up day has no pick lists."))
