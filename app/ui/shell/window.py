"""The main window: it lays the panels out, and leaves the work to them."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QEvent, QSettings, Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QTabBar, QWidget

from app.project import Project
from app.reports.translation import tr
from app.ui.data.tabs import InputTabs
from app.ui.plan.diagram.editor import DiagramEditor
from app.ui.plan.tabs import PlanTabs
from app.ui.shell.autosave import Autosave
from app.ui.shell.files import Files
from app.ui.shell.headline import Headline, Notice
from app.ui.shell.import_export import ImportExport
from app.ui.shell.main_menu import MenuTarget, main_menu
from app.ui.shell.solve_bar import SolveBar
from app.ui.state.jobs import Runner
from app.ui.state.workbench import Workbench
from app.ui.widgets import menus
from app.ui.widgets.controls import PanelHolder, column, warn

if TYPE_CHECKING:
    from app.ui.day.panel import DayPanel
    from app.ui.floor.workspace import FloorWorkspace

_ANNOUNCEMENT_MS = 15_000


class MainWindow(MenuTarget):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self.bench = bench = Workbench(project, self)
        self._trouble = ""
        # It takes room only while it has something to say.
        self.statusBar().hide()
        self.statusBar().messageChanged.connect(lambda text: self.statusBar().setVisible(bool(text)))
        self.files = Files(bench.document, self)
        self.inputs = InputTabs(bench)
        self.solve_bar = SolveBar(bench, self.finish_editing)
        self.headline = Headline(bench)
        self.notice = Notice(bench)
        self.diagram = DiagramEditor(bench)
        self.panels = PlanTabs(bench)
        self.autosave = Autosave(bench.document, self)
        self.autosave.trouble.connect(self._show_trouble)
        self._lay_out()
        self.exchange = ImportExport(bench, self.files, self)
        self.exchange.day_dropped.connect(self._take_day)
        bench.announced.connect(self._announce)
        for title, entries in main_menu(self).items():
            menus.fill(self.menuBar().addMenu(title), entries, self.finish_editing)
        bench.document.state_changed.connect(self._show_name)
        bench.refused.connect(self._show_refusal)
        bench.document.open(project)

    def _lay_out(self) -> None:
        # The notice sits under the diagram, so that a zone edge does not jump away when a drag brings it up.
        details = QWidget()
        details.setLayout(column(self.notice, self.panels, margin=0))
        plan = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        plan.addWidget(self.diagram)
        plan.addWidget(details)
        plan.setSizes([290, 370])
        halves = QSplitter()
        halves.addWidget(self.inputs)
        halves.addWidget(plan)
        halves.setStretchFactor(1, 1)
        halves.setSizes([500, 850])
        centre = QWidget()
        layout = column(self.solve_bar, self.headline, halves)
        layout.setStretch(2, 1)
        centre.setLayout(layout)
        self._pages, self._day_holder = QStackedWidget(), PanelHolder()
        self._pages.addWidget(centre)
        self._pages.addWidget(self._day_holder)
        self._floor_holder = PanelHolder()
        self._pages.addWidget(self._floor_holder)
        self.setCentralWidget(self._pages)
        self.switch = QTabBar(drawBase=False)
        self.switch.setAccessibleName(tr("Page"))
        self.switch.addTab(tr("Plan"))
        self.switch.addTab(tr("Day"))
        self.switch.addTab(tr("Floor"))
        self.switch.currentChanged.connect(self._turn_page)
        self.menuBar().setCornerWidget(self.switch)
        geometry = QSettings().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            screen = self.screen().availableGeometry()
            self.resize(min(1366, screen.width()), min(768, screen.height()))
            if screen.height() < 800:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    @cached_property
    def day(self) -> "DayPanel":
        from app.ui.day.panel import DayPanel

        panel = DayPanel(self.bench)
        panel.import_wanted.connect(lambda path: self.exchange.take_files([path]))
        self._day_holder.hold(panel)
        for part in self._day_holder.findChildren(QWidget):
            part.setAcceptDrops(False)  # The window takes them.
        return panel

    @cached_property
    def floor(self) -> "FloorWorkspace":
        from app.ui.floor.workspace import FloorWorkspace

        self._floor_holder.hold(workspace := FloorWorkspace(self.bench))
        workspace.hall.export_wanted.connect(self.exchange.export_floor)
        return workspace

    def _turn_page(self, index: int) -> None:
        self.finish_editing()
        self.exchange.handout = self.day.handout if index == 1 else None
        if index == 2:
            self.floor.show()
        self._pages.setCurrentIndex(index)

    def _take_day(self, path: Path) -> None:
        self.day.take_files([path])
        self.switch.setCurrentIndex(1)

    def finish_editing(self) -> None:
        """A half-typed cell counts before any command does."""
        self.inputs.grid.finish_editing()
        self.diagram.finish_editing()

    def _show_name(self) -> None:
        document = self.bench.document
        # Qt reads one [*] as the place of the unsaved mark, and two as the text itself.
        self.setWindowTitle(document.name.replace("[*]", "[*][*]") + " [*]– Linefeed")
        self.setWindowModified(document.is_modified)

    def _show_trouble(self, text: str) -> None:
        if text or self.statusBar().currentMessage() == self._trouble:
            self.statusBar().showMessage(text)
        self._trouble = text

    def _announce(self, text: str) -> None:
        self.statusBar().showMessage(text, _ANNOUNCEMENT_MS)

    def _show_refusal(self, reason: str) -> None:
        warn(self, tr("Not possible"), reason)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow() and self.isVisible():
            self.files.watch.look()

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
