"""A file as people really save it gives what a clean one does; a wrong one is refused at its cell."""

import csv
import zipfile
from random import Random

import openpyxl
import pytest

from app.project.storage import disk
from app.tables.formats.decoding import decoded
from solver import InputError, solve
from tests.app.tables.files import demand_of, imported, text_of, told, write

DEMAND = {"Dash": [1, 0, 2, 1], "Seats": [2, 2, 0, 3], "Roof rail": [0, 1, 1, 0]}
PLAIN = [list(DEMAND), *map(list, zip(*DEMAND.values(), strict=True))]
NUMBERED = [[n or "Cycle", *row] for n, row in enumerate(PLAIN)]
TURNED = [["Station", 1, 2, 3, 4], *([name, *parts] for name, parts in DEMAND.items())]
LONG = [["Station", "Cycle", "Quantity"], *([x, n, q] for x in DEMAND for n, q in enumerate(DEMAND[x], 1) if q)]
LAYOUTS = {
    "plain": PLAIN,
    "numbered": NUMBERED,
    "numbered from 0 under an empty corner": [[n - 1 if n else "", *row] for n, row in enumerate(PLAIN)],
    "labelled cycles": [[f"Cycle {n}" if n else "", *row] for n, row in enumerate(PLAIN)],
    "numbered out of order": [NUMBERED[0], *NUMBERED[:0:-1]],
    "turned": TURNED,
    "turned under an empty corner": [["", "C1", "C2", "C3", "C4"], *TURNED[1:]],
    "turned with a part column": [[row[0], "P-1" if n else "Part", *row[1:]] for n, row in enumerate(TURNED)],
    "long": LONG,
    "long with an unknown word": [["Station", "Cycle", "Stück"], *LONG[1:]],
    "long in another order": [[row[2], row[0], row[1]] for row in LONG],
}


def each_cell(change):
    return lambda rows: [rows[0], *([change(x) if isinstance(x, int) else x for x in row] for row in rows[1:])]


HABITS = {
    "clean": lambda rows: rows,
    "title rows": lambda rows: [["Line 4, week 12"], ["Exported", "2026-03-02"], [], *rows],
    "empty rows": lambda rows: [[], rows[0], [], *rows[1:3], [""] * 4, *rows[3:], [], []],
    "empty columns": lambda rows: [["", row[0], "", *row[1:], ""] for row in rows],
    "2.0": each_cell(lambda x: f"{x}.0"),
    "decimal commas": each_cell(lambda x: f"{x},00"),
    "stray spaces": lambda rows: [[f" {x}\u00a0" for x in row] for row in rows],
    "a note below": lambda rows: [*rows, [], ["Checked on Monday"]],
    "a totals row": lambda rows: [*rows, ["Total", *[9] * (len(rows[0]) - 1)]],
    "the header again": lambda rows: [*rows[:3], rows[0], *rows[3:]],
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_with_every_habit(tmp_path, layout, habit):
    rows = HABITS[habit](LAYOUTS[layout])
    for name in ("d.csv", "d.xlsx"):
        assert demand_of(imported(demand=write(tmp_path / name, rows)).project) == DEMAND


SAVED = {
    "d.tsv": NUMBERED,
    "d.xlsm": NUMBERED,
    "d.xls": NUMBERED,
    "semicolons.csv": text_of(each_cell(lambda x: f"{x},0")(PLAIN), ";"),
    "spaces.txt": 'Dash  Seats "Roof rail"\n' + text_of(PLAIN[1:], " "),
    "sep-line.csv": "sep=|\n" + text_of(PLAIN, "|"),
    "trailing.csv": text_of([[*row, ""] for row in PLAIN], ";"),
    "quoted.csv": text_of(PLAIN, quoting=csv.QUOTE_ALL, lineterminator="\r"),
    "blank-for-zero.csv": each_cell(lambda x: x or "")(PLAIN),
    "blank-for-zero.xlsx": each_cell(lambda x: x or None)(TURNED),
    "upper.csv": [["STATION ", " cycle", "QTY"], *LONG[1:]],
    "no-header.csv": TURNED[1:],
    "totals-both-ways.csv": [[*NUMBERED[0], "Total"], *([*x, sum(x[1:])] for x in NUMBERED[1:]), ["", 4, 7, 2, 13]],
    "units.csv": [PLAIN[0], ["pcs"] * 3, *PLAIN[1:]],
    "min-and-max.csv": [[row[0], 9 if n else "Min", *row[1:], 9 if n else "Max"] for n, row in enumerate(TURNED)],
    "unlabelled-totals.csv": [*PLAIN, [4, 7, 2]],
    "seq-no.csv": [[n or "Seq No", 1 if n else "Shift", *row] for n, row in enumerate(PLAIN)],
    "subtotals.csv": [*TURNED[:3], ["Subtotal trim", 3, 2, 2, 4], TURNED[3], ["Roof Total", 0, 1, 1, 0]],
    "dashes-for-units.csv": [NUMBERED[0], ["-"] * 4, *NUMBERED[1:]],
    "remarks.csv": [[*row, "ok" if n else "Comment"] for n, row in enumerate(PLAIN)],
    "cover-sheet.xlsx": {"Read me": [["Week 12"]], "Data": PLAIN},
}


@pytest.mark.parametrize("name", SAVED)
def test_ways_of_saving(tmp_path, name):
    project = imported(demand=write(tmp_path / name, SAVED[name])).project
    assert demand_of(project) == DEMAND
    assert solve(project.problem).plan.feasible


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((encoding, "车门,Tür") for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        *(("cp1252", names) for names in ("Tür,Größe", "Siège,Écran", "Café,Ölwanne", "Türen,Räder", "Seat – left,€")),
        *(("gbk", names) for names in ("车门,座椅", "门,灯", "A柱,B柱", "工位1,前保险杠")),
    ],
)
def test_encodings(tmp_path, encoding, names):
    result = imported(demand=write(tmp_path / "d.csv", f"{names}\r\n1,2\r\n".encode(encoding)))
    assert list(demand_of(result.project)) == names.split(",")
    assert ("was read as" in told(result)) == (encoding in ("gbk", "cp1252"))


def test_damaged_utf_8_is_refused_and_any_encoding_can_be_named():
    with pytest.raises(InputError, match="row 2: is not UTF-8"):
        decoded("Tür,Größe,Räder\n".encode() + b"\xff", None)
    assert decoded("Дверь".encode("cp1251"), "cp1251")[0] == "Дверь"


def test_it_says_what_it_skipped(tmp_path):
    rows = HABITS["title rows"](HABITS["a totals row"](SAVED["remarks.csv"]))
    notes = told(imported(demand=write(tmp_path / "d.csv", rows)))
    assert "rows 1, 2 (above the header)" in notes and "row 9 (totals)" in notes and "column 'Comment'" in notes


@pytest.mark.parametrize("seed", range(150))
def test_random_clean_tables_are_never_misread(tmp_path, seed):
    dice = Random(seed)
    names = [dice.choice(["S{}", "Station {}", "OP{}0", "车门{}"]).format(n + 1) for n in range(dice.randint(1, 5))]
    cycles = dice.randint(1, 9)
    demand = {name: dice.choices(range(4), k=cycles) for name in names}
    plain = [names, *zip(*demand.values(), strict=True)]
    numbered = [[n or "cycle", *row] for n, row in enumerate(plain)]
    turned = [[dice.choice(["Station", ""]), *range(1, cycles + 1)], *([x, *demand[x]] for x in names)]
    for rows in (plain, numbered, turned):
        assert (
            demand_of(imported(demand=write(tmp_path / "d.csv", text_of(rows, dice.choice(",;\t")))).project) == demand
        )


def with_cell(value, row=2, column=1):
    return [
        [value if (y, x) == (row, column) else cell for x, cell in enumerate(cells)] for y, cells in enumerate(PLAIN)
    ]


WRONG = [
    ("d.xlsx", with_cell(1.5), "d.xlsx, sheet 'Sheet1', row 3, column B ('Seats'): must be a whole number, not 1.5"),
    ("d.xls", with_cell(-1), "row 3, column B ('Seats'): must not be negative"),
    ("d.csv", with_cell("two"), "row 3, column B ('Seats'): must be a number, not 'two'"),
    ("d.csv", with_cell("n/a", 1, 0), "row 2, column A ('Dash'): must be a number"),
    ("d.csv", with_cell("1.000"), "could mean 1000 or 1"),
    ("d.csv", with_cell(2_000_000), "over the limit of 1,000,000"),
    ("d.xlsx", with_cell("#REF!"), "row 3, column B ('Seats'): holds the error #REF!"),
    ("d.xlsx", with_cell("=1+1"), "row 3, column B ('Seats'): is a formula with no stored value"),
    ("d.xlsx", [PLAIN[0], ["=1", "=1", "=1"], ["=1", "=1", "=1"]], "row 2, column A ('Dash'): is a formula"),
    ("d.csv", with_cell(" dash", 0), "row 1, column B ('dash'): duplicate station"),
    ("d.csv", [*TURNED, TURNED[1]], "row 5, column A ('Station'): duplicate station: 'Dash' is also in row 2"),
    ("d.csv", [*LONG, LONG[1]], "this station and cycle are also in row 2"),
    ("d.csv", [*LONG, ["Dash", 10**9, 1]], "over the limit of 20,000"),
    ("d.csv", NUMBERED[:2] + NUMBERED[3:], "cycle 2 is missing"),
    ("d.csv", [*PLAIN, [1, 2, 3, 4]], "row 6, column D: holds a number, but the column has no title"),
    ("d.csv", [["Station", "", 2, 3, 4], *TURNED[1:]], "row 2, column B: holds a number, but the column has no title"),
    ("d.csv", "Dash,Roof\n1,x\n1,2\n1,?\n", "row 4, column B ('Roof'): must be a number, not '?'"),
    ("d.csv", PLAIN[1:], "has numbers where station names belong"),
    ("d.csv", PLAIN[:1], "no rows"),
    ("d.csv", 'Dash,Seats\n1,"2\n3,4\n', "row 2: opens a quotation mark"),
    ("d.csv", "", "is empty"),
    ("d.csv", "A,B\n" + "1,1\n" * 20_001, "limit of 20,000"),
    ("d.csv", "A,B\n" + "1,1\n" * 90_000, "row 20,202: is past the limit"),
    ("d.csv", [[f"S{n}" for n in range(5001)], [1] * 5001], "limit of 5,000 stations"),
    ("d.csv", bytes(range(256)) * 9, "text"),
    ("d.xlsx", b"PK\x03\x04 cut off", "is damaged"),
    ("d.xls", b"\xd0\xcf\x11\xe0" + bytes(900), "is damaged"),
    ("d.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "protected by a password"),
    ("~$d.xlsx", b"\x05owner", "lock file"),
]


@pytest.mark.parametrize(("name", "content", "words"), WRONG, ids=[words for *_, words in WRONG])
def test_what_is_wrong_is_named(tmp_path, name, content, words):
    with pytest.raises(InputError) as caught:
        imported(demand=write(tmp_path / name, content))
    assert words in str(caught.value) and name in str(caught.value)


def test_a_workbook_that_excel_holds_open(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "")

    path = write(tmp_path / "d.xlsx", PLAIN)
    monkeypatch.setattr(disk, "open_to_read", refuse)
    with pytest.raises(InputError, match="Excel has it open"):
        imported(demand=path)


def test_a_workbook_that_unpacks_past_the_limit_is_refused_unread(tmp_path, monkeypatch):
    path = write(tmp_path / "d.xlsx", PLAIN)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(200_000))
    monkeypatch.setattr(disk, "MAX_FILE_BYTES", 100_000)
    monkeypatch.delattr(zipfile.ZipFile, "open")
    with pytest.raises(InputError, match="unpacked workbook is over the limit"):
        imported(demand=path)


@pytest.mark.parametrize(("place", "value"), [("A1048576", 5), ("XFD1048576", "x"), ("XFD2", "x"), ("B900000", " ")])
def test_a_stray_cell_far_away_is_skipped(tmp_path, place, value):
    book = openpyxl.load_workbook(write(tmp_path / "d.xlsx", PLAIN))
    book.active[place] = value
    book.save(tmp_path / "d.xlsx")
    assert demand_of(imported(demand=tmp_path / "d.xlsx").project) == DEMAND
