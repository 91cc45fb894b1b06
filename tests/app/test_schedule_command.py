import json
from dataclasses import replace
from datetime import date, datetime

import pytest
from pypdf import PdfReader

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.daily import day_checks, mid_shift, routine, running_dates
from app.project.edits import line_edits
from app.project.file.project_file import parse_project, project_bytes
from app.project.model.project import SavedPlan
from app.project.model.shift import Shift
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


ROSTER = "Name,Shift,Phone\nAnna,early,123\nBob,late,456\n"


def two_models(rule="SUV"):
    """The bin holds 2 rails, and every fourth vehicle of the known day takes one."""
    day = Day("Monday", sequence=BuildSequence([f"M{n}" for n in range(40)], ["SUV", "SEDAN", "SEDAN", "SEDAN"] * 10))
    return line_edits.with_problem(one_station(), days=[day], parts=[Part("Dash", "Rail", 2, rule=rule)])


def vehicles(folder, models, name="Tuesday", start=""):
    rows = "".join(f"V{n},{model},{start}\n" for n, model in enumerate(models))
    (folder / f"{name}.csv").write_text(f"VIN,Model,Start\n{rows}")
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


def test_a_new_day_gets_an_extra_trip_and_changes_no_file(ask, path, tmp_path):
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


def test_saved_days_are_dated_and_stay_until_long_over(ask, path, tmp_path, capsys):
    def save(name, *words, demand=STEADY):
        assert main(["schedule", str(path), "--demand", str(table(tmp_path, demand, name)), "--save", *words]) == 0
        return [(x.day.name, str(x.date)) for x in running_dates.running_days(load_project(path))]

    save("Old", "--date", "2020-03-02")
    assert save("A", "--date", "2999-03-04") == [("A", "2999-03-04")]
    assert "Saved A for the shift that starts on 2999-03-04 at 06:00." in capsys.readouterr().err
    save("B", "--date", "2999-03-05")
    changed = save("C", "--date", "2999-03-04", "--from-vehicle", demand=PEAK)
    assert changed == [("C", "2999-03-04"), ("B", "2999-03-05")] and "takes the place of A" in capsys.readouterr().err
    before = datetime.now()
    preset = save("D")[0][1]
    assert preset in {str(running_dates.next_shift(one_station(), x)) for x in (before, datetime.now())}
    assert preset in capsys.readouterr().err and ask("schedule", path, "--running")["date"] == preset
    for text in ("03/04/2026", "2026-02-30", "9999-12-31", ""):
        assert "year-month-day" in ask("schedule", path, "--running", "--date", text, status=2)
    with pytest.raises(InputError, match="no other running day"):
        parse_project(path.read_bytes().replace(b"2999-03-05", b"2999-03-04"))


def test_a_night_shift_goes_by_the_date_of_its_start():
    project = replace(one_station(), shift=Shift("23:55"))
    for moment, day in (((2, 23, 54), 2), ((2, 23, 55), 3), ((3, 0, 5), 3)):
        assert running_dates.next_shift(project, datetime(2026, 3, *moment)) == date(2026, 3, day)
    tonight, next_one = (routine.new_running_day(project, Day("D", [STEADY]), on=date(2026, 3, x)) for x in (2, 3))
    project = running_dates.with_running_day(project, next_one, [tonight], datetime(2026, 3, 3, 0, 5))
    assert running_dates.day_to_change(project, datetime(2026, 3, 3, 0, 5)) == tonight
    assert running_dates.day_to_change(project, datetime(2026, 3, 3, 12)) == next_one


def test_a_pdf_has_the_date_and_the_workers_that_have_a_schedule(qapp, ask, path, tmp_path):
    problem = one_station().problem
    stations = [*problem.stations, replace(problem.stations[0], name="Seat")]
    problem = replace(problem, stations=stations, days=[Day("Monday", [STEADY] * 2)])
    save_project(Project(problem, plans=(SavedPlan("Now", (Zone(0, 0, 0, 1, 4), Zone(1, 1, 0, 1, 4))),)), path)
    (tmp_path / "Peak.csv").write_text("Cycle,Dash,Seat\n" + "".join(f"{n},7,1\n" for n in range(1, 13)))
    words = "schedule", path, "--demand", tmp_path / "Peak.csv", "--date", "2026-03-03", "--pick-lists", "-o"
    ask(*words, tmp_path / "none.pdf", "--workers", "1", status=3)
    ask(*words, tmp_path / "none.csv", status=3)
    assert not list(tmp_path.glob("none.*"))
    ask(*words, tmp_path / "cards.pdf", status=3)
    pages = [page.extract_text() for page in PdfReader(tmp_path / "cards.pdf").pages]
    assert "no card for worker 1." in pages[0] and "Worker 2" in pages[1] and "Pick lists, worker 2" in pages[2]
    assert all("Tue 3 Mar 2026" in page for page in pages)


def test_saved_starts_stay_while_they_work_and_edits_never_spoil_the_file():
    project = one_station(any_start=True)

    def scheduled(project, running):
        return routine.schedule_running_day(project, project.plans[0], running, Monitor()).running

    running = scheduled(project, routine.new_running_day(project, Day("Tuesday", [PEAK])))
    for start, stays in ((5, True), (6, True), (7, False)):
        saved = replace(running, zones=(replace(running.zones[0], starts=(0, 4, start, 8)),))
        assert (scheduled(project, saved) == saved) == stays
    longer = line_edits.with_station_order(replace(project, running_day=running), [0, None])
    assert parse_project(project_bytes(longer)) == longer
    with pytest.raises(InputError, match="read its file again"):
        scheduled(longer, longer.running_day)


def test_from_a_plants_tables_to_tomorrows_schedule_without_qt(ask, tmp_path, capsys):
    path = tmp_path / "plant.linefeed"
    assert main(["import", "--sequence", str(PLANT / "monday.xlsx"), "-o", str(path)]) == 0
    capsys.readouterr()
    assert "--keep NAME" in ask("schedule", path, status=2)
    zones = ask("solve", path, "--any-start", "--keep", "January")["zones"]
    assert load_project(path).problem.any_start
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
    project = line_edits.with_problem(one_station(), days=[first], parts=[Part("Dash", "Red", 9, rule="Colour = r")])
    earlier, later = (routine.new_running_day(project, x) for x in (first, day("ABCE", "rbgb", "5678")))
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


@pytest.mark.parametrize("project", [one_station(), two_models(), two_models("Model = SUV"), two_models("")])
@pytest.mark.parametrize("text", [ROSTER, "Name,Shift\nAnna,early\nBob,late\n", "Item,Price\nTea,2\nMilk,3\n"])
def test_a_file_that_is_no_day_of_the_line_is_refused(ask, path, tmp_path, project, text):
    save_project(project, path)
    before = path.read_bytes()
    (tmp_path / "wrong.csv").write_text(text)
    assert "wrong" in ask("schedule", path, "--sequence", tmp_path / "wrong.csv", "--save", status=2)
    assert path.read_bytes() == before


@pytest.mark.parametrize("rule", ["SUV", "Model = SUV"])
def test_another_lines_models_are_refused_but_a_day_of_plain_vehicles_is_not(ask, path, tmp_path, rule):
    save_project(two_models(rule), path)
    assert "not a day of" in ask("schedule", path, "--sequence", vehicles(tmp_path, ["BUS"] * 9), status=2)
    assert ask("schedule", path, "--sequence", vehicles(tmp_path, ["SEDAN"] * 9))["status"] == "holds"


def test_a_day_with_changes_names_what_binds_and_an_unusual_mix(ask, path, tmp_path, capsys):
    limit = "Tuesday: Zone 1: the usual trips would need a cart of capacity {} (it has 4)."
    assert ask("schedule", path, "--demand", table(tmp_path, PEAK))["causes"] == [limit.format(6)]
    unusual, binding = ask("schedule", path, "--demand", table(tmp_path, [2] * 12))["causes"]
    assert "2 parts a vehicle at Dash, against 1 on Monday" in unusual and binding == limit.format(8)
    save_project(two_models(), path)
    (binding,) = ask("schedule", path, "--sequence", vehicles(tmp_path, ["SUV"] * 12 + ["SEDAN"] * 28))["causes"]
    assert "4 pieces or boxes in the bin of Rail at Dash (it holds 2)" in binding
    main(["schedule", str(path), "--sequence", str(vehicles(tmp_path, ["SUV", "SUV", "SUV", "SEDAN"] * 10))])
    said = capsys.readouterr().out
    assert "75% of this day's vehicles are “SUV”, against 25% on Monday. Add it to the planning days" in said


@pytest.mark.parametrize(
    ("text", "differs"),
    [("2026-03-04 06:00", 0), ("4.3.26", 0), ("03/04/2026", 0), ("05.03.2026", 1), ("2026-04-03", 1), ("1.2.3x", 0)],
)
def test_a_files_date_differs_only_if_no_reading_of_it_agrees(text, differs):
    day = Day("D", sequence=BuildSequence(["A"], columns={"Start": [text]}))
    assert day_checks.other_date_in_file(day, date(2026, 3, 4)) == (("Start", text) if differs else None)
