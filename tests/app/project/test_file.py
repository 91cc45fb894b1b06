import errno
import json
import os
from contextlib import nullcontext

import pytest

from app.project import Project, load_project, save_project
from app.project.file.examples import EXAMPLES, load_example
from app.project.file.project_file import parse_project, project_bytes
from app.project.storage import disk
from solver import InputError, solve
from tests.lines import ROOT, case_path, random_line

GOOD = case_path("worked-trip-time").read_bytes()


def changed(change):
    content = json.loads(GOOD)
    change(content)
    return json.dumps(content).encode()


def with_cell(value):
    return changed(lambda c: c["days"][0]["demand"][1].__setitem__(4, value))


@pytest.mark.parametrize("seed", range(25))
def test_what_is_saved_opens_the_same(seed):
    project = Project(random_line(seed), title='车门 "=1"\n<b>')
    assert parse_project(project_bytes(project)) == project


def test_the_saved_sample_of_version_1_opens_whole():
    path = ROOT / "tests/samples/version-1.linefeed"
    project = load_project(path)
    assert json.loads(project_bytes(project)) == json.loads(path.read_bytes())
    assert project.problem.stations[1].name == "车门"
    assert solve(project.problem).cost == pytest.approx(403.293667)


def test_the_saved_sample_with_plans_opens_whole():
    path = ROOT / "tests/samples/version-1-with-plans.linefeed"
    project = load_project(path)
    assert json.loads(project_bytes(project)) == json.loads(path.read_bytes())
    assert project.plans[0].zones == solve(project.problem).plan.zones and project.locks == project.draft[2:]
    assert (project.search.values["hmcr"], project.problem.days[0].vehicle_at(2, 1)) == (0.8, "001")


def test_the_saved_sample_of_version_3_opens_whole():
    path = ROOT / "tests/samples/version-3.linefeed"
    project = load_project(path)
    saved, sample = json.loads(project_bytes(project)), json.loads(path.read_bytes())
    for content in (saved, sample):
        del content["running_day"]["issued"]["zones"][0]["trips"]  # Another zlib may pack them otherwise.
    assert saved == sample and parse_project(project_bytes(project)) == project
    assert (project.problem.box_supply, project.problem.crews, project.running_day.absent) == ("kanban", 2, ("1",))
    assert solve(project.problem).cost == pytest.approx(1014.08)


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_have_plans(name):
    assert solve(load_example(name).problem).plan.feasible


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_opens_what_notepad_saves(encoding):
    assert parse_project(GOOD.decode().replace("\n", "\r\n").encode(encoding)) == parse_project(GOOD)


ZONE = {"first": 1, "last": 2, "worker": "walker", "interval": 3}
BAD = [
    (b"", "the file is empty"),
    (GOOD[:150], "cut off"),
    (b'{"format": "linefeed",\n "version": 1,,}', "line 2, column 15: is not valid JSON"),
    (b'{"title": "caf\xe9"}', "line 1: is not UTF-8"),
    (b"[" * 100_000, "not a Linefeed project"),
    (b"[1]", "not a Linefeed project"),
    (GOOD.replace(b'"takt_s"', b'"takt_s": 5, "takt_s"'), "'takt_s' appears twice"),
    (changed(lambda c: c.update(version=4, novelty=1)), "newer Linefeed"),
    (changed(lambda c: c.update(marginn_s=5)), "unknown key 'marginn_s'; did you mean \"margin_s\"?"),
    (changed(lambda c: c.pop("takt_s")), '"takt_s" is missing'),
    (changed(lambda c: c.update(takt_s=0)), "takt_s: must be more than 0"),
    (changed(lambda c: c.update(takt_s="60")), "takt_s: must be a number, not '60'"),
    (changed(lambda c: c.update(takt_s=float("nan"))), "takt_s: must be a number"),
    (changed(lambda c: c.update(takt_s=60.0001)), "three decimals"),
    (changed(lambda c: c.update(cost_per_s=10**400)), "cost_per_s"),
    (changed(lambda c: c.update(max_utilisation=85)), "max_utilisation: 85 is over the limit of 1"),
    (changed(lambda c: c.update(objective="fast")), "objective: must be one of trip_time"),
    (changed(lambda c: c.update(allowed_intervals=[])), "allowed_intervals"),
    (changed(lambda c: c.update(stations={})), "stations: must be a list"),
    (changed(lambda c: c.update(workers=[])), "workers: needs at least one"),
    (changed(lambda c: c["stations"][1].update(bin=-1)), "station 2 ('S2'), bin: must not be negative"),
    (changed(lambda c: c["stations"][1].update(bins=1)), "station 2 ('S2'): unknown key 'bins'"),
    (changed(lambda c: c["stations"][2].update(name="S1")), "numbers 1 and 3 are both named 'S1'"),
    (changed(lambda c: c["stations"][2].update(name="\ud800")), "broken character"),
    (changed(lambda c: c["days"][0]["demand"].pop()), "has 2 rows, but the line has 3 stations"),
    (changed(lambda c: c["days"][0]["demand"][2].pop()), "station 3: has 5 cycles"),
    (changed(lambda c: c.update(search={"sead": 1})), "search: unknown key 'sead'"),
    (changed(lambda c: c.update(shift={"start": 6})), "shift, start: must be text"),
    (changed(lambda c: c.update(locks=[ZONE | {"worker": "crane"}])), "locks: zone 1, worker: must be one of walker"),
    (changed(lambda c: c.update(locks=[ZONE, ZONE])), "two of them hold station 1"),
    (changed(lambda c: c.update(plans=[{"name": "A", "zones": [ZONE]}])), "plan 'A', zones: cover 2 stations"),
    (changed(lambda c: c["days"][0].update(vehicles=[7], shifts=[0, 1, 2])), "vehicles: must be text"),
    (with_cell(1.5), "station 2, cycle 5: must be a whole number"),
    (with_cell(True), "station 2, cycle 5: must be a number, not true"),
    (with_cell(None), "station 2, cycle 5: must be a number, not null"),
    (with_cell(10**30), "over the limit of 1,000,000"),
    (changed(lambda c: c["stations"].extend(c["stations"] * 2000)), "limit of 5,000 stations"),
    (changed(lambda c: c["days"][0].update(demand=[[0] * 20_001] * 3)), "limit of 20,000"),
]


@pytest.mark.parametrize(("raw", "words"), BAD, ids=[words for _, words in BAD])
def test_bad_files_name_the_file_the_place_and_the_cause(tmp_path, raw, words):
    path = tmp_path / "bad.linefeed"
    path.write_bytes(raw)
    with pytest.raises(InputError) as caught:
        load_project(path)
    assert str(caught.value).startswith(str(path))
    assert words in str(caught.value)


def test_a_huge_file_is_refused_unread(tmp_path):
    path = tmp_path / "huge.linefeed"
    with path.open("wb") as file:
        file.truncate(disk.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        load_project(path)


@pytest.mark.parametrize(("code", "words"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "read-only")])
def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch, code, words):
    def fail(_):
        raise OSError(code, "")

    path = tmp_path / "line.linefeed"
    path.write_bytes(GOOD)
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match=words):
        save_project(Project(random_line(1)), path)
    assert path.read_bytes() == GOOD
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(("refusals", "saved"), [(2, True), (10**6, False)])
def test_a_file_that_another_program_holds_is_waited_for_briefly(tmp_path, monkeypatch, refusals, saved):
    path, replace, left = tmp_path / "line.linefeed", disk.replace_file, iter(range(refusals))

    def held(*paths):
        if next(left, None) is not None:
            raise PermissionError(errno.EACCES, "")
        replace(*paths)

    path.write_bytes(GOOD)
    monkeypatch.setattr(disk, "replace_file", held)
    monkeypatch.setattr(disk, "_PROJECT_PATIENCE_S", 9 if saved else 0.1)
    with nullcontext() if saved else pytest.raises(InputError, match="Excel has it open"):
        save_project(Project(random_line(1)), path)
    assert (path.read_bytes() != GOOD, list(tmp_path.iterdir())) == (saved, [path])
