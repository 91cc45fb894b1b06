from dataclasses import replace
from pathlib import Path

import pytest

from app.cli import main
from app.project import load_project
from app.project.model.part_changes import Change, card_changes, part_changes

OLD = """Station,Part,Rule,Qty,Pack,Bin
S1,Mirror,GT,1,1,10
S1,Bolt,,4,100,3
S2,Clip,,2,50,2
S2,Seat,,1,1,20
S3,Nut,,1,80,2
S3,Lamp,,2,1,30
"""
NEW = """Station,Part,Rule,Qty,Pack,Bin
S3,Lamp,,2,1,30
S1,Mirror,GT,12,1,10
S1,Bolt,,4,60,4
S3,Clip,,2,50,2
S2,Seat,,1,1,20
S2,Horn,,1,25,5
"""


@pytest.fixture
def lists(tmp_path, monkeypatch, capsys):
    """A folder with a line that has a standing plan, and a new part list for it."""
    monkeypatch.chdir(tmp_path)
    Path("old.csv").write_text(OLD)
    Path("new.csv").write_text(NEW)
    Path("cars.csv").write_text("VIN,Model\n" + "".join(f"V{n},{'GT' if n % 3 else 'Base'}\n" for n in range(60)))
    assert (
        main(["import", "--parts", "old.csv", "--sequence", "cars.csv", "--box-supply", "kanban", "-o", "a.linefeed"])
        == 0
    )
    assert main(["solve", "a.linefeed", "--keep", "Usual"]) == 0
    capsys.readouterr()
    return tmp_path


def test_a_dry_run_lists_every_change_and_writes_nothing(lists, capsys):
    before = {path: path.read_bytes() for path in lists.iterdir()}
    assert main(["import", "--parts", "new.csv", "--base", "a.linefeed", "--dry-run", "-o", "a.linefeed"]) == 0
    *_, counts, cards, added, gone, moved, repacked, edited, verdict = capsys.readouterr().out.splitlines()
    assert "1 added, 1 gone, 1 moved, 1 repacked, 1 otherwise changed" in counts
    assert "7 to withdraw and 11 to print" in cards
    assert [line.strip() for line in (added, gone, moved, repacked, edited)] == [
        "Added · Horn · S2 · print 5",
        "Gone · Nut · S3 · withdraw 2",
        "Moved · Clip · S2 → S3 · withdraw 2, print 2",
        "Repacked · Bolt · S1 · Pack 100 → 60, Bin 3 → 4 · withdraw 3, print 4",
        "Otherwise changed · Mirror · S1 · Quantity 1 → 12",
    ]
    assert "'Usual' no longer holds" in verdict
    assert {path: path.read_bytes() for path in lists.iterdir()} == before


def test_the_same_list_in_another_order_changes_nothing(lists):
    problem = load_project("a.linefeed").problem
    other = replace(problem, parts=problem.parts[::-1])
    assert part_changes(problem, other) == [] and list(card_changes(problem, other)) == []
    left_out = replace(problem, parts=[replace(problem.parts[0], left_out=True), *problem.parts[1:]])
    assert [each.change for each in part_changes(problem, left_out)] == [Change.GONE]


def test_an_import_needs_an_output_or_a_dry_run(lists, capsys):
    assert main(["import", "--parts", "new.csv", "--base", "a.linefeed"]) == 2
    assert "needs -o, or --dry-run" in capsys.readouterr().err
