import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from app.cli import main
from app.project import Project, load_project, save_project
from solver import Settings, generate, solve
from tests.lines import ROOT, case_path

WORKED = str(case_path("worked-trip-time"))
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")


def run(*arguments, without=(), **variables):
    environment = {key: value for key, value in os.environ.items() if key not in without} | variables
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, errors="replace")


def test_json_is_one_object_in_the_documented_form(capsys):
    assert main(["solve", WORKED, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["solve_s"] > 0
    assert printed.items() >= {"status": "optimal", "cost": 1390, "fixed_cost": 1000, "delivery_cost": 390}.items()
    assert (printed["workers"], printed["reasons"]) == (2, [])
    assert printed["zones"] == [
        {"first": 1, "last": 2, "worker": "walker", "team": 1, "interval": 3},
        {"first": 3, "last": 3, "worker": "walker", "team": 1, "interval": 2},
    ]


def test_plain_solve_prints_a_table(capsys):
    assert main(["solve", WORKED]) == 0
    printed = capsys.readouterr().out
    assert "2 workers, cost 1,390.00 a day (proven best)" in printed
    assert "S1 to S2" in printed


def test_no_plan_is_status_3_with_reasons(capsys):
    assert main(["solve", str(case_path("no-plan-bin-too-small")), "--json"]) == 3
    printed = json.loads(capsys.readouterr().out)
    assert (printed["status"], printed["cost"], printed["zones"]) == ("infeasible", None, [])
    assert "a bin of 3 is enough" in printed["reasons"][0]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "absent.linefeed"], "absent.linefeed: cannot be read"),
        (["solve", WORKED, "--algorithm", "magic"], "magic"),
        (["solve", WORKED, "--time-limit", "-1"], "--time-limit"),
        (["slove", WORKED], "slove"),
        (["generate", "--stations", "5000", "--cycles", "20000", "-o", "unwritten"], "limit of 70,000,000"),
        (["generate", "--stations", "2", "--cycles", "2", "-o", "no/such/folder"], "cannot be written"),
    ],
)
def test_bad_input_is_status_2_and_one_message(arguments, words):
    done = run("-m", "app", *arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert words in done.stderr


def test_generate_is_seeded_and_of_the_papers_kind(tmp_path):
    for name, seed in (("a", "1"), ("b", "1"), ("c", "2")):
        assert (
            main(["generate", "--stations", "30", "--cycles", "200", "--seed", seed, "-o", str(tmp_path / name)]) == 0
        )
    a, b, c = (load_project(tmp_path / name).problem for name in "abc")
    assert a == b != c
    shares = [(a.days[0].demand == parts).mean() for parts in range(4)]
    assert shares == pytest.approx([1 / 6, 1 / 3, 1 / 3, 1 / 6], abs=0.02)


def test_solve_generate_and_import_never_load_qt(tmp_path):
    script = (
        "import sys; from app.cli import main; out = sys.argv[1];"
        "main(['generate', '--stations', '3', '--cycles', '3', '-o', out]); main(['solve', out]);"
        "main(['template', 'demand', '-o', out + '.xlsx']); main(['import', '--demand', out + '.xlsx', '-o', out]);"
        "sys.exit('PySide6' in sys.modules)"
    )
    done = run("-c", script, str(tmp_path / "line"))
    assert (done.returncode, "proven best" in done.stdout) == (0, True)


@linux_only
@pytest.mark.parametrize(("arguments", "words"), [([], "Tugger"), ([WORKED], "1,390.00")])
def test_with_no_display_it_says_so_and_prints_the_plan(arguments, words):
    done = run("-m", "app", *arguments, without=("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    assert done.returncode == 0
    assert "no display" in done.stderr
    assert words in done.stdout


def test_self_test(tmp_path):
    done = run("-m", "app", "self-test", "--screenshot", str(tmp_path / "shot.png"), XDG_CONFIG_HOME=str(tmp_path))
    assert done.returncode == 0, done.stdout + done.stderr
    assert (tmp_path / "shot.png").read_bytes().startswith(b"\x89PNG")


def test_flags_override_the_projects_method(tmp_path, capsys):
    project = Project(generate(30, 20), search=Settings("sa", seed=1, evaluations=40))
    save_project(project, tmp_path / "line")
    for flags, settings in (([], project.search), (["--algorithm", "aco", "--seed", "2"], Settings("aco", 2, 40))):
        assert main(["solve", str(tmp_path / "line"), "--json", *flags]) == 0
        assert json.loads(capsys.readouterr().out)["cost"] == solve(project.problem, settings).cost


def test_a_legacy_console_and_no_console_at_all(tmp_path, monkeypatch):
    sample = str(ROOT / "tests/samples/version-1.linefeed")
    done = run("-m", "app", "solve", sample, PYTHONIOENCODING="cp437")
    assert done.returncode == 0 and "\\u8f66" in done.stdout
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert (main(["solve", sample]), main(["solve", str(tmp_path / "absent")])) == (0, 2)


@pytest.mark.parametrize(
    ("closed", "arguments", "status"),
    [
        ("stdout", ["solve", WORKED], 0),
        ("stdout", ["solve", str(case_path("no-plan-bin-too-small"))], 3),
        ("stdout", ["--help"], 0),
        ("stderr", ["solve", "absent.linefeed"], 2),
    ],
)
def test_a_closed_pipe_is_passed_over_in_silence(closed, arguments, status):
    done = run_into_closed_pipes([closed], arguments)
    assert (done.returncode, done.stdout or done.stderr or b"") == (status, b"")


def test_a_closed_pipe_loses_no_file(tmp_path):
    arguments = ["study", "fig6", "--quick", "--runs", "2", "--evaluations", "20", "-o", str(tmp_path)]
    assert run_into_closed_pipes(["stdout", "stderr"], arguments).returncode == 0
    assert (tmp_path / "fig6.png").read_bytes().startswith(b"\x89PNG")


def run_into_closed_pipes(names, arguments):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe:  # noqa: PTH123
        streams = dict.fromkeys(["stdout", "stderr"], subprocess.PIPE) | dict.fromkeys(names, pipe)
        return subprocess.run([sys.executable, "-m", "app", *arguments], cwd=ROOT, **streams)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a device that is always full")
def test_output_to_a_full_disk_is_one_message():
    with Path("/dev/full").open("wb") as full:
        command = [sys.executable, "-m", "app", "solve", WORKED]
        done = subprocess.run(command, cwd=ROOT, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1) and "standard output: cannot be written" in done.stderr


def test_a_folder_given_as_a_file_is_called_a_folder(tmp_path, capsys):
    (folder := tmp_path / "folder.csv").mkdir()
    for words in (["solve"], ["export", WORKED, "-o"], ["import", "-o", str(tmp_path / "line"), "--demand"]):
        assert main([*words, str(folder)]) == 2
        assert "this is a folder, not a file" in capsys.readouterr().err


def test_a_study_leaves_no_widget_to_the_interpreters_exit(tmp_path):
    script = (
        "import sys; from app.cli import main; from PySide6.QtWidgets import QApplication;"
        "main(['study', 'fig6', '--quick', '--runs', '2', '--evaluations', '20', '-o', sys.argv[1]]);"
        "print([type(each).__name__ for each in QApplication.allWidgets()])"
    )
    done = run("-c", script, str(tmp_path))
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "[]") and "Traceback" not in done.stderr


def test_the_start_loads_no_panel_that_is_not_on_show():
    script = "import sys; from app.cli import main; main(['self-test', '--start-only']); print(*sys.modules)"
    loaded = set(run("-c", script).stdout.split())
    assert "app.ui.plan.zones" in loaded
    assert not loaded & {"app.ui.data.tabs", "app.ui.floor", "app.ui.day", "xlsxwriter"}
