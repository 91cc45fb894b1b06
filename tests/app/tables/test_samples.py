"""Files with the traits of real plant exports, through the command line.

In expected.json, `totals` are the right parts by station, or null if the file must not pass without a word.
`or_names` is text that a refusal or a warning may hold instead.
"""

import json
from pathlib import Path

import pytest

from app.cli import main
from app.project import load_project
from tests.app.tables.files import demand_of

SAMPLES = Path(__file__).with_name("samples")
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_gives_its_right_answer(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(SAMPLES)
    expected, output = EXPECTED[name], tmp_path / "out.linefeed"
    status = main(["import", *expected["args"], "-o", str(output)])
    # A file's name must not pass for the words that are looked for.
    said = capsys.readouterr().err.replace(name, "")
    assert status in (0, 2)
    totals = status == 0 and {station: sum(parts) for station, parts in demand_of(load_project(output)).items()}
    if totals != expected["totals"]:
        assert "or_names" in expected, (totals, said)
        assert any(expected["or_names"] in line for line in said.splitlines() if status or "warning" in line)
