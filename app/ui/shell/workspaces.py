"""The middle of the window: the figures, and under them the workspace that is chosen."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings, Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QToolButton, QWidget

from app.ui.plan.diagram.editor import DiagramEditor
from app.ui.plan.tabs import PlanTabs
from app.ui.shell.headline import Headline
from app.ui.shell.notice import Notice
from app.ui.shell.rail import Rail, Space
from app.ui.shell.solve_bar import SolveBar
from app.ui.state.planner import SearchNews
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import PanelHolder, column, row
from app.ui.widgets.focus import focus_within
from app.ui.widgets.sheet_grid import Grid
from app.ui.widgets.tabs import Panel
from app.words import tr

if TYPE_CHECKING:
    from app.ui.data.tabs import InputTabs
    from app.ui.day.panel import DayPanel
    from app.ui.floor.workspace import FloorWorkspace
    from app.ui.methods.workspace import MethodsWorkspace


class Workspaces(QWidget):
    """Data and Plan share the diagram, so that an edit's effect is one glance away."""

    turned = Signal()
    built = Signal(QWidget)
    import_wanted = Signal(Path)
    floor_export_wanted = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self.current = bench, Space.PLAN
        self.rail, self.headline, self.notice = Rail(), Headline(bench), Notice(bench)
        self.solve_bar = SolveBar(bench, self.finish_editing)
        self.diagram, self.panels = DiagramEditor(bench), PlanTabs(bench)
        self._holders = {space: PanelHolder() for space in (Space.FLOOR, Space.DAY, Space.METHODS)}
        self._pages, self._tabs, self._figures = QStackedWidget(), QStackedWidget(), QWidget()
        self._with_diagram = QSplitter(Qt.Orientation.Vertical)
        self._diagram_shares = {Space.DATA: 0.28, Space.PLAN: 0.38}
        self._with_diagram.splitterMoved.connect(self._keep_share)
        self.diagram_in_data = QAction(tr("Diagram above the data"), self, checkable=True)
        self.diagram_in_data.setIconText(tr("Diagram"))
        self.diagram_in_data.setChecked(bool(QSettings().value("diagram_in_data", True, bool)))
        self.diagram_in_data.toggled.connect(self._fold_diagram)
        self._lay_out()
        self.rail.chosen.connect(self.enter)
        self.headline.workers.clicked.connect(lambda: self.reveal(self.panels.zones))
        self.headline.cost.clicked.connect(lambda: self.reveal(self.panels.plans))
        self.headline.verdict.clicked.connect(lambda: self.reveal(self.panels.zones))
        bench.planner.assurance.details_wanted.connect(lambda: self.reveal(self.panels.reserve))
        bench.planner.searched.connect(self._follow_search)
        self.turn_to(self.current)

    def _lay_out(self) -> None:
        self._tabs.addWidget(self.panels)
        # The notice sits under the diagram, so that a zone edge does not jump away when a drag brings it up.
        details = QWidget()
        details.setLayout(column(self.notice, self._tabs, margin=0))
        self._with_diagram.addWidget(self.diagram)
        self._with_diagram.addWidget(details)
        self._with_diagram.setCollapsible(1, False)
        for page in (self._with_diagram, *self._holders.values()):
            self._pages.addWidget(page)
        self._figures.setLayout(column(figures := row(self.headline, self.solve_bar), margin=0))
        figures.setStretch(0, 1)
        middle = column(self._figures, self._pages, margin=6)
        middle.setStretch(1, 1)
        whole = row(self.rail, middle)
        self.setLayout(whole)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.setSpacing(0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._divide()

    def _divide(self) -> None:
        self.diagram.setVisible(self.current is not Space.DATA or self.diagram_in_data.isChecked())
        share = self._diagram_shares.get(self.current)
        if share is not None:
            self._with_diagram.setSizes([round(10_000 * share), round(10_000 * (1 - share))])

    def _fold_diagram(self, is_shown: bool) -> None:
        QSettings().setValue("diagram_in_data", is_shown)
        self._divide()

    def _keep_share(self) -> None:
        self._diagram_shares[self.current] = self._with_diagram.sizes()[0] / sum(self._with_diagram.sizes())

    def _placed(self, space: Space, panel: Panel) -> Panel:
        self._holders[space].hold(panel)
        self.built.emit(panel)
        return panel

    @cached_property
    def inputs(self) -> "InputTabs":
        """The Data workspace."""
        from app.ui.data.tabs import InputTabs

        tabs, fold = InputTabs(self._bench), QToolButton(autoRaise=True)
        fold.setDefaultAction(self.diagram_in_data)
        tabs.setCornerWidget(fold)
        self._tabs.addWidget(tabs)
        self.built.emit(tabs)
        return tabs

    @cached_property
    def floor(self) -> "FloorWorkspace":
        """The Floor workspace."""
        from app.ui.floor.workspace import FloorWorkspace

        floor = FloorWorkspace(self._bench)
        floor.export_wanted.connect(self.floor_export_wanted)
        return self._placed(Space.FLOOR, floor)

    @cached_property
    def day(self) -> "DayPanel":
        """The Day workspace."""
        from app.ui.day.panel import DayPanel

        day = DayPanel(self._bench)
        day.import_wanted.connect(self.import_wanted)
        return self._placed(Space.DAY, day)

    @cached_property
    def methods(self) -> "MethodsWorkspace":
        """The Methods workspace."""
        from app.ui.methods.workspace import MethodsWorkspace

        return self._placed(Space.METHODS, MethodsWorkspace(self._bench))

    def page(self, space: Space) -> QWidget:
        """A workspace's widget, which is built now if it has not been."""
        match space:
            case Space.DATA:
                return self.inputs
            case Space.FLOOR:
                return self.floor
            case Space.PLAN:
                return self.panels
            case Space.DAY:
                return self.day
            case Space.METHODS:
                return self.methods

    def turn_to(self, space: Space) -> None:
        """Shows a workspace, leaving the keyboard where it is."""
        self.finish_editing()
        self.current, page = space, self.page(space)
        if space not in self._holders:
            self._tabs.setCurrentWidget(page)
        self._pages.setCurrentWidget(self._holders.get(space, self._with_diagram))
        self._figures.setVisible(space is not Space.DAY)  # The day runs on the standing plan, not on this one.
        self._divide()
        self.rail.buttons[space].setChecked(True)
        self.turned.emit()

    def enter(self, space: Space) -> None:
        """The keyboard goes along, and the next start begins here."""
        self.turn_to(space)
        focus_within(self.page(space))
        QSettings().setValue("workspace", space.name)

    def reveal(self, panel: QWidget) -> None:
        """One of the tabs of Data or Plan."""
        space, tabs = (Space.PLAN, self.panels) if self.panels.isAncestorOf(panel) else (Space.DATA, self.inputs)
        tabs.bring_up(panel)
        self.enter(space)

    @property
    def grid(self) -> Grid | None:
        """The editable table on show."""
        return next((grid for grid in self.findChildren(Grid) if grid.isVisible()), None)

    def finish_editing(self) -> None:
        """A half-typed cell counts before any command does."""
        if grid := self.grid:
            grid.finish_editing()
        self.diagram.finish_editing()

    def _follow_search(self, news: SearchNews) -> None:
        self.methods.run.convergence.take_news(news)
