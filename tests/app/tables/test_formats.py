"""Bytes become the same raw cells, whatever the format. calamine is the second opinion on workbooks."""

import csv
import io
import tracemalloc
from datetime import date, datetime, time
from email.message import EmailMessage
from pathlib import Path
from random import Random
from struct import pack

import pytest
import xlsxwriter
import xlwt
from python_calamine import load_workbook

from app.tables.formats.book import BadCell, Merge
from app.tables.formats.opening import open_book
from app.tables.formats.values import NO_VALUE
from solver import InputError
from tests.app.tables.formats.writers import edited, ods, ods_cell, ods_number, ods_row, record, wide, xlsb, xlsb_row

SAMPLES = Path(__file__).parent / "formats"
SHEET = "xl/worksheets/sheet1.xml"
HEADER = ["Cycle", "Dash", "Seats"]
THREE = [HEADER, ["1", "1", "2"], ["2", "0", "2"], ["3", "1", "4"]]
SIX = [HEADER, *([n, 1, 2] for n in range(1, 7))]
DIVISION = BadCell("#DIV/0!", "holds the error #DIV/0!")


@pytest.fixture
def read(tmp_path):
    """The first sheet's rows by their numbers, its merges, and whether it hides cells."""

    def read(content):
        path = tmp_path / "table.xls"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        book = open_book(path)
        name = book.sheets[0]
        return dict(book.rows(name)), book.traits(name).merges, book.traits(name).hides_cells

    return read


@pytest.fixture
def cells(read):
    return lambda content: list(read(content)[0].values())


def xlsx(fill, **options):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, options) as book:
        fill(book, book.add_worksheet())
    return content.getvalue()


def xlsx_of(rows):
    return xlsx(lambda _, sheet: [sheet.write_row(y, 0, row) for y, row in enumerate(rows)])


def second_opinion(raw):
    return load_workbook(io.BytesIO(raw)).get_sheet_by_index(0).to_python(skip_empty_area=False)


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        *((name, SIX) for name in ("strict.xlsx", "empty-fill.xlsx", "whole-column-validation.xlsx")),
        *((name, THREE) for name in ("open-document.ods", "framed-list.txt")),
        ("web-archive.xls", [HEADER, [1, 1, 2], [2, 0, 2], [3, 1, 4]]),
        ("formulas-never-calculated.xlsx", [HEADER, [1, 1, NO_VALUE], [2, 2, NO_VALUE]]),
        (
            "five-line-note.csv",
            [[*HEADER, "Note"], ["1", "1", "2", "a\nb\nc\nd\ne"], ["2", "1", "2"], ["3", "1", "2", "x"]],
        ),
    ],
)
def test_samples(cells, name, rows):
    assert cells((SAMPLES / name).read_bytes()) == rows


FORMS = [
    (2.5, "0.00", 2.5),
    (7, "00000", "00007"),
    (7, '0 "days"', 7),
    (7, "[Red]0.0E+00", 7),
    (7, "0 pcs", 7),
    (True, "General", "TRUE"),
    (date(2026, 3, 2), "dd.mm.yyyy", "2026-03-02"),
    (date(2026, 3, 2), "[$-407]d. mmmm;@", "2026-03-02"),
    (datetime(2026, 3, 2, 6, 1, 6), "yyyy-mm-dd hh:mm:ss.000", "2026-03-02 06:01:06"),
    (time(7), "h:mm", "07:00:00"),
    (1.25, "[h]:mm", "30:00:00"),
]


@pytest.mark.parametrize("from_1904", [False, True])
def test_xlsx_cells_have_one_form(read, from_1904):
    def fill(book, sheet):
        for x, (value, code, _) in enumerate(FORMS):
            sheet.write(0, x, value, book.add_format({"num_format": code}))
        sheet.merge_range("B2:C4", "A", book.add_format())
        sheet.write_formula("A5", "=1/0", None, "#DIV/0!")
        sheet.set_column("B:B", None, None, {"hidden": True})

    rows = {1: [form for *_, form in FORMS], 2: ["", "A"], 5: [DIVISION]}
    extension = '<extLst><ext><workbookPr xmlns="urn:later"/></ext></extLst></workbook>'
    raw = edited(xlsx(fill, date_1904=from_1904), "xl/workbook.xml", "</workbook>", extension)
    assert read(raw) == (rows, [Merge(range(2, 5), range(1, 3))], True)


def test_xls_cells_have_one_form(read):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("S")
    for x, (value, code, _) in enumerate(FORMS):
        sheet.write(0, x, value, xlwt.easyxf(num_format_str=code))
    sheet.write_merge(1, 3, 1, 2, "A")
    sheet.write(4, 0, xlwt.Formula("1+1"))
    book.save(content)
    rows = {1: [form for *_, form in FORMS], 2: ["", "A"], 5: [NO_VALUE]}
    assert read(content.getvalue()) == (rows, [Merge(range(2, 5), range(1, 3))], False)


@pytest.mark.parametrize("seed", range(20))
def test_random_sheets_agree_with_calamine(read, seed):
    dice = Random(seed)

    def fill(_, sheet):
        for y in sorted(dice.sample(range(40), 12)):
            for x in dice.sample(range(60), 5):
                sheet.write(y, x, dice.choice([0, -3, dice.random(), 24033750145, "Tür", "a<b\r\nc", "车门", "007"]))

    raw = xlsx(fill, constant_memory=seed % 2)
    ours = {(y, x): cell for y, row in read(raw)[0].items() for x, cell in enumerate(row) if cell != ""}
    assert ours == {(y, x): c for y, row in enumerate(second_opinion(raw), 1) for x, c in enumerate(row) if c != ""}


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        (SHEET, 'ref="A1:C7"', 'ref="A1"'),
        (SHEET, 'ref="A1:C7"', 'ref="A1:XFD1048576"'),
        (SHEET, ' r="', ' q="'),
        (SHEET, '<c r="B2"', '<c s="99" r="B2"'),
        (SHEET, "</sheetData>", '</sheetData><autoFilter ref="A:C"><customFilter val=" "/></autoFilter>'),
        (SHEET, "</sheetData>", '</sheetData><mergeCells><mergeCell ref="A1"/></mergeCells>'),
        ("xl/styles.xml", "</styleSheet>", ""),
        ("xl/styles.xml", 'numFmtId="0"', 'numFmtId=""'),
        ("xl/workbook.xml", "</sheets>", '</sheets><definedName name="_xlnm.Print_Titles">#N/A</definedName>'),
        ("xl/_rels/workbook.xml.rels", "worksheets/sheet1", "/XL/Worksheets/sheet1"),
    ],
)
def test_what_is_odd_beside_the_cells_does_not_matter(cells, part, old, new):
    assert cells(edited(xlsx_of(SIX), part, old, new)) == SIX


def test_a_calculated_0_is_told_from_a_placeholder(cells):
    def fill(_, sheet):
        for y, result in enumerate((0, 4)):
            sheet.write_formula(y, 0, "=D1", None, result)
            sheet.write_formula(y, 1, "=D1")
        sheet.write_array_formula("C1:C2", "{=D1:D2}")

    raw = xlsx(fill)
    assert "formula" in NO_VALUE.cause
    assert cells(raw) == [[0, NO_VALUE, NO_VALUE], [4, NO_VALUE, NO_VALUE]]
    assert cells(edited(raw, "xl/workbook.xml", ' fullCalcOnLoad="1"', "")) == [[0, 0, 0], [4, 0, 0]]


def test_xlsb(read):
    plain = [(7, 0, pack("<I", 0)), (6, 0, wide("车门")), (5, 0, pack("<d", 2.5)), (2, 0, pack("<i", -7 << 2 | 2))]
    plain += [(2, 0, pack("<i", 125 << 2 | 3)), (2, 0, pack("<d", 1.5)[4:]), (9, 0, bytes(18))]
    special = [(5, 1, pack("<d", 46083)), (5, 2, pack("<d", 7)), (4, 0, b"\1"), (3, 0, b"\7")]
    rows = xlsb_row(0, *plain) + xlsb_row(2, *special, hidden=True)
    raw = xlsb(rows, ["Dash"], record(176, pack("<4I", 3, 4, 0, 0)))
    first, _, third = second_opinion(raw)
    assert first == ["Dash", "车门", 2.5, -7, 1.25, 1.5, 0] and third[:3] == [date(2026, 3, 2), 7, True]
    assert read(raw) == ({1: first, 3: ["2026-03-02", "00007", "TRUE", DIVISION]}, [Merge(range(4, 6), range(1))], True)


def test_ods(read):
    twice, formula = 'table:number-columns-repeated="2"', 'table:formula="of:=1"'
    rows = [
        ods_row(ods_number(2, twice), ods_cell(twice), ods_number(0.5), stated='table:number-rows-repeated="2"'),
        ods_row(ods_cell('table:number-columns-spanned="2"', "A<text:s/>B"), ods_cell("", 9, "covered-table-cell")),
        ods_row(ods_cell(), stated='table:number-rows-repeated="3" table:visibility="collapse"'),
        ods_row(
            ods_cell('office:date-value="2026-03-02T06:01:06"'),
            ods_cell('office:time-value="PT07H00M00S"'),
            ods_cell('office:boolean-value="false"', "FALSCH"),
            ods_number(7, shown="00007"),
            "<table:table-cell><office:annotation><text:p>Why?</text:p></office:annotation></table:table-cell>",
            ods_number(0, formula),
            ods_number(0, formula, "#DIV/0!"),
            ods_cell(f'{formula} office:value="0"'),
        ),
    ]
    last = ["2026-03-02 06:01:06", "07:00:00", "FALSE", "00007", "", 0, DIVISION, NO_VALUE]
    expected = {1: [2, 2, "", "", 0.5], 2: [2, 2, "", "", 0.5], 3: ["A B"], 7: last}
    assert read(ods("".join(rows))) == (expected, [Merge(range(3, 4), range(2))], True)


def test_a_stray_cell_in_the_far_corner_costs_no_memory(read):
    gap = ods_row(ods_cell('table:number-columns-repeated="16384"'), stated='table:number-rows-repeated="1048574"')
    corner = ods_row(ods_cell('table:number-columns-repeated="16383"'), ods_number(5))
    for raw in (
        ods(ods_row(ods_number(1)) + gap + corner),
        xlsx(lambda _, sheet: (sheet.write("A1", 1), sheet.write("XFD1048576", 5))),
    ):
        tracemalloc.start()
        rows = read(raw)[0]
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert rows == {1: [1], 1_048_576: [""] * 16_383 + [5]} and peak < 5_000_000


def test_excel_2003_xml(read):
    text = """<?xml version="1.0" encoding="ISO-8859-1"?><?mso-application progid="Excel.Sheet"?>
    <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
     xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
    <Styles><Style ss:ID="id"><NumberFormat ss:Format="000"/></Style></Styles><Worksheet ss:Name="S"><Table>
    <Row><Cell ss:MergeAcross="1"><Data ss:Type="String">Tür</Data></Cell>
    <Cell ss:StyleID="id"><Data ss:Type="Number">7</Data></Cell></Row>
    <Row ss:Index="3" ss:Hidden="1"><Cell ss:Index="2"><Data ss:Type="DateTime">1899-12-31T07:00:00.000</Data></Cell>
    <Cell ss:Formula="=1"><Data ss:Type="Number">0</Data></Cell>
    <Cell ss:Formula="=2"><Data ss:Type="Number">2</Data></Cell></Row></Table></Worksheet></Workbook>"""
    rows = {1: ["Tür", "", "007"], 3: ["", "07:00:00", NO_VALUE, 2]}
    assert read(text.encode("latin-1")) == (rows, [Merge(range(1, 2), range(2))], True)


PAGE = """<html><meta charset="windows-1251"><script>"<table><tr><td>no"</script><h1>Week 12</h1>
<TABLE><tfoot><tr><td>Total</tfoot><tr><th rowspan=2>Дверь<th colspan="2">A &amp;
 <b>B</b><tr><td>007<td x:num="1200">1,200</table><table><tr><td>&nbsp;<td>1,5<td>1.000<td>2</table>"""


@pytest.mark.parametrize("packing", [None, "quoted-printable", "base64"])
def test_web_pages_and_archives(read, packing):
    raw = PAGE.encode("cp1251")
    if packing:
        archive = EmailMessage()
        archive["MIME-Version"] = "1.0"
        archive.add_related(raw, "text", "html", cte=packing)
        raw = archive.as_bytes()
    rows = {1: ["Дверь", "A & B"], 2: ["", "007", 1200], 3: ["Total"], 4: ["", "1,5", "1.000", 2]}
    assert read(raw) == (rows, [Merge(range(1, 3), range(1)), Merge(range(1, 2), range(1, 3))], False)


@pytest.mark.parametrize(
    "text",
    [
        "+---+---+\n| A | B |\n+===+===+\n| 1 | - |\n+---+---+\n| 2 | 3 |\n+---+---+\n2 rows in set",
        "┌───┬───┐\n│ A │ B │\n├───┼───┤\n│ 1 │ - │\n│ 2 │ 3 │\n└───┴───┘",
        "# Week 12\n\n| **A** | B |\n|:--|--:|\n| 1 | - |\n| 2 | 3 |\n",
        "|A|B|\n|-|-|\n|1|-|\n|2|3|",
        "A | B\n--- | ---\n1 | -\n2 | 3\n",
        " A | B\n---+---\n 1 | -\n 2 | 3\n(2 rows)\n",
        "02.03.2026; List, 1\n-----\n|Plant|\n-----\n|A|B|\n|---|\n|1|-|\n-----\n\f02.03.2026  2\n-----\n|2|3|\n-----",
    ],
)
def test_framed_lists(cells, text):
    assert cells(text) == [["A", "B"], ["1", "-"], ["2", "3"]]


def test_separated_text_is_not_taken_for_a_frame(cells):
    assert cells("A|B|C|D\n-|-|-|-\n1|2|3|4") == [list("ABCD"), list("----"), list("1234")]
    note = "|a|b|\n|---|---|\n|c|d|"
    assert cells(f'A;B\n1;"{note}"\n2;x') == [["A", "B"], ["1", note], ["2", "x"]]


def test_a_framed_list_loses_no_row_and_shifts_no_cell(read):
    rows = read("-------\n|A  |B|\n|-----|\n|a|b|1|\nbroken\n|   |2|\n|  -|-|\n-------")[0]
    assert rows == {2: ["A", "B"], 4: ["a|b", "1"], 5: ["broken"], 6: ["", "2"], 7: ["-", "-"]}


@pytest.mark.parametrize("seed", range(30))
def test_any_line_breaks_inside_quotes(cells, seed):
    dice, text = Random(seed), io.StringIO()
    notes = ["x" + "".join(dice.choices(["\n", "\r\n", "a", ",", '"', " "], k=dice.randrange(60))) for _ in range(5)]
    rows = [HEADER, *([str(n), "2", note] for n, note in enumerate(notes))]
    csv.writer(text).writerows(rows)
    assert cells(text.getvalue()) == [[cell.strip() for cell in row] for row in rows]


WRONG = [
    ('A,B\n1,2\n3,"4', "row 3: opens a quotation mark"),
    ('A,B\n1,"a\n2,b\n3,"c"\n4,d\n', "row 2: opens a quotation mark"),
    ('A,B,C\n1,2,"\n2,3,x\n3,4,"\n', "row 2: opens a quotation mark"),
    ("<html><p>Please log in</p></html>", "web page with no table"),
    ("<table><tr><td>1<td>2", "ends in the middle of a table"),
    ('<?xml version="1.0"?><orders/>', "is XML, but no workbook"),
    ("%PDF-1.7", "is a PDF"),
    (ods("", "<encryption-data/>"), "protected by a password"),
    (ods("<table:table-row>"), "is damaged"),
    (edited(xlsx_of(SIX), SHEET, "</sheetData>", ""), "is damaged"),
    (edited(xlsx_of(SIX), SHEET, 'r="B2"', 'r="ZZZZZZZ2"'), "is damaged"),
]


@pytest.mark.parametrize(("content", "words"), WRONG, ids=[words for _, words in WRONG])
def test_what_cannot_be_read_says_why(read, content, words):
    with pytest.raises(InputError, match=words):
        read(content)
