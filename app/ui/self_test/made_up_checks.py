"""The self-test's checks on made-up days, on filling in racks, on ERP exports, and on what a new part list changes."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from app.project import Project
from app.project.daily.other_mix import try_mix
from app.project.edits.rack_edits import with_other_ways, with_racks_from_bins
from app.project.model.containers import USUAL_CONTAINERS
from app.tables.basics.source import Source, TableKind
from app.tables.importing import Imported, Request, import_tables
from app.ui.self_test.exports_read import recipe_is_followed, spare_reader_works
from app.words import tr
from solver import solve
from solver.model.monitor import Monitor
from solver.what_if.mix import Mix

_USAGE = "Station,Part,Daily usage,Pack,Bin,Size\nS1,Roof,30,1,10,2\nS2,Bolt,240,{pack},3,5\n"


def made_up_checks(folder: Path) -> dict[str, Callable[[], bool]]:
    """The checks, by what each shows."""
    return {
        tr("a list of daily usage gets a made-up day and a plan"): partial(_plans_from_usage, folder),
        tr("another volume is tried"): partial(_tries_another_volume, folder),
        tr("racks and other ways are filled in"): partial(_fills_in_racks, folder),
        tr("a new part list shows what changed"): partial(_shows_changes, folder),
        tr("an ERP export is read by its recipe"): partial(recipe_is_followed, folder),
        tr("the reader for faulty workbooks works"): spare_reader_works,
    }


def _imported(folder: Path, pack: int = 40, base: Project | None = None) -> Imported:
    path = folder / "usage.csv"
    path.write_text(_USAGE.format(pack=pack), encoding="utf-8")
    return import_tables(Request([Source(path, TableKind.PARTS)], base, vehicles=60))


def _plans_from_usage(folder: Path) -> bool:
    imported = _imported(folder)
    return dict(imported.receipt.parts) == {"S1": 30, "S2": 240} and solve(imported.project.problem).plan is not None


def _tries_another_volume(folder: Path) -> bool:
    trial = try_mix(_imported(folder).project, Mix(120), None, Monitor())
    return trial is not None and trial.best.plan is not None and int(trial.problem.days[0].demand[0].sum()) == 60


def _fills_in_racks(folder: Path) -> bool:
    project = with_racks_from_bins(_imported(folder).project, range(2))
    problem = with_other_ways(project, range(2), USUAL_CONTAINERS).project.problem
    return [x.rack for x in problem.stations] == [20, 20] and [x.other_pack for x in problem.parts] == [24, 1]


def _shows_changes(folder: Path) -> bool:
    changes = _imported(folder, 80, _imported(folder).project).changes
    return changes is not None and [(x.number, x.withdrawn, x.printed) for x in changes.cards] == [("Bolt", 3, 3)]
