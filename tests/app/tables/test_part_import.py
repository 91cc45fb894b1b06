"""Importing a part list with its build sequences."""

import json
from dataclasses import replace
from types import SimpleNamespace

import pytest

from app.cli import main
from app.project import load_project, save_project
from app.project.edits import line_edits
from app.project.file.examples import EXAMPLES, load_example
from app.reports.workbook.input_sheets import input_sheets
from app.reports.workbook.xlsx_writer import workbook_bytes
from app.tables.basics.findings import Doubt
from app.tables.importing import Readings, Request, import_tables, read_days
from solver import InputError, WorkerType, solve
from tests.app.tables.files import demand_of, imported, told, write
from tests.lines import ROOT

CASES, PLANT = ROOT / "tests/cases/parts", ROOT / "tests/cases/plant"
COSTS = json.loads((CASES / "expected.json").read_text())
BUILD = "VIN,Model,Options,Colour / V1,SED,NAV,red / V2,VAN,,blue / V3,SED,NAV TOW,blue"
PARTS = "Station,Part,Rule,Quantity / A,01,NAV,2 / A,02,VAN,1 / B,03,Colour = blue,3"


def run(*words):
    return main(list(map(str, words)))


@pytest.fixture
def read(tmp_path):
    def read(base=None, **texts):
        texts = {kind: text for kind, text in ({"sequence": BUILD, "parts": PARTS} | texts).items() if text}
        return imported(base, **{x: write(tmp_path / f"{x}.csv", y.replace(" / ", "\n")) for x, y in texts.items()})

    return read


def doubts(result):
    return {message.kind for message in result.warnings}


def import_case(name, out):
    case = CASES / name
    flags = ["--sequence", case / "sequence.csv", "--parts", case / "parts.csv", "--base", case / "base.linefeed"]
    assert run("import", *flags, "-o", out) == 0
    return out


@pytest.mark.parametrize("name", COSTS)
def test_each_case_gives_its_cost(tmp_path, capsys, name):
    line = import_case(name, tmp_path / "line.linefeed")
    capsys.readouterr()
    assert run("solve", line, "--json") == (3 if COSTS[name] is None else 0)
    assert json.loads(capsys.readouterr().out)["cost"] == pytest.approx(COSTS[name], abs=1e-5)


def test_a_plants_workbook_and_then_only_a_sequence(tmp_path, capsys):
    monday, tuesday = tmp_path / "m.linefeed", tmp_path / "t.linefeed"
    assert run("import", "--sequence", PLANT / "monday.xlsx", "-o", monday) == 0
    assert run("import", "--sequence", PLANT / "tuesday-sequence.xlsx", "--base", monday, "-o", tuesday) == 0
    printed, project = capsys.readouterr(), load_project(monday)
    assert project.title == ""  # "monday" would head the other days' pages.
    assert "400 vehicles, 92 part rows, 58,955 pieces" in printed.out and not printed.err
    (doubt,) = [line for line in printed.out.splitlines() if "whole box" in line]  # Not again for the second day.
    assert "1,480 kg in 8.82 litres" in doubt and "'Weight (kg)'" in doubt
    assert project.problem.in_litres and "litres" in printed.out.splitlines()[-1]
    problem, first = project.problem, project.problem.parts[0]
    assert (problem.takt_s, problem.max_utilisation, solve(problem).plan.feasible) == (66, 0.85, True)
    assert (first.number, first.pack, first.bin, first.size, first.weight_kg) == ("0373878287", 40, 2, 17.64, 1.42)
    assert [x.walk_is_assumed for x in problem.stations] == [False] + [True] * 23
    days, _ = read_days([PLANT / "tuesday-sequence.xlsx"], project)
    assert load_project(tuesday) == line_edits.with_problem(project, days=days) and len(days[0].vehicles) == 412


@pytest.mark.parametrize(
    "texts",
    [
        {},
        {"parts": "Rev C / PVB;Material;Beziehungswissen;Menge / A;01;NAV;2,0 / ;02;VAN;1 / B;03;Colour = blue;3"},
        {"parts": "POU,Part no.,Applies to,Qty/vehicle / A / ,01,NAV,2 / ,02,VAN, / B / ,03,Colour=blue,3 pcs"},
        {"parts": PARTS.replace(" / B", " / Total A,,,3 / B") + " / ,,,6"},
        {"parts": PARTS.replace("Quantity", "Quantity,Fed by others") + " / C,04,((,0.5,x"},
        {"sequence": "Nr,Baureihe,Zeug,Colour / 1,SED,NAV,red / 2,VAN,,blue / 3,SED,TOW+NAV,blue"},
        {"sequence": "VIN,Model,NAV,TOW,Colour / V1,SED,1,0,red / V2,VAN,0,0,blue / V3,SED,1,1,blue / ,,2,1,"},
        {"sequence": "VIN,Model,Option 1,Option 2,Colour / V1,SED,NAV,,red / V2,VAN,,,blue / V3,SED,TOW,NAV,blue"},
        {"sequence": BUILD.replace("NAV TOW", '"TOW;NAV/X"') + " / Total: 3 vehicles"},
    ],
)
def test_the_same_line_in_other_forms(read, texts):
    assert demand_of(read(**texts).project) == {"A": [2, 1, 2, 0], "B": [0, 0, 3, 3]}


@pytest.mark.parametrize(
    ("texts", "doubt"),
    [
        ({}, None),
        ({"parts": PARTS + " / A,01,nav,2"}, Doubt.REPEATED_PART),
        ({"parts": PARTS.replace("Rule", "Gilt")}, Doubt.COLUMN_UNREAD),
        ({"parts": PARTS.replace("Quantity", "Faktor")}, Doubt.MAYBE_FACTOR),
        ({"parts": "Station,Part,SED,VAN / A,01,x, / A,02,,x"}, None),
        ({"parts": PARTS.replace("NAV", "NVA")}, Doubt.RULE_IN_FILE),
        ({"parts": "Station,Part / B,01 / A,02 / B,03"}, Doubt.STATIONS_MIXED),
        ({"parts": "Station,Part,L,W,H / A,01,400,300,100"}, Doubt.MILLIMETRES),
        ({"parts": "Station,Part,Pack,Bin (pieces) / A,01,2,40"}, Doubt.BIN_IN_PIECES),
        ({"sequence": BUILD + "."}, Doubt.NEAR_MISS),
        ({"sequence": BUILD + " / V1,SED,,red"}, Doubt.REPEATED_VEHICLE),
        ({"sequence": BUILD + " / 3 vehicles,,,"}, Doubt.NO_VEHICLE),
    ],
)
def test_what_may_be_wrong_is_a_warning(read, texts, doubt):
    assert doubts(read(**texts)) == {doubt} - {None}


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        (PARTS.replace("VAN", "VAN AND"), r"parts.csv, row 3, column C \('Rule'\): character 8"),
        (PARTS.replace("VAN,1", "VAN,0.5"), "row 3, column D .*whole number"),
        (PARTS.replace("02", ""), "row 3, column B .*needs a part number"),
        ("Station,Part,Family,Bin / A,1,F,4 / A,2,f,5", "row 3, column D .*row 2 of the same part family says 4"),
        ("Station,Part,Pack / A,1,0", "row 2, column C .*at least 1"),
        ("Station,Part,Weight (oz) / A,1,2", "column C .*must be in kg"),
    ],
)
def test_a_bad_cell_is_named(read, parts, words):
    with pytest.raises(InputError, match=words):
        read(parts=parts)


def test_units_bins_and_sizes_are_filled_in(read):
    parts = (
        "Station;Part;Family;Bin;Container;L x W x H (cm);Weight (g) / A;1;F;;K;40 x 30 x 14,7;250 / A;2;F;9;k;;2 kg"
    )
    first, second, third = read(parts=parts + " / A;3;;;K;;").project.problem.parts
    assert (first.bin, first.size, first.weight_kg, second.size, second.weight_kg) == (9, 17.64, 0.25, 17.64, 2)
    assert third.bin == 3
    on_hand_carts = read(read().project, parts=parts)
    assert Doubt.LITRES_UNUSED in doubts(on_hand_carts) and on_hand_carts.project.problem.parts[0].size == 1


def test_a_row_of_units_under_the_titles_counts(read):
    parts = "Station;Part;Length;Width;Height;Weight / ;;cm;cm;cm;g / A;1;40;30;10;250 / A;2;20;10;10;500"
    assert [(x.size, x.weight_kg) for x in read(parts=parts).project.problem.parts] == [(12, 0.25), (2, 0.5)]


def test_a_base_keeps_its_line_and_refuses_other_stations(read):
    base = replace(read(stations="Station,Walk / A,0 / Idle,4 / B,9").project, notes="kept")
    changed = read(base, sequence="", parts="Station,Part / b,7").project
    assert (
        changed == line_edits.with_problem(base, parts=changed.problem.parts)
        and changed.problem.parts[0].station == "B"
    )
    with pytest.raises(InputError, match=r"row 2, column A .*no station 'Idel' .*nearest is 'Idle'"):
        read(base, parts="Station,Part / Idel,7")
    assert doubts(read(base, parts="", stations="Station,Walk / A,0")) == {Doubt.PARTS_GONE}


def test_only_a_rare_code_may_be_missing_tomorrow(read):
    base, header = read().project, "VIN,Model,Options,Colour"
    assert not doubts(read(base, parts="", sequence=f"{header} / V4,SED,NAV,blue"))
    many = header + "".join(f" / V{n},VAN,TOW,blue" for n in range(30))
    assert "no vehicle has 'NAV'" in told(read(base, parts="", sequence=many))
    assert Doubt.NO_OPTIONS in doubts(read(base, parts="", sequence="VIN,Model,Colour / V4,VAN,blue"))


def test_batches_become_vehicles(read):
    result = read(sequence="Model,Options,Colour,Qty / SED,NAV,red,2 / VAN,,blue,3")
    assert result.receipt.parts == {"A": 7, "B": 9} and result.receipt.vehicles == 5


def test_mixed_signs_need_the_flag(tmp_path, capsys):
    files = (
        write(tmp_path / "s.csv", BUILD.replace(" / ", "\n")),
        write(tmp_path / "p.csv", "Station,Part,Rule\nA,1,NAV+TOW/VAN"),
    )
    words = ["import", "--sequence", files[0], "--parts", files[1], "-o", tmp_path / "o.linefeed"]
    assert run(*words) == 2 and "--rule-signs" in capsys.readouterr().err
    for signs, demand in (("and_first", [0, 1, 1]), ("or_first", [0, 0, 1])):
        assert run(*words, "--rule-signs", signs) == 0
        assert demand_of(load_project(words[-1])) == {"A": demand}
    assert run("import", "--demand", write(files[1], PARTS.replace(" / ", "\n")), "-o", words[-1]) == 2
    assert "--parts" in capsys.readouterr().err


def test_a_usage_table_is_remembered_and_comes_back_from_a_workbook(read, tmp_path):
    base = read(parts="", usage="Model,A,B / SED,1,0 / VAN,2,3").project
    tomorrow = write(tmp_path / "next.csv", "VIN,Model\nV9,VAN\n")
    assert demand_of(imported(base, sequence=tomorrow).project) == {"A": [2, 0], "B": [0, 3]}
    assert read_days([tomorrow], base)[0][0].demand.tolist() == [[2, 0], [0, 3]]
    assert exported_and_back(base, tmp_path, "--demand") == base


def exported_and_back(project, folder, flag="--sequence"):
    report = SimpleNamespace(project=project, problem=project.problem)  # The input sheets need no plan.
    write(folder / "a.xlsx", workbook_bytes(input_sheets(report)))
    assert run("import", flag, folder / "a.xlsx", "-o", folder / "b.linefeed") == 0
    return load_project(folder / "b.linefeed")


@pytest.mark.parametrize("name", COSTS)
def test_a_workbook_brings_parts_and_vehicles_back(tmp_path, name):
    project = line_edits.with_day_copied(load_project(import_case(name, tmp_path / "line.linefeed")), 0)
    parts = project.problem.parts
    project = line_edits.with_problem(project, rule_signs="or_first", parts=[*parts, replace(parts[0], left_out=True)])
    assert exported_and_back(project, tmp_path) == project


def test_the_plant_comes_back_with_its_assumed_walks(tmp_path):
    project = import_tables(Request(Readings().library.recognised(PLANT / "monday.xlsx"))).project
    assert exported_and_back(project, tmp_path) == project


def test_a_workbook_of_an_earlier_version_still_imports(tmp_path):
    titles = "Worker type,Capacity (parts),Cost (a day),Handling (s/trip),Picking (s/part),Available (people)"
    sheets = {
        "Demand": [["Cycle", "A"], [1, 2]],
        "Workers": [titles.split(","), ["Cart", 9, 100, 20, 1.5, 3]],
        "Settings": [["Setting", "Value", "Key"], ["Takt (s)", 77, "problem.takt_s"]],
    }
    problem = imported(demand=write(tmp_path / "old.xlsx", sheets)).project.problem
    assert (problem.takt_s, problem.workers) == (77, (WorkerType("Cart", 9, 100, 20, 1.5, 3),))


def test_the_template_imports_as_it_is(tmp_path):
    assert run("template", "parts", "-o", tmp_path / "t.xlsx") == 0
    result = import_tables(Request(Readings().library.recognised(tmp_path / "t.xlsx")))
    assert result.receipt.parts == {"Dashboard": 30, "Seats": 12, "Sunroof": 3} and not result.warnings
    assert solve(result.project.problem).plan


def test_dates_become_further_days(read, tmp_path):
    base, out = tmp_path / "base.linefeed", tmp_path / "out.linefeed"
    save_project(read().project, base)
    week = write(
        tmp_path / "w.csv", "Date,Model,Options,Colour\n2026-03-02,SED,NAV,blue\n,VAN,,red\n2026-03-03,VAN,,red\n"
    )
    assert run("import", "--sequence", week, "--base", base, "--split-days", "--add-days", "-o", out) == 0
    days = [(day.name, int(day.demand.sum())) for day in load_project(out).problem.days]
    assert days == [("sequence", 11), ("w 2026-03-02", 6), ("w 2026-03-03", 1)]


def test_every_example_comes_back(tmp_path):
    for name in EXAMPLES:
        project = load_example(name)
        flag = "--sequence" if project.problem.has_part_list else "--demand"
        assert exported_and_back(project, tmp_path, flag).problem == project.problem


def test_a_box_too_heavy_to_believe_is_a_warning_once_a_weight_limit_depends_on_it(read):
    parts = "Station,Part,Quantity,Pack,Weight (kg) / A,01,1,500,1.96"
    first = read(parts=parts)
    assert Doubt.RULE_IN_FILE not in doubts(first)
    limited = line_edits.with_workers(first.project, [replace(first.project.problem.workers[0], max_kg=400)])
    assert Doubt.RULE_IN_FILE in doubts(read(limited, parts=parts))
