"""Part lists and sequences as ERP systems export them, through the command line.

Each has a twin that says the same in plain form. In expected.json, `or_names` is text that a refusal or a warning
may hold instead of the twin's result, and `quiet` means that there must be no warning.
"""

import json
from pathlib import Path

import pytest

from app.cli import main
from app.project import load_project

BOMS = Path(__file__).with_name("boms")
EXPECTED = json.loads((BOMS / "expected.json").read_text(encoding="utf-8"))
# These files lack what their twins say, so the import can only name the cause.
ONLY_NAMED = {"model-not-in-list", "part-number-exponent"}


def what_counts(path):
    problem = load_project(path).problem
    day = problem.days[0]
    parts = {(x.station, x.number, x.pack) for x in problem.parts if day.sequence.taking(x).any()}
    return [station.name for station in problem.stations], parts, day.demand.tolist()


@pytest.mark.parametrize("name", EXPECTED)
def test_an_export_gives_what_its_plain_twin_gives(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(BOMS / name)
    expected, twin, output = EXPECTED[name], tmp_path / "twin.linefeed", tmp_path / "out.linefeed"
    assert main(["import", *expected["clean"], "-o", str(twin)]) == 0
    assert capsys.readouterr().err == ""
    status = main(["import", *expected["args"], "-o", str(output)])
    said = capsys.readouterr().err
    if name in ONLY_NAMED:
        assert any(expected["or_names"] in line for line in said.splitlines() if status == 2 or "warning" in line)
    else:
        assert status == 0, said
        assert what_counts(output) == what_counts(twin), said
    assert not (expected.get("quiet") and said)
