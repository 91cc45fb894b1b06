"""Part lists dropped on the window."""

from tests.app.tables.files import demand_of, write
from tests.app.ui.test_import_export import drop
from tests.lines import ROOT

PLANT = ROOT / "tests/cases/plant"


def test_one_click_imports_the_plant_and_one_more_its_next_day(user):
    user.click(drop(user, PLANT / "monday.xlsx").go)
    user.wait()
    parts = user.problem.parts
    assert len(parts) == 92 and user.plan.feasible
    user.click(drop(user, PLANT / "tuesday-sequence.xlsx").go)
    user.wait()
    assert user.problem.parts == parts and [len(day.vehicles) for day in user.problem.days] == [412]


def test_a_sequence_goes_to_the_open_line_only_if_it_needs_its_part_list(user, tmp_path):
    user.click(drop(user, PLANT / "monday.xlsx").go)
    user.wait()
    for title, target in (("S403", "The open line"), ("Dash", "A new line")):
        dialog = drop(user, write(tmp_path / f"{title}.csv", f"VIN,{title}\nV1,1\nV2,0\n"))
        assert dialog.target.currentText().startswith(target)
        dialog.reject()


def test_mixed_signs_ask_for_a_choice(user, tmp_path):
    sequence = write(tmp_path / "s.csv", "VIN,Options\nV1,A B\nV2,C\n")
    dialog = drop(user, sequence, write(tmp_path / "p.csv", "Station,Part,Rule\nDash,1,A+B/C\n"))
    assert dialog.signs.isVisible() and not dialog.go.isEnabled()
    user.choose(dialog.signs, "A and (B or C)")
    user.wait()
    user.click(dialog.go)
    assert demand_of(user.bench.project) == {"Dash": [1, 0]}
