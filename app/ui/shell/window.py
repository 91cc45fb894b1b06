"""The main window: it puts the parts together, and leaves the work to them."""

import sys
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QEvent, QSettings, Qt
from PySide6.QtGui import QCloseEvent, QResizeEvent
from PySide6.QtWidgets import QMenu, QStackedWidget, QToolButton, QWidget

from app.project import Project
from app.project.edits.line_edits import blank_project
from app.project.model.finding import Hit, HitKind
from app.ui.shell.autosave import Autosave
from app.ui.shell.crashes import CrashGuard
from app.ui.shell.files import Files
from app.ui.shell.find_box import FindBox
from app.ui.shell.import_export import ImportExport
from app.ui.shell.main_menu import MenuTarget, export_entries, main_menu
from app.ui.shell.rail import Space
from app.ui.shell.start_page import StartPage
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets import menus
from app.ui.widgets.controls import row, tool_button, warn
from app.ui.widgets.dropping import leave_drops_to_the_window
from app.ui.widgets.focus import focus_within
from app.ui.widgets.languages import WINDOW, speak_in_windows
from app.words import tr

if TYPE_CHECKING:
    from app.ui.shell.workspaces import Workspaces

_ANNOUNCEMENT_MS = 15_000
_SUCCESSORS: list["MainWindow"] = []  # A window has no parent to keep it alive.


class MainWindow(MenuTarget):
    """The window of one project."""

    def __init__(self, project: Project | None) -> None:
        """With no project, it offers the ways to get one."""
        super().__init__()
        self.bench = bench = Workbench(project or blank_project(), self)
        self._trouble = ""
        # It takes room only while it has something to say.
        self.statusBar().hide()
        self.statusBar().messageChanged.connect(lambda text: self.statusBar().setVisible(bool(text)))
        self.files = Files(bench.document, self)
        self.find_box = FindBox(bench)
        self.start_page = StartPage(self.files, lambda: self.exchange.choose_and_import(as_new_line=True))
        self.autosave = Autosave(bench.document, self)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_page)
        self.setCentralWidget(self._pages)
        self.exchange = ImportExport(bench, self.files, self)
        self._menus: dict[bool, list[QMenu]] = {}
        self._fill_corner()
        self._take_size()
        self._connect()
        bench.document.open(bench.project, is_placeholder=project is None)

    @cached_property
    def spaces(self) -> "Workspaces":
        """The start page does without them, and without the plotting library that they load."""
        from app.ui.shell.workspaces import Workspaces

        spaces = Workspaces(self.bench)
        self._pages.addWidget(spaces)
        leave_drops_to_the_window(spaces)
        spaces.turned.connect(self._follow_workspace)
        spaces.built.connect(leave_drops_to_the_window)
        spaces.import_wanted.connect(lambda path: self.exchange.take_files([path]))
        spaces.floor_export_wanted.connect(self.exchange.export_floor)
        return spaces

    def finish_editing(self) -> None:
        """Takes what has been typed into an open cell, before any command runs."""
        if not self.bench.document.is_placeholder:
            self.spaces.finish_editing()

    def choose_language(self, code: str) -> None:
        """A new window in that language takes over the project, unsaved work included."""
        QSettings().setValue(WINDOW, code)
        speak_in_windows()
        document = self.bench.document
        successor = MainWindow(None)
        _SUCCESSORS.append(successor)
        if not document.is_placeholder:
            successor.bench.document.open(
                document.project, document.path, document.fingerprint, modified=document.is_modified
            )
            successor.spaces.enter(self.spaces.current)
        successor.restoreGeometry(self.saveGeometry())
        successor.show()
        if isinstance(sys.excepthook, CrashGuard):
            sys.excepthook = CrashGuard(successor, successor.autosave)
        document.undo_stack.setClean()  # The unsaved work is the new window's now.
        self.close()

    def _start_typing(self) -> None:
        self.spaces.reveal(self.spaces.inputs.line)

    def _connect(self) -> None:
        bench = self.bench
        self.files.blank_line_made.connect(self._start_typing)
        self.autosave.trouble.connect(self._show_trouble)
        self.exchange.day_dropped.connect(self._take_day)
        self.files.table_chosen.connect(self.exchange.take_files)
        self.find_box.found.connect(self._go_to)
        bench.announced.connect(lambda text: self.statusBar().showMessage(text, _ANNOUNCEMENT_MS))
        bench.refused.connect(lambda reason: warn(self, tr("Not possible"), reason))
        bench.import_wanted.connect(self.exchange.choose_and_import)
        bench.document.state_changed.connect(self._show_name)
        bench.document.opened.connect(self._turn_page)
        # What was announced may no longer be so.
        bench.document.changed.connect(lambda: self.statusBar().showMessage(self._trouble))

    def _show_menus(self, *, has_project: bool) -> None:
        bar = self.menuBar()
        if has_project not in self._menus:
            offered = main_menu(self, has_project=has_project)
            self._menus[has_project] = [QMenu(title, bar) for title in offered]
            for menu, entries in zip(self._menus[has_project], offered.values(), strict=True):
                menus.fill(menu, entries, self.finish_editing)
        if (wanted := [menu.menuAction() for menu in self._menus[has_project]]) != bar.actions():
            for action in bar.actions():
                bar.removeAction(action)
            bar.addActions(wanted)

    def _fill_corner(self) -> None:
        bar, exchange = self.menuBar(), self.exchange
        bar.setNativeMenuBar(False)  # A system's own bar has no corner for the buttons.
        self.import_button = tool_button(tr("Import"), "file-input", tr("A part list, a sequence or a table (Ctrl+I)"))
        self.export_button = tool_button(tr("Export"), "file-output", tr("Export"))
        self.print_button = tool_button(tr("Print"), "printer", tr("Work cards, pick lists and more (Ctrl+P)"))
        self.save_button = tool_button(tr("Save"), "save", tr("Save the project (Ctrl+S)"))
        menus.attach(self.export_button, partial(export_entries, self), self.finish_editing)
        commands = exchange.choose_and_import, exchange.print, self.files.save
        for widget, run in zip((self.import_button, self.print_button, self.save_button), commands, strict=True):
            widget.clicked.connect(self.finish_editing)
            widget.clicked.connect(lambda _=False, run=run: run())
        buttons: tuple[QToolButton, ...] = self.import_button, self.export_button, self.print_button, self.save_button
        self._corner = QWidget()
        layout = row(self.find_box, *buttons)
        self._corner.setLayout(layout)
        layout.setContentsMargins(0, 2, 6, 2)
        layout.setSpacing(3)
        bar.setCornerWidget(self._corner)

    def _fit_corner(self) -> None:
        """Where their words would hide a menu, the buttons beside the menus show their icons alone."""
        bar = self.menuBar()
        for style in (Qt.ToolButtonStyle.ToolButtonTextBesideIcon, Qt.ToolButtonStyle.ToolButtonIconOnly):
            for widget in (self.import_button, self.export_button, self.print_button, self.save_button):
                widget.setToolButtonStyle(style)
            self._corner.adjustSize()
            bar.setCornerWidget(self._corner)  # The bar does not lay itself out again when its corner changes.
            if bar.sizeHint().width() <= self.width():
                break

    def _take_size(self) -> None:
        geometry = QSettings().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            screen = self.screen().availableGeometry()
            self.resize(min(1366, screen.width()), min(768, screen.height()))
            if screen.height() < 800:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _turn_page(self) -> None:
        is_starting = self.bench.document.is_placeholder
        self._pages.setCurrentWidget(self.start_page if is_starting else self.spaces)
        self._show_menus(has_project=not is_starting)
        self._corner.setVisible(not is_starting)
        self._fit_corner()
        if is_starting:
            self.start_page.import_button.setFocus()
        else:
            focus_within(self.spaces.page(self.spaces.current))

    def _follow_workspace(self) -> None:
        self.exchange.handout = self.spaces.day.handout if self.spaces.current is Space.DAY else None

    def _take_day(self, path: Path) -> None:
        self.spaces.day.take_files([path])
        self.spaces.enter(Space.DAY)

    def _go_to(self, hit: Hit) -> None:
        spaces, inputs = self.spaces, self.spaces.inputs
        if hit.kind is HitKind.STATION:
            if spaces.current in (Space.DAY, Space.METHODS):
                spaces.turn_to(Space.PLAN)
            self.bench.select(hit.row)
            focus_within(spaces.page(spaces.current))
            return
        if hit.kind is HitKind.RUNNING_VEHICLE:
            spaces.enter(Space.DAY)
            self.bench.announced.emit(self.find_box.words(hit))
            return
        if hit.kind is HitKind.VEHICLE:
            self.bench.select_day(hit.day)
        panel, at_column = (inputs.parts, 1) if hit.kind is HitKind.PART else (inputs.sequence, 0)
        spaces.reveal(panel)
        panel.table.reveal(hit.row, at_column)

    def _show_name(self) -> None:
        document = self.bench.document
        # Qt reads one [*] as the place of the unsaved mark, and two as the text itself.
        name = document.name.replace("[*]", "[*][*]") + " [*]– Linefeed"
        self.setWindowTitle("Linefeed[*]" if document.is_placeholder else name)
        self.setWindowModified(document.is_modified)

    def _show_trouble(self, text: str) -> None:
        if text or self.statusBar().currentMessage() == self._trouble:
            self.statusBar().showMessage(text)
        self._trouble = text

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_corner()
        super().resizeEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow() and self.isVisible():
            self.files.watch.check_file()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.finish_editing()
        if not self.files.may_discard():
            event.ignore()
            return
        runners = self.findChildren(Runner)
        for runner in runners:
            runner.cancel()  # All at once, so that they wind down side by side.
        for runner in runners:
            runner.shut_down()
        self.autosave.close()
        QSettings().setValue("geometry", self.saveGeometry())
        event.accept()
