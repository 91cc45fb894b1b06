"""The panels that run many solves: the paper's studies, and methods compared on the open project."""

import re
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QFileDialog, QSpinBox, QSplitter, QTabWidget, QWidget

from app.reports.study_files import write_findings
from app.reports.text.study_tables import cell_text, text_columns
from app.ui.shell.solve_bar import JobProgress
from app.ui.state.jobs import Runner, Work
from app.ui.state.workbench import Workbench
from app.ui.widgets.charts import PlotChart
from app.ui.widgets.controls import button, column, label, row, tick_box, warn
from app.ui.widgets.figures_table import FiguresTable
from app.ui.widgets.invitation import Invitation
from app.words import say, tr
from solver import METHODS, InputError
from solver.methods.settings import METHOD_TITLES
from solver.model.monitor import Monitor
from solver.studies import FULL, QUICK, STUDIES, Findings, compare_methods, run_studies


class FindingsView(QSplitter):
    """One study's charts above its table."""

    def __init__(self, findings: Findings) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.charts = [PlotChart(say(findings.title)) for _ in findings.plots]
        for chart, plot in zip(self.charts, findings.plots, strict=True):
            chart.present(plot)
        self.table = FiguresTable(say(findings.title), text_columns(findings))
        titles = [say(title).replace(", ", ",\n") for title in findings.columns]
        self.table.fill(titles, [[cell_text(value) for value in cells] for cells in findings.rows])
        upper, lower = QWidget(), QWidget()
        upper.setLayout(column(row(*self.charts)))
        lower.setLayout(
            column(label(tr("{title}. {remark}", title=findings.title, remark=findings.remark), wrap=True), self.table)
        )
        self.addWidget(upper)
        self.addWidget(lower)
        self.setSizes([300, 270])


class _BatchPanel(QWidget):
    """Tick what to run, run it on all cores, and read or export the findings."""

    def __init__(self, title: str, purpose: str, choices: dict[str, str], *options: QWidget) -> None:
        super().__init__()
        self.findings: Sequence[Findings] = ()
        self.runner = Runner(self)
        self.ticks = {name: tick_box(say(text)) for name, text in choices.items()}
        self.run_button = button(tr("Run"), self._run, icon="play", primary=True)
        self.stop_button = button(tr("Stop"), self.runner.stop)
        self.export_button = button(tr("Export…"), self._export, tr("Write CSV files and pictures to a folder."))
        self.status = label(wrap=True)
        self.pages = QTabWidget(tabBarAutoHide=True)
        self.pages.tabBar().setAccessibleName(tr("Results"))
        self.pages.addTab(Invitation(title, purpose), "")
        actions = row(self.run_button, self.stop_button, self.export_button)
        side = column(
            *self.ticks.values(), *options, actions, JobProgress(self.runner, None), self.status, None, margin=8
        )
        halves = row(side, self.pages)
        halves.setStretch(1, 1)
        self.setLayout(halves)
        self.runner.busy_changed.connect(self._refresh)
        self.runner.finished.connect(self._show)
        for tick in self.ticks.values():
            tick.toggled.connect(self._refresh)
        self._refresh()

    def work(self, chosen: list[str]) -> Work:
        raise NotImplementedError

    def _chosen(self) -> list[str]:
        return [name for name, tick in self.ticks.items() if tick.isChecked()]

    def _run(self) -> None:
        self.status.setText(tr("Running. The results appear when all runs are done."))
        self.runner.start(self.work(self._chosen()))

    def _refresh(self) -> None:
        self.run_button.setEnabled(bool(self._chosen()) and not self.runner.busy)
        self.stop_button.setEnabled(self.runner.busy)
        self.export_button.setEnabled(bool(self.findings))

    def _show(self, answer: Findings | list[Findings] | None) -> None:
        if answer is None:
            self.status.setText(tr("Stopped."))
            return
        self.status.clear()
        self.findings = answer if isinstance(answer, list) else [answer]
        while page := self.pages.widget(0):
            self.pages.removeTab(0)
            page.deleteLater()
        for findings in self.findings:
            self.pages.addTab(FindingsView(findings), re.split("[:：]", say(findings.title))[0])

    def _export(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, tr("Export to a folder")):
            try:
                write_findings(self.findings, Path(folder))
                self.status.setText(tr("Exported to {folder}.", folder=Path(folder).name))
            except InputError as error:
                warn(self, tr("Cannot export"), say(error))


class StudiesPanel(_BatchPanel):
    """Runs the paper's studies."""

    def __init__(self) -> None:
        scale = QComboBox()
        scale.setAccessibleName(tr("Size of the study"))
        for name, each in ((tr("Quick"), QUICK), (tr("Full"), FULL)):
            scale.addItem(
                tr(
                    "{size}: {runs} runs of {evaluations} evaluations",
                    size=name,
                    runs=each.runs,
                    evaluations=each.evaluations,
                )
            )
        purpose = tr(
            "Repeats the experiments of Zhou, Xu and Peng (2018), on random test lines, not the paper's own."
            " Tick the ones you want and press Run."
        )
        super().__init__(tr("The paper's studies"), purpose, STUDIES, scale)
        self.scale = scale

    def work(self, chosen: list[str]) -> Work:
        """The job that runs the ticked studies."""
        scale = (QUICK, FULL)[self.scale.currentIndex()]
        return lambda stop, report: run_studies(chosen, scale, Monitor(stop, report))


class ComparisonPanel(_BatchPanel):
    """Compares search methods on the open project."""

    def __init__(self, bench: Workbench) -> None:
        seeds = QSpinBox(minimum=1, maximum=1000, value=5)
        seeds.setAccessibleName(tr("Seeds"))
        purpose = tr("Runs the ticked methods on the open project, with its budget and parameters. Press Run.")
        choices = {name: f"{name}: {say(METHOD_TITLES[name])}" for name in METHODS[1:]}
        option = QWidget()
        option.setLayout(row(label(tr("Seeds for each method")), seeds))
        option.setContentsMargins(0, 0, 0, 0)
        super().__init__(tr("Compare methods"), purpose, choices, option)
        self._bench, self.seeds = bench, seeds

    def work(self, chosen: list[str]) -> Work:
        """The job that runs the ticked methods."""
        project, seeds = self._bench.project, self.seeds.value()
        return lambda stop, report: compare_methods(
            project.problem, project.search, chosen, seeds, Monitor(stop, report)
        )
