"""Further files of each kind that ERP systems export, with other words and shapes than the samples'.

A case gives the pieces of each part that the day must take, worked out by hand, and the warnings that it must bring.
"""

from collections import Counter

import openpyxl
import pytest
import xlwt
from openpyxl.styles import Font

from app.tables.basics.findings import Doubt
from solver import InputError
from tests.app.tables.files import imported, told, write

# Three SED, two EST and one VAN; NAV on V1, V2 and V4.
BUILD = "VIN,Model,Options / V1,SED,NAV / V2,EST,NAV TOW / V3,SED, / V4,VAN,NAV / V5,EST, / V6,SED,TOW"
PARTS = "Station,Part,Rule / S1,A,SED / S1,B,EST / S2,C,NAV"
PLAIN = "S1 A 3, S1 B 2, S2 C 3"


def read(folder, parts=PARTS, sequence=BUILD):
    files = {"parts": parts, "sequence": sequence}
    texts = {kind: text.replace(" / ", "\n") for kind, text in files.items() if isinstance(text, str)}
    return imported(**files | {kind: write(folder / f"{kind}.csv", text) for kind, text in texts.items()})


def pieces(result):
    problem, taken = result.project.problem, Counter()
    for part in problem.parts:
        taken[part.station, part.number] += int(problem.days[0].sequence.taking(part).sum()) * part.quantity
    return ", ".join(f"{station} {number} {count}" for (station, number), count in sorted(taken.items()) if count)


def doubts(result):
    assert "{" not in told(result)
    return {finding.kind for finding in result.warnings}


def with_column(title, values, extra=""):
    """The plain list with a further column and, if given, a further row."""
    rows = [*PARTS.split(" / "), *filter(None, [extra])]
    return " / ".join(f"{row},{cell}" for row, cell in zip(rows, [title, *values.split(",")], strict=True))


EXTRA = "S2,D,"
WITH_D = PLAIN + ", S2 D 6"
PART_LISTS = {
    "a quantity for each model, in German": (
        "Arbeitsplatz;Sachnummer;Menge SED;Menge EST;Menge VAN / S1;A;2;0;1 / S2;B;;4;-",
        "S1 A 7, S2 B 8",
    ),
    "a quantity for each model, in Chinese": ("工位号,零件编号,SED用量,EST用量,VAN用量 / S1,A,2,,1", "S1 A 7"),
    "a model that is not built today": (
        "Station,Part,SED,CAB,EST / S1,A,1,2, / S1,B,,,1",
        "S1 A 3, S1 B 2",
        Doubt.RULE_IN_FILE,
    ),
    "ticks beside a quantity": ("Station,Part,Qty,SED,EST,VAN / S1,A,4,●,,● / S2,B,2,,●,", "S1 A 16, S2 B 4"),
    "ticks and an option": ("Station,Part,Option,SED,EST / S1,A,NAV,X,X / S2,B,,,X", "S1 A 2, S2 B 2"),
    "circles for ticks": ("Station,Part,SED,EST,VAN / S1,A,○,,○ / S2,B,,○,", "S1 A 4, S2 B 2"),
    "models under a group title": (
        "Station,Part,Quantity,, / ,,SED,EST,VAN / S1,A,2,1,0 / S2,B,0,1,1",
        "S1 A 8, S2 B 3",
    ),
    "model and option": (
        "Station,Part,Modell,Ausstattung / S1,A,SED,NAV / S1,B,EST, / S2,C,,TOW",
        "S1 A 1, S1 B 2, S2 C 2",
    ),
    "model and option in Chinese": ("工位,物料编码,车型,配置 / S1,A,SED、EST,NAV / S2,B,VAN,", "S1 A 2, S2 B 1"),
    "a model over each block": (
        "Model,Station,Part / SED,S1,A / ,S2,C / EST,S1,B / ,S2,D",
        "S1 A 3, S1 B 2, S2 C 3, S2 D 2",
        Doubt.BLOCK_MODELS,
    ),
    "blocks of unequal length": (
        "Model,Station,Part / VAN,S1,E / SED,S1,A / ,S2,C / ,S2,F / EST,S1,B / ,S2,D",
        "S1 A 3, S1 B 2, S1 E 1, S2 C 3, S2 D 2, S2 F 3",
        Doubt.BLOCK_MODELS,
    ),
    "a model as a heading": (
        "Station,Part,Qty / SED,, / S1,A,1 / S2,C,2 / EST,, / S1,B,1",
        "S1 A 3, S1 B 2, S2 C 6",
        Doubt.BLOCK_MODELS,
    ),
    "a parent item on each row": (
        "Parent item,Station,Component / SED,S1,A / EST,S1,B / EST,S2,C",
        "S1 A 3, S1 B 2, S2 C 2",
    ),
    "obsolete": (with_column("Lifecycle", "Active,Active,Released,Obsolete", EXTRA), PLAIN),
    "a deletion flag": (with_column("Löschkennzeichen", ",,,X", EXTRA), PLAIN),
    "a flag for active": (with_column("Active", "Y,Y,Y,N", EXTRA), PLAIN),
    "a status in Chinese": (with_column("状态", "有效,有效,有效,作废", EXTRA), PLAIN),
    "a status in codes": (with_column("MS", "A,A,A,Z", EXTRA), WITH_D, Doubt.MAYBE_STATUS),
    "a status in numbers": (with_column("Item status", "20,20,20,90", EXTRA), WITH_D, Doubt.MAYBE_STATUS),
    "a status under another title": (with_column("Stand", "aktiv,aktiv,aktiv,entfallen", EXTRA), PLAIN),
    "a remark against a row": (with_column("Remark", ",,,obsolete since May", EXTRA), WITH_D, Doubt.REMARK_AGAINST_ROW),
    "a description against a row": (
        with_column("Description", "Clip,Bolt,Unit,OBSOLETE - do not use", EXTRA),
        WITH_D,
        Doubt.REMARK_AGAINST_ROW,
    ),
    "expired": (with_column("Gültig bis", "31.12.9999,31.12.9999,,30.06.2019", EXTRA), PLAIN, Doubt.NOT_VALID),
    "future": (with_column("Eff. Date", "20190101,20190101,20190101,20980101", EXTRA), PLAIN, Doubt.NOT_VALID),
    "dates of unknown meaning": (with_column("Termin", ",,,2019-06-30", EXTRA), WITH_D, Doubt.MAYBE_VALIDITY),
    "substitutes": (with_column("Substitute for", ",,,C", EXTRA), WITH_D, Doubt.MAYBE_SUBSTITUTES),
    "substitutes by rank": (with_column("Priority", "1,1,1,2", EXTRA), WITH_D, Doubt.MAYBE_SUBSTITUTES),
    "a usage probability": (with_column("Einsatzwahrsch.", "100,100,100,0", EXTRA), PLAIN),
    "shared usage": (with_column("Usage %", "100,100,60,40", EXTRA), WITH_D, Doubt.PARTIAL_SHARES),
    "another line": (with_column("Linie", "M1,M1,M1,M2", EXTRA), WITH_D, Doubt.MAYBE_LINES),
    "another plant": (with_column("Plnt", "1000,1000,1000,2000", EXTRA), WITH_D, Doubt.MAYBE_LINES),
    "children": (
        "Stufe,Station,Part / .1,S1,A / ..2,S1,A1 / ...3,S1,A2 / .1,S2,B",
        "S1 A 6, S2 B 6",
        Doubt.CHILDREN,
    ),
    "children in an outline": (
        "Level,Station,Part / 1,S1,A / 1.1,,A1 / 1.2,,A2 / 2,S2,B",
        "S1 A 6, S2 B 6",
        Doubt.CHILDREN,
    ),
    "a phantom's parts take its rule": (
        "Level,Station,Part,Rule,Qty,Kind / 1,S1,P,SED,2,Phantom / 2,S1,A,,3, / 2,S1,B,NAV,1, / 1,S2,C,,1,",
        "S1 A 9, S1 B 1, S2 C 6",
        Doubt.ASSEMBLIES_OPENED,
    ),
    "the children of a dead assembly": (
        "Level,Station,Part,Status / 1,S1,A,Obsolete / 2,S1,A1,Active / 1,S2,B,Active",
        "S2 B 6",
        Doubt.CHILDREN,
    ),
    "bulk": ("Station,Part,Menge,ME / S1,A,2,ST / S1,G,0.25,KG / S2,T,30,CM", "S1 A 12", Doubt.BULK_ROWS),
    "only bulk has a unit": ("Station,Part,Qty,Unit / S1,A,2, / S1,G,25,ml", "S1 A 12", Doubt.BULK_ROWS),
    "pairs": ("Station,Part,Qty,单位 / S1,A,2,件 / S1,B,1,对", "S1 A 12, S1 B 6", Doubt.OTHER_UNITS),
    "a base quantity": ("Station,Part,Menge,Basismenge / S1,A,200,100 / S2,B,1,1", "S1 A 12, S2 B 6"),
    "a quantity for a hundred": ("Station,Part,Qty per 100 vehicles / S1,A,200 / S2,B,100", "S1 A 12, S2 B 6"),
    "a factor": (with_column("Multiplier", "1,1,2"), PLAIN, Doubt.MAYBE_FACTOR),
    "three decimals after a comma": ("Station;Part;Menge / S1;A;2,000 / S2;B;12,000", "S1 A 12, S2 B 72"),
    "three decimals beside a weight": ("Station,Part,Qty,Weight / S1,A,2.000,0.25 / S2,B,1.000,1.5", "S1 A 12, S2 B 6"),
    "a kanban list": (
        "PVB,Material,Menge,Anzahl Karten / S1,A,50,3 / S2,B,20,2",
        "S1 A 6, S2 B 6",
        Doubt.KANBAN_QUANTITY,
    ),
    "spellings": (
        "Station,Part / OP 010,A / OP 010,B / op-10,C",
        "OP 010 A 6, OP 010 B 6, OP 010 C 6",
        Doubt.STATION_SPELLINGS,
    ),
    "left and right are two stations": ("Station,Part / 10L,A / 10R,B", "10L A 6, 10R B 6"),
    "stations 1.1 and 11": ("Station,Part / S1-1,A / S11,B", "S1-1 A 6, S11 B 6"),
    "several stations": (
        "Station,Part / S1,A / S2,B / S1/S2,C",
        "S1 A 6, S1 C 6, S2 B 6, S2 C 6",
        Doubt.STATIONS_SPLIT,
    ),
    "a range of stations": ("Station,Part / S1,A / S3,B / S1-S3,C", "S1 A 6, S1-S3 C 6, S3 B 6", Doubt.MAYBE_STATIONS),
    "a part number as a date": ("Station,Part / S1,2001-03-04 / S1,B", "S1 2001-03-04 6, S1 B 6", Doubt.IDS_AS_DATES),
    "Chinese signs": ("工位代码,物料编号,适用车型 / S1,A,（SED、EST）＆！NAV / S2,B,SED；VAN", "S1 A 3, S2 B 4"),
    "a status in Czech": (with_column("Kód", "platný,platný,platný,zrušeno", EXTRA), WITH_D, Doubt.COLUMN_UNKNOWN),
    "a variant that no vehicle names": (with_column("Lenkung", ",,,RL", EXTRA), WITH_D, Doubt.COLUMN_UNKNOWN),
    "a status of something else": (with_column("Stock status", "OK,OK,OK,EOL", EXTRA), WITH_D, Doubt.MAYBE_STATUS),
    "a change that deletes": (with_column("Change type", ",,,delete", EXTRA), PLAIN),
    "a line in French": (with_column("Ligne", "1,1,1,2", EXTRA), WITH_D, Doubt.MAYBE_LINES),
    "an end in months": (with_column("Auslauf", ",,,06/2019", EXTRA), WITH_D, Doubt.MAYBE_VALIDITY),
    "a remark that limits a row": (with_column("Note", ",,,RHD only", EXTRA), WITH_D, Doubt.REMARK_AGAINST_ROW),
    "a column that names other parts": (with_column("NHA", "CAR,CAR,CAR,C", EXTRA), WITH_D, Doubt.NAMES_OTHER_PARTS),
    "positions in outline": (
        "Pos,Station,Part / 1,S1,A / 1.1,S1,A1 / 1.2,S1,A2 / 2,S2,B",
        "S1 A 6, S2 B 6",
        Doubt.CHILDREN,
    ),
    "dots before a child": ("Station,Part / S1,A / S1,..B", "S1 ..B 6, S1 A 6", Doubt.ROWS_NESTED),
    "a base under another title": (
        "Station,Part,Menge,Losgröße / S1,A,10,5 / S1,B,5,5",
        "S1 A 60, S1 B 30",
        Doubt.MAYBE_BASE,
    ),
    "a base in the caption": ("Base quantity: 10,, / Station,Part,Qty / S1,A,10", "S1 A 60", Doubt.BASE_IN_CAPTION),
    "cards in an unknown column": (
        "Regelkreis,PVB,Material,Menge / K1,S1,A,12 / K2,S2,B,8",
        "S1 A 6, S2 B 6",
        Doubt.KANBAN_QUANTITY,
    ),
    "a model above the header": (
        "Parts for SED,, / Station,Part,Qty / S1,A,1 / S2,C,2 / Model,EST, / S1,B,1",
        "S1 A 3, S1 B 2, S2 C 6",
        Doubt.BLOCK_MODELS,
    ),
    "blocks under the title of a rule": (
        "Applies to,Station,Part / SED,S1,A / ,S2,C / EST,S1,B / ,S2,D",
        "S1 A 3, S1 B 2, S2 C 6, S2 D 6",
        Doubt.MAYBE_BLOCKS,
    ),
    "a station without its letters": ("Station,Part / ST10,A / 10,B", "10 B 6, ST10 A 6", Doubt.STATIONS_ALIKE),
    "a mistyped station": ("Station,Part / Cockpit,A / Cokpit,B", "Cockpit A 6, Cokpit B 6", Doubt.STATIONS_ALIKE),
    "a station still to be named": ("Station,Part / S1,A / tbd,B", "S1 A 6, tbd B 6", Doubt.NO_STATION),
    "a station left blank": (
        "Station,Part / S1,A / S1,B / S1,C / ,D",
        "S1 A 6, S1 B 6, S1 C 6, S1 D 6",
        Doubt.STATION_AS_ABOVE,
    ),
    "stations only in pairs": ("Station,Part / S1+S2,A", "S1 A 6, S2 A 6", Doubt.STATIONS_SPLIT),
    "columns that only describe": (
        "Station,Part,Area,Buyer,Carrier,Comment / S1,A,Trim,Ann,DHL, / S1,B,Trim,Bo,DHL,fragile / "
        "S2,C,Final,Ann,UPS, / S2,D,Final,Bo,UPS,",
        "S1 A 6, S1 B 6, S2 C 6, S2 D 6",
    ),
    "harmless columns": (
        "Pos,Station,Part,Supplier,Price,Rev,ABC,Created on / 10,S1,A,Acme,0.5,A,A,2019-01-02 / "
        "20,S2,B,Bolt,1,C,B,2020-03-04",
        "S1 A 6, S2 B 6",
    ),
}


@pytest.mark.parametrize("name", PART_LISTS)
def test_a_part_list_is_read_or_asked_about(tmp_path, name):
    text, wanted, *warnings = PART_LISTS[name]
    result = read(tmp_path, text)
    assert (pieces(result), doubts(result)) == (wanted, set(warnings)), told(result)


SEQUENCES = {
    "a row for each option": (
        "Kennnummer,Baumuster,PR-Nr / 1,SED,NAV / 1,SED,TOW / 2,EST,NAV / 2,EST,AC / 3,SED,AC / 3,SED,TOW",
        "SED+NAV EST+NAV SED",
    ),
    "a row for each option, under an unknown title": (
        "VIN,Model,Merkmal / V1,SED,NAV / V1,SED,TOW / V2,EST,AC / V2,EST,NAV / V3,SED,AC / V3,SED,TOW",
        "SED+NAV EST+NAV SED",
        Doubt.OPTIONS_GUESSED,
    ),
    "options below their vehicle": (
        "VIN,Model,Option / V1,SED,TOW / ,,NAV / V2,EST,AC / ,,TOW / V3,SED,AC / ,,NAV",
        "SED+NAV EST SED+NAV",
    ),
    "empty carriers by name": ("VIN,Model,Options / V1,SED,NAV / LEER,, / V3,EST,", "SED+NAV (empty) EST"),
    "empty carriers by a dash": ("Seq,VIN,Model,Options / 1,V1,SED,NAV / 2,-,-, / 3,V3,EST,", "SED+NAV (empty) EST"),
    "numbers that wrap at 999": ("Seq,Model,Options / 998,SED,NAV / 999,EST, / 0,SED, / 1,EST,", "SED+NAV EST SED EST"),
    "an order in times over midnight": (
        "车身号,生产车型,配置,上线时间 / 1,SED,NAV,2026-03-03 00:01 / 2,SED,,2026-03-02 23:58 / "
        "3,EST,,2026-03-02 23:59",
        "SED EST SED+NAV",
        Doubt.SORTED_BY_TIME,
        Doubt.SEVERAL_DATES,
    ),
    "times of unknown meaning": (
        "VIN,Model,Options,ZP5 / V1,SED,NAV,06:02 / V2,SED,,06:00 / V3,EST,,06:01",
        "SED+NAV SED EST",
        Doubt.MAYBE_ORDER,
    ),
    "cancelled": (
        "VIN,Model,Options,Auftragsstatus / V1,SED,NAV,fixiert / V2,SED,,storniert / V3,EST,,fixiert",
        "SED+NAV EST",
    ),
    "a flag for cancelled": ("VIN,Model,Options,Storno / V1,SED,NAV, / V2,SED,,X / V3,EST,,", "SED+NAV EST"),
    "on hold": (
        "VIN,Model,Options,Status / V1,SED,NAV,Released / V2,SED,,On hold / V3,EST,,Released",
        "SED+NAV SED EST",
        Doubt.MAYBE_STATUS,
    ),
    "another line": (
        "VIN,Model,Options,产线 / V1,SED,NAV,A / V2,SED,,B / V3,EST,,A",
        "SED+NAV SED EST",
        Doubt.MAYBE_LINES,
    ),
    "a model nearly named": (
        "VIN,Model,Options / V1,SED,NAV / V2,ESTATE, / V3,EST,",
        "SED+NAV ESTATE EST",
        Doubt.MODEL_NEARLY_NAMED,
    ),
    "a model by another name": (
        "VIN,Model,Options / V1,SED,NAV / V2,Kombi, / V3,EST,",
        "SED+NAV Kombi EST",
        Doubt.MODEL_NOT_NAMED,
    ),
    "squares for ticks": ("VIN,Model,NAV / V1,SED,■ / V2,EST,", "SED+NAV EST", Doubt.LETTERS_AS_TICKS),
    "letters among ticks": (
        "VIN,Model,NAV / V1,SED,x / V2,EST,S / V3,SED,-",
        "SED+NAV EST+NAV SED",
        Doubt.LETTERS_AS_TICKS,
    ),
    "options under an unknown id": (
        "KNR,Model,Option / 71,SED,NAV / 71,SED,AC / 72,EST,AC / 72,EST,TOW / 73,SED,AC",
        "SED+NAV EST SED",
        Doubt.OPTION_ROWS,
    ),
    "every option, with yes or no": (
        "VIN,Model,Option,Has / V1,SED,NAV,Y / V1,SED,AC,N / V2,EST,NAV,N / V2,EST,AC,Y / V3,SED,NAV,N / V3,SED,AC,N",
        "SED+NAV EST SED",
        Doubt.OPTIONS_TICKED,
    ),
    "options in a second column": (
        "VIN,Model,Options,Extras / V1,SED,TOW,NAV / V2,EST,NAV,",
        "SED+NAV EST+NAV",
        Doubt.OPTIONS_GUESSED,
    ),
    "options with no gap": ("VIN,Model,Options / V1,SED,TOWNAV / V2,EST,NAV", "SED EST+NAV", Doubt.CODES_JOINED),
    "empty carriers in any language": ("VIN,Model,Options / V1,SED,NAV / TOM,TOM, / V3,EST,", "SED+NAV (empty) EST"),
    "a few orders of another kind": (
        "VIN,Model,Options,Art / V1,SED,NAV,Serie / V2,EST,,Serie / V3,SED,,CKD / V4,EST,,Serie",
        "SED+NAV EST SED EST",
        Doubt.COLUMN_UNKNOWN,
    ),
    "a date of cancelling": (
        "VIN,Model,Options,Cancelled on / V1,SED,NAV, / V2,SED,,2026-01-03 / V3,EST,,",
        "SED+NAV SED EST",
        Doubt.MAYBE_STATUS,
    ),
    "times with no colons": (
        "VIN,Model,Options,Time / V1,SED,NAV,060200 / V2,SED,,060000 / V3,EST,,060100",
        "SED+NAV SED EST",
        Doubt.UNSORTED,
    ),
    "times as a spreadsheet's numbers": (
        "VIN,Model,Options,Start / V1,SED,NAV,46083.2521 / V2,SED,,46083.25 / V3,EST,,46083.2507",
        "SED EST SED+NAV",
        Doubt.SORTED_BY_TIME,
    ),
    "times beside a count of rows": (
        "No,VIN,Model,Options,Start / 1,V1,SED,NAV,06:02 / 2,V2,SED,,06:00 / 3,V3,EST,,06:01",
        "SED+NAV SED EST",
        Doubt.MAYBE_ORDER,
    ),
    "destroyed ids": ("VIN,Model,Options / 1.2E+16,SED,NAV / 1.2E+16,EST,", "SED+NAV EST", Doubt.IDS_ROUNDED),
    "a finished vehicle's material number": (
        "生产订单号,物料号,配置 / 7001,SED,NAV / 7002,EST, / 7003,SED,",
        "SED+NAV EST SED",
    ),
}


@pytest.mark.parametrize("name", SEQUENCES)
def test_a_sequence_is_read_or_asked_about(tmp_path, name):
    text, wanted, *warnings = SEQUENCES[name]
    result = read(tmp_path, sequence=text)
    built = result.project.problem.days[0].sequence
    vehicles = [model + "+NAV" * int(has) for model, has in zip(built.models, built.matching("NAV"), strict=True)]
    assert (" ".join(vehicles), doubts(result)) == (wanted, set(warnings)), told(result)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Station;Part / S1;A / S1;4,01235E+12", r"row 3, column B .*last digits"),
        ("Station,Part,Qty,Base qty / S1,A,3,2", r"row 2, column C .*no whole number"),
        ("Station,Part,Valid to / S1,A,03/04/2026", r"row 2, column C .*day or its month"),
        ("Station,Part,Status / S1,A,Obsolete", "no row that counts"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_place_and_cause(tmp_path, text, said):
    with pytest.raises(InputError, match=said):
        read(tmp_path, text)


def test_a_workbook_shows_its_ids_and_what_is_struck_or_hidden(tmp_path):
    rows = [["Station", "Part"], ["S1", 498], ["S1", "B"], ["S2", "C"], ["S2", "D"]]
    book = openpyxl.load_workbook(path := write(tmp_path / "parts.xlsx", rows))
    sheet = book.active
    sheet["B2"].number_format = "0000\\-000"
    sheet["A3"].font = sheet["B3"].font = sheet["B4"].font = Font(strike=True)
    sheet.row_dimensions[5].hidden = True
    book.save(path)
    result = read(tmp_path, path)
    assert pieces(result) == "S1 0000-498 6, S2 C 6, S2 D 6"
    assert doubts(result) == {Doubt.STRUCK_CELLS, Doubt.HIDDEN_ROWS}


def test_grouped_rows_and_a_sheet_for_each_model_are_asked_about(tmp_path):
    sheets = {name: [["Station", "Part"], ["S1", "A"], ["S1", name]] for name in ("BOM 1", "BOM 2")}
    book = openpyxl.load_workbook(path := write(tmp_path / "parts.xlsx", sheets))
    book.active.row_dimensions[3].outlineLevel = 1
    book.save(path)
    assert doubts(read(tmp_path, path)) == {Doubt.SHEETS_ALIKE, Doubt.ROWS_NESTED}


def test_an_old_workbook_does_too(tmp_path):
    book = xlwt.Workbook()
    sheet, plain = book.add_sheet("Parts"), xlwt.easyxf()
    styles = [plain, xlwt.easyxf(num_format_str='"P"00000'), xlwt.easyxf("font: struck_out on")]
    for y, (row, style) in enumerate(zip([["Station", "Part"], ["S1", 498], ["S1", "B"]], styles, strict=True)):
        for x, cell in enumerate(row):
            sheet.write(y, x, cell, style)
    book.save(tmp_path / "parts.xls")
    assert pieces(read(tmp_path, tmp_path / "parts.xls")) == "S1 P00498 6"


TITLES = {
    "number": "零件编号 物料编号 物料编码",
    "description": "物料名称",
    "station": "消耗点编号 配送工位号 工位号 工位代码",
    "pack": "收容数 包装数 装箱数量 Menge_pro_Kanban",
    "container": "盛具 器具",
    "bin": "线边最大库存",
    "weight_kg": "单重",
}


@pytest.mark.parametrize(("key", "title"), [(key, x) for key, listed in TITLES.items() for x in listed.split()])
def test_a_part_lists_titles_in_chinese_and_german(tmp_path, key, title):
    columns = {"station": ("Station", "S1"), "number": ("Part", "A"), key: (title.replace("_", " "), "7")}
    (part,) = read(tmp_path, " / ".join(map(",".join, zip(*columns.values(), strict=True)))).project.problem.parts
    assert getattr(part, key) in (7, "7")


@pytest.mark.parametrize(
    "title", ["生产订单号", "车身号", "VIN码", "Kennnummer", "Produktionsnummer", "Fahrgestellnummer"]
)
def test_a_sequences_titles_in_chinese_and_german(tmp_path, title):
    result = read(
        tmp_path, sequence=f"每日顺序,计划日期,{title},Baumuster,配置 / 1,2026-03-02,a,SED,NAV / 2,2026-03-02,b,EST,"
    )
    built = result.project.problem.days[0].sequence
    assert (built.ids, built.models, doubts(result)) == (("a", "b"), ("SED", "EST"), set())
