import json
from dataclasses import replace

import pytest

from app.cli import main
from app.project import Project, daily, edits, load_project, mid_shift, save_project
from app.project.file import parse_project, project_bytes
from app.project.model import SavedPlan
from solver import BuildSequence, Day, InputError, Part, Problem, Station, WorkerType, Zone
from solver.model.monitor import Monitor
from tests.app.test_cli import WORKED, run
from tests.lines import ROOT, outside

PLANT = ROOT / "tests/cases/plant"
STEADY, PEAK = [1] * 12, [1, 1, 1, 1, 2, 2, 1, 1, 1, 1, 1, 1]


def one_station(**settings):
    """A cart of 4 every 4 cycles: just enough for one part a cycle."""
    line = [Station("Dash", 20, 0)], [WorkerType("cart", 4, 100, 10)], [Day("Monday", [STEADY])]
    return Project(Problem(60, 5, 1, *line, **settings), plans=(SavedPlan("Now", (Zone(0, 0, 0, 1, 4),)),))


def table(folder, demand, name="Tuesday"):
    (folder / f"{name}.csv").write_text("Cycle,Dash\n" + "".join(f"{n},{x}\n" for n, x in enumerate(demand, 1)))
    return folder / f"{name}.csv"


@pytest.fixture
def path(tmp_path):
    save_project(one_station(), tmp_path / "line.linefeed")
    return tmp_path / "line.linefeed"


@pytest.fixture
def ask(capsys):
    def ask(*words, status=0):
        assert main([*map(str, words), "--json"]) == status
        printed = capsys.readouterr()
        return printed.err if status == 2 else json.loads(printed.out)

    return ask


def test_the_renault_half_days_need_the_known_changes(ask):
    for name, expected in json.loads(outside("tomorrow/expected.json").read_text()).items():
        answer = ask("schedule", outside(f"tomorrow/{name}.linefeed"))
        assert [zone["changes"] for zone in answer["days"][0]["zones"]] == expected["changes"]
        assert answer["status"] == ("adjusted" if any(expected["changes"]) else "holds")


def test_a_new_day_gets_a_further_trip_and_changes_no_file(ask, path, tmp_path):
    before = path.read_bytes()
    answer = ask("schedule", path, "--demand", table(tmp_path, PEAK), "-o", tmp_path / "trips.csv")
    assert (answer["status"], answer["changes"], answer["days"][0]["name"]) == ("adjusted", 1, "Tuesday")
    assert answer["days"][0]["zones"][0]["starts"] in ([1, 5, 6, 9], [1, 5, 7, 9])
    assert len((tmp_path / "trips.csv").read_text().splitlines()) == 1 + 4
    assert path.read_bytes() == before


def test_an_impossible_day_names_the_time_and_the_help(ask, path, tmp_path):
    answer = ask("schedule", path, "--demand", table(tmp_path, [1] * 6 + [7, 1]), "-o", tmp_path / "x.csv", status=3)
    assert (answer["status"], answer["days"][0]["zones"][0]["starts"]) == ("impossible", None)
    assert "06:06" in answer["reasons"][0] and "capacity 7" in answer["reasons"][0]
    assert not (tmp_path / "x.csv").exists()


def test_a_change_in_the_shift_keeps_the_trips_made(ask, path, tmp_path):
    assert "no running day" in ask("schedule", path, "--running", status=2)
    ask("schedule", path, "--demand", table(tmp_path, STEADY), "--save")
    assert replace(load_project(path), running_day=None) == one_station()
    changed = table(tmp_path, [1, 1, 1, 1, 1, 2, 1, 1, 2, 2, 1, 1], "Changed")
    zone = ask("schedule", path, "--demand", changed, "--from-vehicle", "--save")["days"][0]["zones"][0]
    assert (zone["starts"][:3], zone["repick"], zone["changes"]) == ([1, 5, 9], [5], 1)
    assert ask("schedule", path, "--running")["days"][0]["zones"][0] == zone
    assert "no vehicles" in ask("schedule", path, "--demand", changed, "--from-vehicle", "X", status=2)


def test_saved_starts_stay_while_they_work_and_edits_never_spoil_the_file():
    project = one_station(any_start=True)

    def scheduled(project, running):
        return daily.schedule_running_day(project, project.plans[0], running, Monitor()).running

    running = scheduled(project, daily.new_running_day(project, Day("Tuesday", [PEAK])))
    for start, stays in ((5, True), (6, True), (7, False)):
        saved = replace(running, zones=(replace(running.zones[0], starts=(0, 4, start, 8)),))
        assert (scheduled(project, saved) == saved) == stays
    longer = edits.with_station_order(replace(project, running_day=running), [0, None])
    assert parse_project(project_bytes(longer)) == longer
    with pytest.raises(InputError, match="read its file again"):
        scheduled(longer, longer.running_day)


def test_from_a_plants_tables_to_tomorrows_schedule_without_qt(ask, tmp_path, capsys):
    path = tmp_path / "plant.linefeed"
    assert main(["import", "--sequence", str(PLANT / "monday.xlsx"), "-o", str(path)]) == 0
    capsys.readouterr()
    assert "--keep NAME" in ask("schedule", path, status=2)
    zones = ask("solve", path, "--any-start", "--keep", "January")["zones"]
    assert ask("schedule", path)["status"] == "holds"
    words = ["schedule", str(path), "--sequence", str(PLANT / "tuesday-sequence.xlsx"), "--json", "--save"]
    done = run("-c", f"import sys; from app.cli import main; main({words}); assert 'PySide6' not in sys.modules")
    assert done.returncode == 0, done.stderr
    day = json.loads(done.stdout)["days"][0]
    assert [x["last"] for x in day["zones"]] == [x["last"] for x in zones]
    assert ask("schedule", path, "--running")["days"] == [day]


def test_a_vehicle_has_changed_only_if_its_id_or_its_parts_have():
    def day(ids, colours, times):
        return Day("Day", sequence=BuildSequence(list(ids), columns={"Colour": list(colours), "Time": list(times)}))

    first = day("ABCD", "rrbb", "1234")
    project = edits.with_problem(one_station(), days=[first], parts=[Part("Dash", "Red", 9, rule="Colour = r")])
    earlier, later = (daily.new_running_day(project, x) for x in (first, day("ABCE", "rbgb", "5678")))
    assert mid_shift.changed_places(project.problem, earlier, later) == [1, 3]


def test_a_risk_is_a_share_or_a_percentage(ask):
    assert "risk_bound" not in ask("solve", WORKED)
    share, percentage = (ask("solve", WORKED, "--risk", text) for text in ("0.05", "5%"))
    assert share["risk_bound"] == percentage["risk_bound"] <= 0.05
    with pytest.raises(SystemExit, match="2"):
        main(["solve", WORKED, "--risk", "1"])


def test_sheets_can_be_narrowed(ask, path, tmp_path):
    words = "schedule", path, "-o", tmp_path / "trips.csv"
    ask(*words, "--days", "Monday", "--workers", "1", "--between", "06:00-06:05")
    assert len((tmp_path / "trips.csv").read_text().splitlines()) == 1 + 1
    for flag in ("--days", "--workers", "--between"):
        assert flag in ask(*words, flag, "9", status=2)
