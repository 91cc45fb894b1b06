"""Imports and exports report their progress, and leave nothing behind wherever they are stopped."""

from contextlib import nullcontext
from itertools import count
from threading import Event

import pytest

from app.cli import export_command, import_command, main
from app.reports.exporting import EXPORT_KINDS
from app.tables.basics import watching
from app.tables.basics.watching import ImportStoppedError
from app.tables.importing import Readings, Request, import_tables, read_days
from app.tables.layout.library import Library
from app.ui.importing.reading import attempt_import
from solver.model import consumption
from solver.model.monitor import Monitor
from tests.app.tables.files import write
from tests.lines import ROOT

DEMAND = [["Cycle", "Dash", "Roof"], *([n, n % 2, n % 3] for n in range(1, 30))]
PARTS = "Station,Part,Rule\nDash,P1,SUN\nRoof,P2,NOT SUN\n"
VEHICLES = "VIN,Model,Options\nV1,A,SUN\nV2,A,\nV3,B,SUN\n"


class Counting(Monitor):
    """Stops at one look, or presses Ctrl+C there, and keeps every report."""

    report_is_due = True

    def __init__(self, last=None, ctrl_c=False):
        self.looks, self.fractions, numbers = 0, [], count(1)

        def stop():
            self.looks = next(numbers)
            if ctrl_c and self.looks == last:
                raise KeyboardInterrupt
            return self.looks == last

        super().__init__(stop, lambda progress: self.fractions.append(progress.fraction))


@pytest.fixture(autouse=True)
def same_looks_in_every_run(monkeypatch):
    monkeypatch.setattr(watching, "_WAIT_S", 60)


@pytest.fixture(params=["csv", "xlsx", "html", "parts"])
def paths(request, tmp_path):
    if request.param == "parts":
        return [write(tmp_path / name, text) for name, text in (("p.csv", PARTS), ("a.csv", VEHICLES))]
    rows = "".join("<tr>" + "".join(f"<td>{cell}" for cell in row) for row in DEMAND)
    text = "\n".join(",".join(map(str, row)) for row in DEMAND)
    content = {"csv": text, "xlsx": DEMAND, "html": f"<table>{rows}</table>"}[request.param]
    return [write(tmp_path / f"d.{request.param}", content)]


def test_an_import_stops_at_any_look_and_can_be_run_again(paths):
    whole = attempt_import(Request([]), paths, Library(), watched := Counting())
    assert watched.fractions == sorted(watched.fractions) and watched.fractions[-1] == pytest.approx(1)
    assert len(set(watched.fractions)) > 5
    for last in range(1, watched.looks + 1):
        assert attempt_import(Request([]), paths, library := Library(), stopping := Counting(last)) is None
        assert stopping.looks == last
        if last % 5 == 0:
            assert attempt_import(Request([]), paths, library).imported.project == whole.imported.project


def test_a_stopped_import_into_a_project_gives_no_result(paths):
    sources = [source for path in paths for source in Library().recognised(path)]
    base = import_tables(Request(sources)).project
    for work in (
        lambda monitor: import_tables(Request(sources, base), Readings(), monitor),
        lambda monitor: read_days(paths[-1:], base, monitor=monitor),
    ):
        work(watched := Counting())
        for last in (1, watched.looks // 2, watched.looks - 8, watched.looks):
            with pytest.raises(ImportStoppedError):
                work(Counting(last))


def test_a_long_table_is_left_before_its_end(tmp_path):
    path = write(tmp_path / "d.csv", "Dash,Roof\n" + "1,2\n" * 19_000 + '"never closed\n')
    monitor = Counting()
    monitor.should_stop = lambda: max(monitor.fractions, default=0) > 0.05
    assert "never closed" in attempt_import(Request([]), [path], Library()).trouble
    assert attempt_import(Request([]), [path], Library(), monitor) is None and max(monitor.fractions) < 0.2


def test_work_that_takes_no_stop_rule_is_not_waited_for(monkeypatch):
    monkeypatch.setattr(watching, "_WAIT_S", 0.001)
    started, may_end, ended = Event(), Event(), Event()
    with pytest.raises(ImportStoppedError), watching.watching(Monitor(started.is_set)):
        watching.run_stoppably(lambda: (started.set(), may_end.wait(30), ended.set()))
    assert not ended.is_set()
    may_end.set()


def test_no_station_of_a_day_is_worked_out_without_a_look(tmp_path, monkeypatch):
    files = {"p.csv": PARTS, "a.csv": VEHICLES, "b.csv": VEHICLES}
    paths = [write(tmp_path / name, text) for name, text in files.items()]
    monitor, looks, units_taken = Counting(), [], consumption.units_taken

    def counted(items, *others):
        looks.extend([monitor.looks] * bool(items))
        return units_taken(items, *others)

    monkeypatch.setattr(consumption, "units_taken", counted)
    assert attempt_import(Request([]), paths, Library(), monitor).imported
    assert len(looks) == len(set(looks)) == 4


def interrupted_everywhere(command, arguments, output, monkeypatch):
    def run(monitor):
        monkeypatch.setattr(command, "file_progress", lambda: nullcontext(monitor))
        return main([*map(str, arguments), "-o", str(output)])

    watched = Counting()
    assert run(watched) == 0 and watched.looks
    output.write_bytes(b"as it was")
    files = set(output.parent.iterdir())
    for last in {1, (watched.looks + 1) // 2, watched.looks}:
        assert run(Counting(last, ctrl_c=True)) == 130
        assert output.read_bytes() == b"as it was" and set(output.parent.iterdir()) == files


def test_ctrl_c_in_an_import_keeps_the_old_project(tmp_path, monkeypatch):
    arguments = ["import", "--demand", write(tmp_path / "d.xlsx", DEMAND)]
    interrupted_everywhere(import_command, arguments, tmp_path / "line.linefeed", monkeypatch)


@pytest.mark.parametrize("suffix", EXPORT_KINDS)
def test_ctrl_c_in_an_export_keeps_the_old_file(qapp, tmp_path, monkeypatch, suffix):
    path = ROOT / "resources" / "examples" / "three-stations.linefeed"
    interrupted_everywhere(export_command, ["export", path], tmp_path / f"plan{suffix}", monkeypatch)
