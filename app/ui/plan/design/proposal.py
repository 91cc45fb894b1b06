"""A design beside today's plan, switch by switch and bin by bin, before anything is applied."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget, QWidget

from app.project.edits.design_edits import with_design, with_pin, with_racks
from app.reports.text import design_text
from app.reports.text.design_text import Proposal, proposal_for
from app.ui.plan.what_if.page import Page, Question
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, row, tick_box, tip
from app.ui.widgets.figures_table import FiguresTable
from app.words import msg, tr, written
from solver import InputError, Problem
from solver.design import design
from solver.model.monitor import Monitor
from solver.model.racks import Choice, choices

_MOST_SENTENCES, _FEW_CHOICES = 4, 12


def has_racks(problem: Problem) -> bool:
    """Whether there is anything to design."""
    return any(station.rack is not None for station in problem.stations)


def require_racks(problem: Problem) -> None:
    """Refuses a line without racks, and says where to enter them."""
    if not has_racks(problem):
        raise InputError("", msg("no station has a rack yet; enter racks under Data, in the Line table"))


class DesignPage(Page):
    """Runs a design, and applies it as one undo step."""

    proposed = Signal()

    def __init__(self, bench: Workbench) -> None:
        purpose = tr(
            "Chooses each bin within its station's rack, and boxes or sequence for each part family that has another"
            " way, together with the zones. Nothing changes until you apply it."
        )
        super().__init__(bench, tr("How much room does each part need?"), purpose)
        self.applied: Proposal | None = None
        self._choices: list[Choice] = []
        self._bin_stations: list[int] = []
        hint = tr("Otherwise the room that is left goes to the bins that are nearest to running out.")
        self.least_bins = tick_box(tr("Least bins"), ticked=False, hint=hint)
        self.apply = button(tr("Apply"), self._apply, tr("Make this change. Ctrl+Z takes it back."))
        self.pin = button(tr("Pin"), self._toggle_pin, tr("A pinned part family stays as it is fed now."))
        self.summary = FiguresTable(tr("Now and with the design"), stretch=0)
        self.families = FiguresTable(tr("Part families that can switch"), text_columns=range(5), stretch=4)
        self.families.spare_columns = (2,)  # How it is fed now follows from how it will be.
        self.bins = FiguresTable(tr("Bins before and after"), text_columns={0, 1}, stretch=1)
        self.details = QTabWidget()
        self.details.tabBar().setAccessibleName(tr("What changes"))
        self.details.addTab(self.families, tr("Boxes or sequence"))
        self.details.addTab(self.bins, tr("Bins"))
        self.details.setCornerWidget(self.pin)
        halves, body = row(self.summary, self.details), QWidget()
        halves.setStretch(1, 1)
        body.setLayout(column(halves, margin=0))
        self.lay_out(body, self.least_bins, then=self.apply, status_beside=True)
        self.least_bins.toggled.connect(self.run)
        self.families.row_chosen.connect(self._choose_family)
        self.bins.row_chosen.connect(lambda index: bench.select(self._bin_stations[index]))
        self.details.currentChanged.connect(self._name_pin)

    @property
    def proposal(self) -> Proposal | None:
        """The answer on show."""
        return self.answers[0] if self.answers else None

    def showEvent(self, event: QShowEvent) -> None:
        """A design with many families takes many solves, so a glance at the tab does not start it."""
        problem = self.bench.project.problem
        if not (self.answers or self.runner.busy) and has_racks(problem) and len(choices(problem)) <= _FEW_CHOICES:
            self.run()

    def question(self) -> Question:
        """Designs the line as it is now."""
        problem, locks, least_bins = self.bench.project.problem, self.bench.project.locks, self.least_bins.isChecked()
        require_racks(problem)

        def propose(monitor: Monitor) -> list[Proposal]:
            made = design(
                problem,
                least_bins=least_bins,
                locked=locks,
                stop=monitor.should_stop,
                observer=lambda progress: monitor.advance(progress.fraction),
            )
            return [proposal_for(problem, locks, made, monitor.quiet())]

        return propose

    def present(self) -> str:
        """Fills the tables, and says what the design comes to."""
        proposal, currency = self.proposal, self.bench.project.currency
        self.proposed.emit()
        self.apply.setEnabled(False)
        if proposal is None:
            return ""
        before, made = proposal.before, proposal.design
        self.summary.fill(design_text.summary_titles(), design_text.summary_rows(proposal, currency))
        self.summary.setFixedWidth(self.summary.full_width)
        self.summary.setVisible(made.result.plan is not None)
        switches = {switch.choice: switch for switch in made.switches}
        savings = {choice: switch.saving for choice, switch in switches.items()}
        self._choices = sorted(choices(before), key=lambda x: (x not in switches, -savings.get(x, 0), not x.is_pinned))
        rows = [design_text.choice_row(before, choice, switches.get(choice), currency) for choice in self._choices]
        self.families.fill(design_text.choice_titles(), rows)
        bins = design_text.bin_rows(before, made.problem) if made.result.plan else []
        self._bin_stations = [station for station, _ in bins]
        self.bins.fill(design_text.bin_titles(), [cells for _, cells in bins])
        self.details.setTabVisible(0, bool(rows))
        self._name_pin()
        self.apply.setText(tr("Enlarge the racks") if made.least_racks else tr("Apply"))
        self.apply.setEnabled(bool(made.least_racks) or made.problem != before)
        said = design_text.design_sentences(proposal, currency)
        if made.result.plan and made.problem == before:
            said.append(tr("The project already has this design."))
        self.status.setToolTip(tip("\n".join(said)))
        if len(said) > _MOST_SENTENCES:
            said[_MOST_SENTENCES - 1 :] = [tr("There is more: point here to read it.")]
        return written(said, "sentences")

    def _chosen(self) -> Choice | None:
        index = self.families.currentIndex()
        return self._choices[index.row()] if index.isValid() and self.details.currentWidget() is self.families else None

    def _choose_family(self, index: int) -> None:
        self.bench.select(self._choices[index].station)
        self._name_pin()

    def _name_pin(self) -> None:
        choice = self._chosen()
        self.pin.setEnabled(choice is not None)
        self.pin.setText(tr("Unpin") if choice and choice.is_pinned else tr("Pin"))

    def _toggle_pin(self) -> None:
        choice = self._chosen()
        if choice:
            label = tr("unpin part family") if choice.is_pinned else tr("pin part family")
            self.bench.attempt(label, lambda project: with_pin(project, choice, pinned=not choice.is_pinned))
            self.run()

    def _apply(self) -> None:
        proposal = self.proposal
        assert proposal is not None
        made = proposal.design
        if made.least_racks:
            self.bench.attempt(tr("enlarge racks"), lambda project: with_racks(project, made.least_racks))
            self.run()
            return
        self.applied = proposal
        if self.bench.attempt(tr("apply design"), lambda project: with_design(project, made)):
            self.bench.planner.solve_if_stale()
            self.status.setText(tr("The design is applied. Racks has the sheet for rebuilding. Ctrl+Z takes it back."))
