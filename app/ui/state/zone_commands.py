"""Taking the plan in hand: what the Plan menu, the zone controls and the diagram all do to the selected zone."""

from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from functools import partial

from app.project import Project
from app.project.edits import plans
from app.reports.text.amounts import no_plan_yet
from app.ui.state.workbench import Workbench
from app.ui.widgets.menus import Entry, Item
from app.words import msg, tr, written
from solver import InputError, Problem, Zone
from solver.methods import plan_edits
from solver.methods.plan_edits import Zones


class ZoneCommands:
    """Changes by hand to the selected zone. Each is one undo step, or a refusal that says why."""

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench

    def entries(self) -> list[Entry]:
        """The commands as menu items, with their keys."""
        return [
            Item(tr("S&plit zone here"), self.split, "Ctrl+T"),
            Item(tr("Mer&ge with next zone"), self.merge, "Ctrl+M"),
            Item(tr("End zone a station &earlier"), partial(self.move_end, -1), "Ctrl+["),
            Item(tr("End zone a station late&r"), partial(self.move_end, 1), "Ctrl+]"),
            Item(tr("&Lock or unlock zone"), self.toggle_lock, "Ctrl+L"),
        ]

    def split(self) -> None:
        """Starts a new zone at the selected station."""
        station = self._bench.station or 0

        def halved(problem: Problem, zones: Zones, index: int) -> Zones:
            return plan_edits.split(problem, zones, index, station, keep=self._kept(zones[index : index + 1]))

        self._reshape(tr("split zone"), halved)

    def merge(self) -> None:
        """Joins the selected zone and the next."""

        def joined(problem: Problem, zones: Zones, index: int) -> Zones:
            return plan_edits.merged(problem, zones, index, keep=self._kept(zones[index : index + 2]))

        self._reshape(tr("merge zones"), joined)

    def move_end(self, by: int) -> None:
        """Moves the selected zone's end by this many stations."""

        def moved(problem: Problem, zones: Zones, index: int) -> Zones:
            if index + 1 == len(zones):
                raise InputError("", msg("the last zone ends with the line"))
            # The selection stays in this zone, so that the key can be pressed again.
            self._bench.select(zones[index].first)
            keep = self._kept(zones[index : index + 2])
            return plan_edits.with_boundary(problem, zones, index + 1, zones[index + 1].first + by, keep=keep)

        self._reshape(tr("move zone boundary"), moved)

    def set(self, **values: int) -> None:
        """Gives the selected zone another `worker`, `team` or `interval`."""
        self._replace(lambda _, zone: replace(zone, **values))

    def take_best_interval(self) -> None:
        """Gives the selected zone the cheapest interval that works for its crew."""

        def best(problem: Problem, zone: Zone) -> Zone:
            if interval := plan_edits.best_interval(problem, zone):
                return replace(zone, interval=interval)
            raise InputError("", msg("no interval works for this zone with this worker type and team"))

        self._replace(best)

    def toggle_lock(self) -> None:
        """Locks the selected zone, or unlocks it."""

        def toggled(project: Project) -> Project:
            zones, index = self._selected()
            return plans.with_lock_toggled(project, zones[index])

        self._bench.attempt(tr("lock or unlock zone"), toggled)

    def unlock_all(self) -> None:
        """Removes every lock."""
        self._bench.attempt(tr("unlock all zones"), lambda project: replace(project, locks=()))

    def show(self, zones: Sequence[Zone]) -> None:
        """Makes these zones the current plan."""
        self._bench.attempt(tr("show another plan"), lambda project: replace(project, draft=tuple(zones)))

    def _selected(self) -> tuple[Zones, int]:
        plan, index = self._bench.planner.plan, self._bench.zone
        if plan is None:
            raise InputError("", no_plan_yet())
        if index is None:
            raise InputError("", msg("select a zone first, in the diagram or the table"))
        return plan.zones, index

    def _kept(self, zones: Zones) -> Container[Zone]:
        return plans.set_by_hand(self._bench.project, zones)

    def _reshape(self, label: str, change: Callable[[Problem, Zones, int], Zones]) -> None:
        """A change to the zones' ends. Whatever else it changes is announced."""
        bench, before = self._bench, self._bench.planner.plan
        self._change(label, change)
        after = bench.planner.plan
        changes = plans.retunings(bench.project.problem, before.zones, after.zones) if before and after else []
        if changes:
            bench.announced.emit(written(changes, "sentences"))

    def _replace(self, change: Callable[[Problem, Zone], Zone]) -> None:
        def replaced(problem: Problem, zones: Zones, index: int) -> Zones:
            return *zones[:index], change(problem, zones[index]), *zones[index + 1 :]

        self._change(tr("change zone"), replaced)

    def _change(self, label: str, change: Callable[[Problem, Zones, int], Zones]) -> None:
        def changed(project: Project) -> Project:
            zones, index = self._selected()
            return plans.with_hand_edit(project, zones, change(project.problem, zones, index))

        self._bench.attempt(label, changed)
