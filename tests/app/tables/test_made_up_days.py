import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from app.cli import main
from app.project import load_project
from app.tables.basics.findings import Doubt, Note
from app.tables.basics.source import Source, TableKind
from app.tables.importing import Request, import_tables
from solver import Day, InputError, schedule, solve

PFEP = """Part #,Description,Daily usage,Usage location,Standard container quantity,Part family
13598,Ferrule,690,Cell 14,100,
13224,Connector,2760,Cell 14,30,
13997,T hose red,276,Cell 16,1,Hose
13998,T hose blue,184,Cell 16,1,Hose
13448,Valve,23,Cell 17,5,
"""


def imported(tmp_path, text, vehicles=460, **options):
    (tmp_path / "pfep.csv").write_text(text, encoding="utf-8")
    return import_tables(Request([Source(tmp_path / "pfep.csv", TableKind.PARTS)], vehicles=vehicles, **options))


def pieces_by_vehicle(problem):
    sequence = problem.days[0].sequence
    return {
        x.number: np.array([x.rule in ("", *codes) for codes in sequence.options]) * x.quantity for x in problem.parts
    }


def test_the_textbooks_further_columns_bring_no_question(tmp_path):
    text = (
        "Part #,Daily usage,Usage location,Order frequency,Container weight (lbs.),1 part weight (lbs.),"
        "Usage per assembly,Standard container quantity,Carrier,# of cards in loop\n"
        "13598,460,Cell 14,Daily,5,2,1,10,UPS,2.7\n13224,920,Cell 14,Weekly,1,1,2,30,UPS,36\n"
        "13997,460,Cell 15,Daily,5,1,1,20,USF,2.7\n"
    )
    result = imported(tmp_path, text)
    assert result.warnings == []
    assert [(x.pack, x.weight_kg) for x in result.project.problem.parts] == [(10, 0.907), (30, 0.454), (20, 0.454)]


def test_the_textbook_pfep_gets_a_day_and_a_plan_for_any_order(tmp_path):
    result = imported(tmp_path, PFEP)
    problem, pieces = result.project.problem, pieces_by_vehicle(result.project.problem)
    assert result.warnings == []
    assert [x.pack for x in problem.parts] == [100, 30, 1, 1, 5]
    assert [int(x.sum()) for x in pieces.values()] == [690, 2760, 276, 184, 23]
    assert (pieces["13997"] + pieces["13998"] == 1).all()
    assert (problem.days[0].made_up, problem.box_supply, problem.any_sequence) == ("usage", "kanban", "staff")
    sequence = problem.days[0].sequence
    batches = sequence.in_order(sorted(range(460), key=sequence.options.__getitem__))
    worst = replace(problem, days=[Day("Batches", sequence=batches)], any_start=False, any_sequence=None)
    assert schedule(worst, solve(problem).plan.zones).status != "impossible"


@pytest.mark.parametrize("seed", range(12))
def test_any_usage_is_met_to_within_one_vehicle_s_quantity(tmp_path, seed):
    dice = random.Random(seed)
    vehicles, rows = dice.choice([7, 60, 333]), []
    for family in range(4):
        quantity, cuts = dice.choice([1, 2, 4]), sorted(dice.random() for _ in range(dice.randint(1, 4)))
        shares = np.diff([0, *cuts])
        rows += [(f"F{family}", quantity, round(share * vehicles * quantity, 2)) for share in shares]
    lines = [f"S{family},P{n},{family},{quantity},{usage}" for n, (family, quantity, usage) in enumerate(rows)]
    problem = imported(tmp_path, "\n".join(["Station,Part,Family,Qty,Usage per day", *lines]), vehicles).project.problem
    pieces = list(pieces_by_vehicle(problem).values())
    assert all(abs(each.sum() - usage) <= quantity for each, (_, quantity, usage) in zip(pieces, rows, strict=True))
    for family in {row[0] for row in rows}:
        assert sum(each > 0 for each, row in zip(pieces, rows, strict=True) if row[0] == family).max() <= 1


@pytest.mark.parametrize(
    ("title", "rates"),
    [("Take rate", ["40%", "12,5 %"]), ("Verbaurate (%)", ["40", "12,5"]), ("装配率", ["0,4", "0,125"])],
)
def test_take_rates_in_any_form(tmp_path, title, rates):
    result = imported(tmp_path, f"Station;Part;Qty;{title}\nS1;A;2;{rates[0]}\nS2;B;1;{rates[1]}\n", 200)
    assert [int(x.sum()) for x in pieces_by_vehicle(result.project.problem).values()] == [160, 25]
    assert result.warnings == []


@pytest.mark.parametrize(
    ("rows", "kind"),
    [
        ("S1,A,,,100\nS1,B,,,", Doubt.NO_USAGE),
        ("S1,A,,SUV,100", Doubt.RULES_REPLACED),
        ("S1,A,F,,300\nS1,B,F,,250", Note.VARIANTS_OVERLAP),
    ],
)
def test_what_was_guessed_is_said(tmp_path, rows, kind):
    assert kind in [x.kind for x in imported(tmp_path, f"Station,Part,Family,Rule,Daily usage\n{rows}\n").findings]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Station,Part,Qty,Daily usage\nS1,A,1,900\n", "row 2, column D.* take at most 460"),
        ("Station,Part,Qty,Daily usage\nS1,A,1,-3\n", "row 2, column D"),
        ("Station,Part,Qty,Take rate\nS1,A,1,140%\n", "row 2, column D"),
        ("Station,Part,Qty,Annual demand\nS1,A,1,900\n", "no column titled “Daily usage”"),
    ],
)
def test_amounts_that_cannot_be_met_are_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        imported(tmp_path, text)


def test_bins_too_small_for_any_order_get_room_for_peaks(tmp_path):
    result = imported(tmp_path, "Station,Part,Bin,Daily usage\nS1,A,1,2\n")
    assert Note.PEAKS_ONLY in [x.kind for x in result.notes]
    assert result.project.problem.any_sequence is None and solve(result.project.problem).plan


def test_the_commands_mark_the_day_and_print_no_pick_lists(tmp_path, monkeypatch, capsys, qapp):
    monkeypatch.chdir(tmp_path)
    Path("pfep.csv").write_text(PFEP)
    Path("cars.csv").write_text("VIN,Model\n1,GT\n2,GT\n")

    def run(words):
        status = main(words.split())
        return status, "".join(capsys.readouterr())

    for words, status, said in [
        ("import --parts pfep.csv -o a.linefeed", 2, "--vehicles"),
        ("import --parts pfep.csv --vehicles 460 -o a.linefeed", 0, "The day is made up"),
        ("solve a.linefeed --keep Usual", 0, "made-up day"),
        ("export a.linefeed -o a.pdf --pick-lists", 2, "has no pick lists"),
        ("schedule a.linefeed --sequence cars.csv", 2, "fit no real vehicle"),
        ("export a.linefeed -o a.xlsx", 0, "Wrote"),
        ("import --parts a.xlsx --sequence a.xlsx -o b.linefeed", 0, "Wrote"),
        ("import --parts pfep.csv --base a.linefeed --dry-run", 0, "changes no part"),
    ]:
        outcome = run(words)
        assert outcome[0] == status and said in outcome[1], outcome
    assert "Pick lists" not in openpyxl.load_workbook("a.xlsx").sheetnames
    assert load_project("b.linefeed").problem == load_project("a.linefeed").problem


def test_a_new_usage_is_a_change_and_leaves_other_parts_alone(tmp_path):
    later = PFEP.replace("Valve,23", "Valve,31").replace("13598,", "13000,Cap,200,Cell 14,4,\n13598,")
    changes = imported(tmp_path, later, None, base=imported(tmp_path, PFEP).project).changes
    assert [changes.row(place)[:4] for place in range(len(changes.parts))] == [
        ["Added", "13000", "Cell 14", ""],
        ["Otherwise changed", "13448", "Cell 17", "Daily usage 23 → 31"],
    ]
