"""The Methods workspace: the paper's searches, their parameters, live convergence and the studies."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QSplitter, QWidget

from app.project.sheets.search_sheet import SearchSheet, with_parameters, with_search
from app.ui.data.headings import method_titles, search_headings
from app.ui.data.settings import SettingsPanel
from app.ui.methods.convergence import ConvergencePanel
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row
from app.ui.widgets.tabs import Tabs
from app.words import tr
from solver.search import SEARCHES

if TYPE_CHECKING:
    from app.ui.methods.studies import ComparisonPanel, StudiesPanel


class RunPanel(QSplitter):
    """A method's parameters, beside its convergence."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(childrenCollapsible=False)
        self._bench = bench
        self.method = QComboBox()
        self.method.setAccessibleName(tr("Method"))
        self.method.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for name, title in method_titles().items():
            self.method.addItem(title, name)
        self.method.activated.connect(lambda: self._choose(self.method.currentData()))
        self.run = button(tr("Run"), self._run, tr("Plan with this method (F5)."), icon="play", primary=True)
        self.reset = button(tr("Usual values"), self._reset, tr("Put this method's parameters back to their defaults."))
        self.exact = button(
            tr("Exact"), lambda: self._choose("exact"), tr("Back to the method that proves its plan best.")
        )
        self.search = SettingsPanel(bench, SearchSheet, search_headings, tr("Parameters"))
        self.about = label(search_headings(bench.project)[0].hint, wrap=True)
        self.convergence = ConvergencePanel(bench)
        side = QWidget()
        layout = column(self.method, self.about, self.search, None, row(self.run, self.reset, self.exact, None))
        layout.setStretchFactor(self.search, 1000)
        layout.setStretch(3, 1)
        side.setLayout(layout)
        self.addWidget(side)
        self.addWidget(self.convergence)
        self.setStretchFactor(1, 1)
        self.setSizes([400, 860])
        bench.document.changed.connect(self._follow_project)
        self._follow_project()

    def _choose(self, method: str) -> None:
        self._bench.attempt(tr("change method"), lambda project: with_search(project, method=method))

    def _run(self) -> None:
        self.search.grid.finish_editing()
        self._bench.planner.solve()

    def _reset(self) -> None:
        self._bench.attempt(tr("reset parameters"), lambda project: with_parameters(project, {}))

    def _follow_project(self) -> None:
        search = self._bench.project.search
        self.method.setCurrentIndex(self.method.findData(search.method))
        self.reset.setEnabled(search.method in search.parameters)
        self.exact.setEnabled(search.method != "exact")
        self.search.setVisible(search.method in SEARCHES)
        self.about.setVisible(search.method not in SEARCHES)
        self.search.grid.setRowHidden(0, True)  # The method has its own box.


class MethodsWorkspace(Tabs):
    """The tabs for running, comparing and studying methods."""

    def __init__(self, bench: Workbench) -> None:
        titles = {
            "run": tr("&Run a method"),
            "comparison": tr("&Compare methods"),
            "studies": tr("The paper's s&tudies"),
        }
        super().__init__(tr("Methods"), titles)
        self._bench = bench
        self.run = self.placed("run", RunPanel(bench))

    @cached_property
    def comparison(self) -> "ComparisonPanel":
        """The comparison, made on first use."""
        from app.ui.methods.studies import ComparisonPanel

        return self.placed("comparison", ComparisonPanel(self._bench))

    @cached_property
    def studies(self) -> "StudiesPanel":
        """The paper's studies, made on first use."""
        from app.ui.methods.studies import StudiesPanel

        return self.placed("studies", StudiesPanel())
