"""Choose files, check how they were read, and import them as one undo step."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QSize
from PySide6.QtWidgets import QComboBox, QDialog, QListWidget, QListWidgetItem, QPlainTextEdit, QSpinBox, QWidget

from app.project.model.recipe import Recipe
from app.reports.drawing.colours import Colours
from app.tables.basics.findings import Note
from app.tables.basics.source import KIND_TITLES, Role, Source, TableKind
from app.tables.formats.opening import TABLE_ENDINGS
from app.tables.importing import Request
from app.tables.layout.library import Library
from app.tables.layout.vehicle_roles import asked_by
from app.tables.receipt.wording import message_text, receipt_lines, summary_text
from app.ui.importing.changes_tab import PreviewTabs
from app.ui.importing.preview import Preview
from app.ui.importing.reading import Attempt, Seen, attempt_import
from app.ui.importing.warning_box import WarningBox
from app.ui.shell.files import Files, ask_to_open
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.jobs import Runner
from app.ui.state.reserve import with_starting_reserve
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, tick_box
from app.ui.widgets.dropping import accept_drops
from app.ui.widgets.spin_words import BLANK, set_words
from app.words import msg, say, sentences, tr
from solver import Problem
from solver.model.checks import MAX_CYCLES, name_key
from solver.model.monitor import Monitor
from solver.model.problem import KANBAN
from solver.model.rules import AND_FIRST, OR_FIRST

NEW_LINE, REPLACE_DAYS, ADD_DAYS = range(3)
_REMEMBERED = ("sheet", "encoding", "separator", "header_row")


class ImportDialog(QDialog):
    """Shows how each file was read and what importing it would do, and lets the user correct that."""

    def __init__(self, bench: Workbench, files: Files, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import"))
        self.resize(self.screen().availableSize().boundedTo(parent.size()) * 0.88)
        self._bench, self._files = bench, files
        self._sources: list[Source] = []
        self._added: list[Path] = []
        self._recipes: dict[str, Recipe] = {}
        self._library, self._attempt = Library(), Attempt([], None, "")
        self._may_choose_target = False
        self.runner = Runner(self)
        self.runner.finished.connect(self._take)
        self.tables = QListWidget()
        self.tables.setWordWrap(True)
        self.tables.setAccessibleName(tr("Tables to import"))
        self.tables.currentRowChanged.connect(self._show_preview)
        self.preview = Preview()
        self.preview.changed.connect(self._change_source)
        self.preview.recipe_changed.connect(self._change_recipe)
        self.target = QComboBox()
        self.target.setAccessibleName(tr("Import as"))
        self.target.addItems(
            [tr("A new line"), tr("The open line, replacing its days"), tr("The open line, as further days")]
        )
        self.target.activated.connect(self._choose_target)
        self.outcome = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.outcome.setAccessibleName(tr("What the import will do"))
        self.warnings = WarningBox()
        self.warnings.read.toggled.connect(self._allow_import)
        for box in (self.outcome, self.warnings):
            box.setFixedHeight(self.fontMetrics().lineSpacing() * 9 + 12)
        self.split_days = tick_box(tr("A &day for each date"), ticked=False)
        self.split_days.clicked.connect(self._read)
        self.signs = QComboBox()
        self.signs.setAccessibleName(tr("Which sign binds first in rules"))
        self.signs.addItem(tr("Choose what A+B/C means…"), None)
        self.signs.addItem(tr("A+B/C is (A and B) or C"), AND_FIRST)
        self.signs.addItem(tr("A+B/C is A and (B or C)"), OR_FIRST)
        self.signs.activated.connect(self._read)
        self.vehicles = QSpinBox(maximum=MAX_CYCLES)
        self.vehicles.setSpecialValueText(tr("Vehicles a day?"))
        self.vehicles.setKeyboardTracking(False)
        self.vehicles.setAccessibleName(tr("Vehicles a day"))
        set_words(self.vehicles, tr("{number} vehicles a day", number=BLANK))
        self.vehicles.valueChanged.connect(self._read)
        self.tabs = PreviewTabs(self.preview)
        self.add = button(tr("&Add files…"), self.choose_files)
        self.remove = button(tr("&Remove"), self._remove)
        self.all_sheets = button(tr("&Each sheet is a day"), self._take_all_sheets)
        self.progress = JobProgress(self.runner)
        self.stop = button(tr("&Stop"), self.runner.stop)
        self.again = button(tr("Read a&gain"), self._read)
        self.stop.hide()
        self.again.hide()
        self.progress.shown.connect(self.stop.show)
        self.runner.busy_changed.connect(self.stop.hide)
        self.go = button(tr("&Import"), self._import)
        self.go.setDefault(True)
        hint = label(
            tr("Build sequences with a part list or a usage table, or demand tables. A station list is optional."),
            wrap=True,
        )
        halves = row(column(self.tables, hint, row(self.add, self.remove), self.all_sheets, margin=0), self.tabs)
        halves.setStretch(0, 1)
        halves.setStretch(1, 4)
        actions = row(
            label(tr("Import as:")),
            self.target,
            self.split_days,
            self.signs,
            self.vehicles,
            None,
            self.progress,
            self.stop,
            self.again,
            self.go,
            button(tr("Cancel"), self.reject),
        )
        self.setLayout(column(halves, row(self.outcome, self.warnings), actions, margin=10))
        self.finished.connect(self.runner.cancel)
        accept_drops(self, self.add_files)

    def begin(self, paths: Sequence[Path], *, as_new_line: bool = False) -> None:
        """Opens the dialog afresh with these files."""
        self._sources, self._added, self._library, self._recipes = [], [], Library(), {}
        self.split_days.setChecked(False)
        self.signs.setCurrentIndex(0)
        with QSignalBlocker(self.vehicles):
            self.vehicles.setValue(0)
        self._show(Attempt([], None, ""))
        has_line = not self._bench.document.is_placeholder
        self._may_choose_target = has_line and not as_new_line
        self.target.setEnabled(has_line)
        self.target.setCurrentIndex(NEW_LINE)
        self.open()
        self.add_files(paths)

    def choose_files(self) -> None:
        """Asks for files to add."""
        self.add_files(ask_for_tables(self))

    def add_files(self, paths: Sequence[Path]) -> None:
        """Adds files to the import, and reads it again."""
        self._added += paths
        self._read()

    def _remove(self) -> None:
        del self._sources[self.tables.currentRow()]
        self._read()

    def _take_all_sheets(self) -> None:
        seen = self._attempt.seen[self.tables.currentRow()]
        sheets = seen.book.sheets if seen.book else ()
        taken = {(x.source.path, x.table.sheet) for x in self._attempt.seen if x.table}
        self._sources += [
            Source(seen.source.path, seen.source.kind, x) for x in sheets if (seen.source.path, x) not in taken
        ]
        self._read()

    def _change_source(self, source: Source) -> None:
        place = self.tables.currentRow()
        earlier, self._sources[place] = self._sources[place], source
        changes = {key: getattr(source, key) for key in _REMEMBERED if getattr(source, key) != getattr(earlier, key)}
        if changes:
            recipe = self._recipes.get(source.kind) or self._attempt.seen[place].recipe
            self._recipes[source.kind.value] = replace(recipe, **changes)
        self._read()

    def _change_recipe(self, recipe: Recipe) -> None:
        self._recipes[self._sources[self.tables.currentRow()].kind.value] = recipe
        self._read()

    def _choose_target(self) -> None:
        self._may_choose_target = False
        self._read()

    def _read(self) -> None:
        target = self.target.currentIndex()
        base = None if target == NEW_LINE else self._bench.project
        request = Request(
            tuple(self._sources),
            base,
            add_days=target == ADD_DAYS,
            keep_line=True,
            split_days=self.split_days.isChecked(),
            rule_signs=self.signs.currentData(),
            vehicles=self.vehicles.value() or None,
            new_line_supply=KANBAN,
            recipes=dict(self._recipes),
        )
        job = partial(attempt_import, request, tuple(self._added), self._library, known=self._bench.project.recipes)
        for control in (self.go, self.remove, self.tables, self.warnings):
            control.setEnabled(False)
        self.outcome.setPlainText(tr("Reading…"))
        self.again.hide()
        self.runner.start(lambda stop, report: job(Monitor(stop, report)))

    def _take(self, attempt: Attempt | None) -> None:
        """A stopped reading keeps the list as it was, and lets go of the files that it was adding."""
        if attempt:
            self._show(attempt)
            return
        shown = {seen.source: seen for seen in self._attempt.seen}
        self._added = []
        self._present(Attempt([shown.get(x) or Seen(x, None, None) for x in self._sources], None, ""), 0)
        self.outcome.setPlainText(tr("Stopped. Nothing was imported."))
        self.outcome.setStyleSheet("")
        self.again.setVisible(bool(self._sources))

    def _needs_open_line(self, attempt: Attempt) -> bool:
        """It is half of an import, and the open line has the other half."""
        kinds, project = {seen.source.kind for seen in attempt.seen}, self._bench.project
        problem, alone = project.problem, attempt.imported if self.target.currentIndex() == NEW_LINE else None
        if not problem.has_part_list:
            return kinds == {TableKind.SEQUENCE} and bool(project.usage) and alone is None
        if alone and kinds == {TableKind.SEQUENCE}:  # Its columns passed for stations, but may be the rules' options.
            asked = asked_by((part.rule for part in problem.parts), problem.rule_signs)
            return any(asked.covers(station.name) for station in alone.project.problem.stations)
        if attempt.needs_vehicles:  # A list with its usage is a whole line, unless it is this one.
            return _names_most_stations(attempt, problem)
        return kinds in ({TableKind.SEQUENCE}, {TableKind.PARTS}) and not attempt.is_made_up

    def _belongs_to_open_line(self, attempt: Attempt) -> bool:
        """Most of its stations are the open line's, or it is only a station list."""
        if attempt.imported is None:
            return {seen.source.kind for seen in attempt.seen} == {TableKind.STATIONS}
        if self._bench.project.problem.has_part_list and not attempt.imported.project.problem.has_part_list:
            return False
        known = {name_key(station.name) for station in self._bench.project.problem.stations}
        stations = attempt.imported.project.problem.stations
        return 2 * sum(name_key(station.name) in known for station in stations) > len(stations)

    def _show(self, attempt: Attempt) -> None:
        place = len(self._sources) if self._added else self.tables.currentRow()
        self._attempt, self._sources, self._added = attempt, [seen.source for seen in attempt.seen], []
        if self._may_choose_target and attempt.seen:
            is_half = self._needs_open_line(attempt)  # The other half may yet be added, and then decides.
            wanted = REPLACE_DAYS if is_half or self._belongs_to_open_line(attempt) else NEW_LINE
            if not is_half and (attempt.imported or wanted == REPLACE_DAYS):
                self._may_choose_target = False
            if wanted != self.target.currentIndex():
                self.target.setCurrentIndex(wanted)
                self._read()
                return
        self._present(attempt, place)

    def _present(self, attempt: Attempt, place: int) -> None:
        self._attempt = attempt
        self.tables.clear()
        for seen in attempt.seen:
            sheet = f", {seen.table.sheet}" if seen.table and seen.table.sheet else ""
            sign = " ⚠" if seen.warnings else ""
            item = QListWidgetItem(f"{say(KIND_TITLES[seen.source.kind])}{sign}\n{seen.source.path.name}{sheet}")
            self.tables.addItem(item)
            # Qt drops the second line if a Chinese first one is taller than it reckoned.
            item.setSizeHint(QSize(0, self.tables.sizeHintForRow(self.tables.count() - 1) + 8))
        self.tables.setCurrentRow(max(0, min(place, len(attempt.seen) - 1)))
        self._show_preview()
        imported = attempt.imported
        lines = [f"✕ {attempt.trouble}"]
        if imported:
            # What was assumed must be in view without scrolling.
            assumed = [message_text(note) for note in imported.notes if note.is_assumption]
            notes = [message_text(note) for note in imported.notes if not note.is_assumption]
            in_all, *details = receipt_lines(imported.receipt)
            effects = [*(imported.changes.summary() if imported.changes else ()), say(imported.verdict)]
            lines = [f"{summary_text(imported.receipt)} {in_all}", *effects, *assumed, *details, *notes]
        self.outcome.setPlainText("\n".join(filter(None, lines)) if attempt.seen else tr("Add or drop a file."))
        alarm = Colours.of(self.palette()).alarm.name()
        self.outcome.setStyleSheet(
            f"QPlainTextEdit {{ border: 2px solid {alarm} }}" if attempt.seen and not imported else ""
        )
        self.tables.setEnabled(True)
        self.remove.setEnabled(bool(attempt.seen))
        has_dates = any(seen.table and seen.table.columns_of(Role.DATE) for seen in attempt.seen)
        self.split_days.setVisible(has_dates or self.split_days.isChecked())
        self.signs.setVisible(attempt.needs_signs or self.signs.currentIndex() > 0)
        self._offer_vehicles(attempt)
        self.tabs.present(imported.changes if imported else None, may_turn=not (imported and imported.warnings))
        self.warnings.present([message_text(each) for each in imported.warnings] if imported else [])
        self._allow_import()

    def _offer_vehicles(self, attempt: Attempt) -> None:
        imported = attempt.imported
        may_be_at_fault = self.vehicles.value() > 0 and not imported
        self.vehicles.setVisible(attempt.needs_vehicles or attempt.is_made_up or may_be_at_fault)
        if imported and attempt.is_made_up:
            with QSignalBlocker(self.vehicles):
                self.vehicles.setValue(len(imported.project.problem.days[0].vehicles))
        elif attempt.needs_vehicles:
            self.vehicles.setFocus()
            self.vehicles.selectAll()

    def _allow_import(self) -> None:
        self.go.setEnabled(self._attempt.imported is not None and self.warnings.are_seen())

    def _show_preview(self) -> None:
        place = self.tables.currentRow()
        seen = self._attempt.seen[place] if 0 <= place < len(self._attempt.seen) else None
        self.preview.present(seen)
        is_day = seen is not None and seen.source.kind in (TableKind.DEMAND, TableKind.SEQUENCE)
        self.all_sheets.setEnabled(bool(is_day and seen and seen.book and len(seen.book.sheets) > 1))

    def _import(self) -> None:
        imported, is_new = self._attempt.imported, self.target.currentIndex() == NEW_LINE
        if imported and (not is_new or self._files.may_discard()):
            has_settings = not is_new or any(note.kind is Note.OWN_SHEETS for note in imported.notes)
            project = imported.project if has_settings else with_starting_reserve(imported.project)
            self._bench.document.edit(tr("import"), project, leaves_file=is_new)
            done = msg("Imported {summary}", summary=summary_text(imported.receipt))
            self._bench.announced.emit(say(sentences(done, imported.verdict)))
            self._bench.planner.solve_if_stale()
            self.accept()


def _names_most_stations(attempt: Attempt, problem: Problem) -> bool:
    tables = [seen.table for seen in attempt.seen if seen.table]
    named = {name_key(name) for x in tables for column in x.columns_of(Role.STATION) for name in x.values(column)}
    return 2 * len(named & {name_key(station.name) for station in problem.stations}) > len(named)


def ask_for_tables(parent: QWidget) -> list[Path]:
    """Asks for files that hold tables."""
    patterns = " ".join(f"*{ending}" for ending in TABLE_ENDINGS)
    return ask_to_open(parent, tr("Import"), tr("Tables ({patterns});;All files (*)", patterns=patterns))
