"""What was read is checked against itself, by structure: most titles and labels here are in no word list."""

from datetime import time
from random import Random

import openpyxl
import pytest

from app.cli import main
from app.project import Project, load_project, save_project
from app.tables.basics.findings import Doubt
from tests.app.tables.files import demand_of, imported, told, write
from tests.lines import case, outside

USAGE = "Model,Dash,Seats\nA,1,2\nB,0,4\n"
BUILD = "VIN,Model\nV1,A\nV2,B\nV3,A\n"
BOTH = ["Dash", "Seats"]


def run(tmp_path, columns=(), **texts):
    paths = {
        kind: write(tmp_path / f"{kind}.csv", text.replace(" / ", "\n")) if isinstance(text, str) else text
        for kind, text in texts.items()
    }
    result = imported(columns=columns, **paths)
    assert told(result)
    return [sum(parts) for parts in demand_of(result.project).values()], {each.kind for each in result.warnings}


def sequence(text, columns=BOTH):
    return {"sequence": text, "columns": columns}


# name: the files, the right parts by station, and the warnings.
CASES = {
    "total on top": (sequence("Telaio,Dash,Seats / Totale,3,6 / Z1,1,2 / Z2,0,2 / Z3,2,2"), [3, 6]),
    "total in the middle": (sequence("VIN,Dash,Seats / V1,1,2 / Razem,3,6 / V2,0,2 / V3,2,2"), [3, 6]),
    "subtotals and total": (
        sequence("VIN,Dash,Seats / V1,1,2 / V2,0,2 / Turno 1,1,4 / V3,2,1 / V4,1,3 / Turno 2,3,4 / Итого,4,8"),
        [4, 8],
    ),
    "total under cycles": ({"demand": "Ciclo,Dash,Seats / 1,1,2 / 2,0,2 / 3,2,1 / 4,1,1 / 5,1,1 / Suma,5,7"}, [5, 7]),
    "total as a station": (
        {"demand": "Station,1,2,3,4 / Dash,1,2,1,1 / Seats,2,2,3,1 / Yhteensä,3,4,4,2"},
        [5, 8],
        Doubt.SUM_ROW_SKIPPED,
    ),
    "subtotals as stations": (
        {"demand": "Station,1,2,3 / A,1,2,1 / B,2,2,3 / Trim,3,4,4 / C,1,1,1 / D,1,2,1 / Final,2,3,2 / Alles,5,7,6"},
        [4, 7, 3, 4],
        Doubt.SUM_ROW_SKIPPED,
    ),
    "totals in long form": (
        {"demand": "Station,Cycle,Qty / Dash,1,1 / Dash,2,2 / Dash,,3 / Seats,1,2 / Seats,2,2 / Seats,,4"},
        [3, 4],
    ),
    "a total among stations in long form": (
        {
            "sequence": BUILD,
            "usage": "Model,Station,Qty / A,Dash,1 / A,Seats,2 / A,Suma,3 / B,Dash,2 / B,Seats,4 / B,Suma,6",
        },
        [4, 8, 12],
        Doubt.SUM_ROW_KEPT,
    ),
    "total under running numbers": (sequence("Nr,Dash,Seats / 1,1,2 / 2,0,2 / 3,2,1 / Ergebnis,3,5"), [3, 5]),
    "total under models": (sequence("Model,Dash,Seats / A,1,2 / B,0,2 / A,2,1 / ,3,5"), [3, 5]),
    "total under three cycles": ({"demand": "Ciclo,Dash,Seats / 1,1,2 / 2,0,2 / 3,1,4 / Totale,2,8"}, [2, 8]),
    "a cycle that adds up by chance": ({"demand": "Cycle,Dash,Seats / 1,1,2 / 2,0,2 / 3,1,4"}, [2, 8]),
    "a batch beside stations": (
        sequence("Modell,Lotto,Dash,Seats / A,20,1,2 / B,5,0,1"),
        [20, 45],
        Doubt.BATCH_GUESSED,
    ),
    "an empty batch": (
        {"sequence": "Model,Qty / A,2 / B, / A,1", "usage": USAGE},
        [3, 6],
        Doubt.EMPTY_BATCH,
        Doubt.UNUSED_USAGE,
    ),
    "numeric ids": (
        {"sequence": "Telaio,Modello / 1001,A / 1002,B / 1001,A", "usage": USAGE},
        [2, 8],
        Doubt.REPEATED_VEHICLE,
    ),
    "long usage in other words": (
        {"sequence": BUILD, "usage": "Tipo,Posto,Pezzi / A,Dash,1 / ,Seats,2 / B,Dash,1 / ,Seats,4"},
        [3, 8],
    ),
    "numeric part numbers": (
        {"demand": "Codice,Posto,Consumo / 4711,Dash,900 / 4712,Seats,950"},
        [9423, 1850],
        Doubt.PART_LIST,
    ),
    "units in a station list": (
        {"demand": "Dash,Seats / 1,2", "stations": "Station,Bin,Walk (m) / Dash,5 pcs,0 m / Seats,6 pcs,7.5 m"},
        [1, 2],
    ),
    "totals column": (
        {"demand": "Cycle,Dash,Seats,Razem / 1,1,2,3 / 2,2,2,4 / 3,1,4,5 / 4,1,1,2"},
        [5, 9],
        Doubt.SUM_COLUMN_SKIPPED,
    ),
    "total of batches": ({"sequence": "Model,Qty / A,2 / B,3 / Ergebnis,5", "usage": USAGE}, [2, 16]),
    "a vehicle that adds up": (sequence("VIN,Dash,Seats / V1,1,2 / V2,1,2 / V3,2,4"), [4, 8], Doubt.SUM_ROW_KEPT),
    "a vehicle with no id": (sequence("VIN,Dash,Seats / V1,1,2 / ,1,2 / V3,1,1"), [3, 5], Doubt.SUM_ROW_KEPT),
    "two vehicles with no id": (sequence("VIN,Dash,Seats / V1,1,2 / ,1,2 / V3,1,2 / ,1,2"), [4, 8], Doubt.SUM_ROW_KEPT),
    "a total that is off": (sequence("VIN,Dash,Seats / V1,1,2 / V2,1,2 / Toplam,3,4"), [5, 8], Doubt.ODD_ROW),
    "a wild row": ({"demand": "Cycle,Dash,Seats / 1,1,2 / 2,4711,2 / 3,1,4"}, [4713, 8], Doubt.OUT_OF_SCALE),
    "a wild column": (
        {"sequence": BUILD, "usage": "Model,Dash,Seats,Prix / A,1,2,90 / B,0,4,70"},
        [2, 8, 250],
        Doubt.OUT_OF_SCALE,
    ),
    "a running number": ({"demand": "Dash,Progr / 1,7 / 0,8 / 1,9 / 1,10"}, [3, 34], Doubt.COUNTS_UP),
    "nearly numbers": ({"demand": "Cycle,Dash,Seats / 1,(1),2 / 2,(2),2"}, [4], Doubt.NEARLY_NUMBERS),
    "unknown marks": ({"demand": "Cycle,Dash,Seats / 1,tak,2 / 2,nie,2"}, [4], Doubt.NEARLY_NUMBERS),
    "marks": (sequence("VIN,Dash,Seats / V1,TRUE,yes / V2,FALSE,no / V3,✓,Ja"), [2, 2]),
    "marks first": ({"demand": "Dash,Seats / x,2 / ,1 / x,2"}, [2, 5]),
    "units first": ({"demand": "Dash,Seats / 1 Stk.,2件 / 2 Stk.,3件"}, [3, 5]),
    "unknown units": ({"demand": "Cycle,Dash / 1,2 szt / 2,3 szt"}, [5], Doubt.UNKNOWN_UNIT),
    "a guessed batch": ({"sequence": "Model,Lotto / A,5 / B,2 / A,3", "usage": USAGE}, [8, 24], Doubt.BATCH_GUESSED),
    "a doubtful batch": (
        {"sequence": "Order,Model,Lotto / 71,A,5 / 72,B,2", "usage": USAGE},
        [1, 6],
        Doubt.BATCH_SKIPPED,
    ),
    "parts in the row are no batch": (sequence("VIN,Dash,Seats,Parts / V1,1,2,3 / V2,0,2,2"), [1, 4]),
    "a repeat": ({"sequence": "Telaio,Model / Z1,A / Z2,B / Z1,A", "usage": USAGE}, [2, 8], Doubt.REPEATED_VEHICLE),
    "unused usage": ({"sequence": BUILD, "usage": USAGE + "Tous,1,1"}, [2, 8], Doubt.UNUSED_USAGE),
    "no demand": ({"demand": "Dash,Seats / 0,1 / 0,2"}, [0, 3], Doubt.NO_DEMAND),
    "two model columns": (
        {"sequence": "VIN,Linia,Kod / V1,A,B / V2,A,A", "usage": USAGE},
        [1, 6],
        Doubt.TWO_MODEL_COLUMNS,
    ),
    "a part list": ({"demand": "Codice,Scatola,Consumo / P1,10,50 / P2,20,40"}, [60, 60], Doubt.PART_LIST),
    "a bin that is a place": (
        {"demand": "Dash,Seats / 1,2", "stations": "Station,Bin / Dash,4107 / Seats,4211"},
        [1, 2],
        Doubt.BIN_IS_A_PLACE,
    ),
    "large bins": ({"demand": "Dash,Seats / 1,2", "stations": "Station,Bin / Dash,1000 / Seats,250"}, [1, 2]),
    "names in another column": (
        {"demand": "Dash,Seats / 1,2", "stations": "Name,Postazione,Bin / Fascia,Dash,5 / Bench,Seats,6"},
        [1, 2],
    ),
    "as above in demand": ({"demand": "Cycle,Station,Qty / 1,Dash,1 / ,Seats,1 / 2,Dash,2 / ,Seats,2"}, [3, 3]),
    "as above in a sequence": (
        {"sequence": "VIN,Model / V1,A / V2, / V3,B", "usage": USAGE},
        [2, 8],
        Doubt.MODEL_AS_ABOVE,
    ),
    "two header rows": (sequence("VIN,Interni, / ,Dash,Seats / V1,1,2 / V2,1,3"), [2, 5]),
    "two header rows over usage": (
        {"sequence": BUILD, "usage": "Model,Quantity, / ,Dash,Seats / A,1,2 / B,0,4"},
        [2, 8],
    ),
    "twins under groups": ({"demand": "Cycle,Door,,Seat, / ,LH,RH,LH,RH / 1,1,2,3,1 / 2,1,0,1,2"}, [2, 2, 4, 3]),
    "dates by their look": (
        {"sequence": "Giorno,Model / 02.03.2026 06:00,A / 02.03.2026 07:00,B / 03.03.2026 06:00,A", "usage": USAGE},
        [2, 8],
        Doubt.SEVERAL_DATES,
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_each_kind_is_put_right_or_warned_of(tmp_path, name):
    files, totals, *warnings = CASES[name]
    assert run(tmp_path, **files) == (totals, set(warnings))


def test_cells_merged_in_the_header_and_down_the_models(tmp_path):
    rows = [["Telaio", "Model"], [None, None], ["Z1", "A"], ["Z2", None], ["Z3", "B"]]
    usage = [["Model", "Interni", None], [None, "Dash", "Seats"], ["A", 1, 2], ["B", None, 4]]
    for name, content, merges in (("s", rows, ["B3:B4"]), ("u", usage, ["A1:A2", "B1:C1", "B3:B4"])):
        book = openpyxl.load_workbook(write(tmp_path / f"{name}.xlsx", content))
        for merge in merges:
            book.active.merge_cells(merge)
        book.save(tmp_path / f"{name}.xlsx")
    assert run(tmp_path, sequence=tmp_path / "s.xlsx", usage=tmp_path / "u.xlsx") == ([3, 8], set())


@pytest.mark.parametrize("seed", range(100))
def test_chance_never_changes_a_right_sequence_and_a_total_never_counts(tmp_path, seed):
    dice = Random(seed)
    names = ["Dash", "Seats", "Roof", "Hitch"][: dice.randint(2, 4)]
    rows = [[f"V{n}", *dice.choices(range(1, 4), k=len(names))] for n in range(dice.randint(2, 12))]
    totals = [sum(column) for column in list(zip(*rows, strict=True))[1:]]
    path = tmp_path / "s.csv"
    assert run(tmp_path, names, sequence=write(path, [["Telaio", *names], *rows]))[0] == totals
    rows.insert(dice.randint(0, len(rows)), [dice.choice(["", "Celkem", "Line 4 result"]), *totals])
    assert run(tmp_path, names, sequence=write(path, [["Telaio", *names], *rows]))[0] == totals


@pytest.mark.parametrize("name", ["024_38_3_EP_RAF_ENP", "029_EP_RAF_ENP_S49_J5", "048_39_1_EP_RAF_ENP"])
def test_renault_files_are_warned_of_only_for_their_two_dates(name):
    result = imported(columns=["HPRC*", "LPRC*"], sequence=outside(f"renault/{name}.txt"))
    assert [each.kind for each in result.warnings] == [Doubt.SEVERAL_DATES]


def test_split_days_same_names_and_the_receipt(tmp_path, capsys):
    for week in ("w1", "w2"):
        (tmp_path / week).mkdir()
        write(tmp_path / week / "s.csv", "Day,Seq,Dash\nMon,8,1\n,9,2\nTue,1,4\n")
    files, output = [str(tmp_path / week / "s.csv") for week in ("w1", "w2")], tmp_path / "out.linefeed"
    assert main(["import", "--sequence", *files, "--columns", "Dash", "--split-days", "-o", str(output)]) == 0
    days = [(day.name, day.demand.tolist()) for day in load_project(output).problem.days]
    assert days == [("w1 s Mon", [[1, 2]]), ("w1 s Tue", [[4]]), ("w2 s Mon", [[1, 2]]), ("w2 s Tue", [[4]])]
    said = capsys.readouterr()
    assert not said.err
    assert all(text in said.out for text in ("4 days", "6 vehicles, 14 parts", "Dash 14", "Date in A ('Day')"))


def test_a_start_time_retyped_in_excel_comes_back(tmp_path):
    save_project(Project(case("worked-trip-time")), tmp_path / "p.linefeed")
    assert main(["export", str(tmp_path / "p.linefeed"), "-o", str(tmp_path / "p.xlsx")]) == 0
    book = openpyxl.load_workbook(tmp_path / "p.xlsx")
    next(row for row in book["Settings"] if row[2].value == "shift.start")[1].value = time(7)
    next(row for row in book["Settings"] if row[2].value == "shift.start")[1].number_format = "hh:mm"
    book.save(tmp_path / "p.xlsx")
    assert main(["import", "--demand", str(tmp_path / "p.xlsx"), "-o", str(tmp_path / "back.linefeed")]) == 0
    assert load_project(tmp_path / "back.linefeed").shift.start == "07:00"
