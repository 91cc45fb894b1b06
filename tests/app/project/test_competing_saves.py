"""Real processes that save one file at once, and saves that are killed."""

import subprocess
import sys
import threading
from dataclasses import replace

import pytest

from app.cli import import_command, main
from app.project import load_project, save_project
from app.project.storage import disk, save_lock
from app.project.storage.cut_short import backup_name
from solver import InputError
from tests.app.test_schedule_command import STEADY, one_station, table
from tests.lines import ROOT

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows refuses to replace an open file")

START = """
import sys, time
from pathlib import Path
from app.project.storage import disk, save_lock
path = Path(sys.argv[1])
print("ready", flush=True)
sys.stdin.readline()
"""
# The pause holds open the moment between the check and the swap, in which a save could be lost.
COUNT_UP = """
swap = disk.replace_file
disk.replace_file = lambda *paths: time.sleep(0.002) or swap(*paths)
done = 0
while done < 25:
    assert disk.fingerprint_of(path) != disk.NO_FILE
    content = disk.read_bytes(path)
    try:
        disk.write_atomically(path, str(int(content) + 1).encode(), disk.fingerprint(content))
        done += 1
    except disk.ChangedOnDiskError:
        pass
"""
HOLD_THE_LOCK = """
with save_lock.save_lock(path):
    print("held", flush=True)
    sys.stdin.readline()
"""


def started(code, path, count=1):
    command = [sys.executable, "-c", START + code, str(path)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    processes = [subprocess.Popen(command, cwd=ROOT, text=True, **pipes) for _ in range(count)]
    assert [each.stdout.readline() for each in processes] == ["ready\n"] * count
    for each in processes:
        print(file=each.stdin, flush=True)
    return processes


def test_every_save_that_reports_success_is_in_the_file(tmp_path):
    (path := tmp_path / "line.linefeed").write_bytes(b"0")
    processes = started(COUNT_UP, path, 3)
    for each in processes:
        each.communicate()
    assert [each.returncode for each in processes] == [0, 0, 0]
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"75", [path])


def test_a_save_waits_for_a_living_writer_and_not_for_a_dead_one(tmp_path, monkeypatch):
    (path := tmp_path / "line.linefeed").write_bytes(b"old")
    (holder,) = started(HOLD_THE_LOCK, path)
    assert holder.stdout.readline() == "held\n"
    with monkeypatch.context() as patch, pytest.raises(InputError, match="still saving it"):
        patch.setattr(save_lock, "PATIENCE_S", 0.1)
        disk.write_atomically(path, b"new")
    assert path.read_bytes() == b"old"
    holder.kill()
    holder.communicate()
    disk.write_atomically(path, b"new")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"new", [path])


def test_a_save_does_not_judge_the_file_in_the_middle_of_anothers_swap(tmp_path, monkeypatch):
    (path := tmp_path / "line.linefeed").write_bytes(b"old")
    (holder,) = started(HOLD_THE_LOCK, path)
    assert holder.stdout.readline() == "held\n"
    swapped = threading.Event()
    monkeypatch.setattr(disk.os, "access", lambda *_: swapped.is_set())
    finishing = threading.Timer(0.2, lambda: (swapped.set(), holder.communicate("\n")))
    finishing.start()
    try:
        disk.write_atomically(path, b"new")
    finally:
        finishing.join()
    assert path.read_bytes() == b"new"


def test_an_import_in_place_does_not_erase_a_day_saved_meanwhile(tmp_path, monkeypatch, capsys):
    save_project(one_station(), path := tmp_path / "line.linefeed")
    demand, import_tables = str(table(tmp_path, STEADY)), import_command.import_tables

    def overtaken(*arguments):
        command = [sys.executable, "-m", "app", "schedule", str(path), "--demand", demand, "--save"]
        subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
        return import_tables(*arguments)

    monkeypatch.setattr(import_command, "import_tables", overtaken)
    assert main(["import", "--demand", demand, "--base", str(path), "-o", str(path)]) == 2
    assert "changed by someone else" in capsys.readouterr().err
    assert load_project(path).running_day and list(tmp_path.glob("*.linefeed")) == [path]


@pytest.mark.parametrize("command", ["import", "generate"])
def test_writing_over_plans_keeps_a_copy_and_says_so(tmp_path, capsys, command):
    path = tmp_path / "line.linefeed"
    flags = ["--demand", str(table(tmp_path, STEADY))] if command == "import" else ["--stations", "3", "--cycles", "5"]
    for title in ("First", "Second"):
        save_project(replace(one_station(), title=title), path)
        assert main([command, *flags, "-o", str(path)]) == 0
        copies = {load_project(copy).title: copy for copy in tmp_path.glob("line.before-*")}
        assert f"is kept as {copies[title]}" in capsys.readouterr().err
    assert len(copies) == 2 and load_project(copies["First"]).plans and not load_project(path).plans
    assert main([command, *flags, "-o", str(path)]) == 0
    assert "is kept" not in capsys.readouterr().err and len(list(tmp_path.glob("line.before-*"))) == 2


def test_a_lone_old_file_is_put_back(tmp_path):
    save_project(one_station(), path := tmp_path / "line.linefeed")
    known = disk.fingerprint_of(path)
    path.rename(backup_name(path))
    assert load_project(path).plans and list(tmp_path.iterdir()) == [path]
    path.rename(backup_name(path))
    assert disk.fingerprint_of(path) == known
    path.rename(backup_name(path))
    disk.write_atomically(path, b"new", known)
    backup_name(path).write_bytes(b"older")  # A crash just after the swap.
    assert disk.read_bytes(path) == b"new"
    disk.write_atomically(path, b"newer")
    assert list(tmp_path.iterdir()) == [path]


def test_an_earlier_versions_old_file_is_pointed_out(tmp_path):
    save_project(one_station(), tmp_path / ".linefeed-0123456789ab.old")
    with pytest.raises(InputError, match=r"cut short.*linefeed-0123456789ab\.old"):
        load_project(tmp_path / "line.linefeed")


@on_windows
def test_a_save_outlasts_a_slow_reader(tmp_path):
    (path := tmp_path / "line.linefeed").write_bytes(b"old")
    reader = path.open("rb")
    with pytest.raises(PermissionError):
        path.unlink()
    closing = threading.Timer(2, reader.close)
    closing.start()
    disk.write_atomically(path, b"new")
    closing.join()
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"new", [path])


def test_our_own_reading_does_not_hold_up_a_save(tmp_path, monkeypatch):
    (path := tmp_path / "line.linefeed").write_bytes(b"old")
    monkeypatch.setattr(disk, "_PROJECT_PATIENCE_S", 0)
    with disk.open_to_read(path) as reader:
        disk.write_atomically(path, b"new")
        assert reader.read() == b"old"
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"new", [path])
