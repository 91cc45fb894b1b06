"""The rows that we write ourselves, as openpyxl and the import read them."""

import io
import re
import zipfile
from datetime import time
from random import Random
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest

from app.reports.workbook import xlsx_writer
from app.reports.workbook.xlsx_writer import SheetContent, workbook_bytes
from app.tables.formats.opening import open_book

PLAIN = ["=SUM(1,2)", " ", "  a", "\t", "\n", "<r>", "</r>", "&amp;", "]]>", '"', "007", "http://a.b", "车", "😀", "+1"]
CODED = ["\0", "\x01", "\r", "\x1f", "\ufffe", "\uffff", "\ud800", "_x0041_", "_x0041", "x0042_", "_x005F_", "_"]


def written(titles, rows, **traits):
    return io.BytesIO(workbook_bytes([SheetContent("Rows", titles, iter(rows), **traits)]))


def text_of(dice, pieces):
    return "".join(dice.choices(pieces, k=dice.randint(1, 4)))


@pytest.mark.parametrize("seed", range(20))
def test_openpyxl_reads_every_value_back_over_as_many_sheets_as_it_takes(seed, monkeypatch):
    dice = Random(seed)
    monkeypatch.setattr(xlsx_writer, "_MOST_ROWS", most := dice.choice([1, 7, 20, 100]))
    monkeypatch.setattr(xlsx_writer, "_SAMPLE_ROWS", dice.choice([1, 5, 50]))
    monkeypatch.setattr(xlsx_writer, "_CELLS_AT_ONCE", dice.choice([1, 40]))
    monkeypatch.setattr(xlsx_writer, "_BYTES_AT_ONCE", dice.choice([7, 5000]))

    def value():
        numbers = [dice.randint(-9, 10**12), dice.randint(-999, 999) / 8, 1e-20, 0, np.int32(3), np.float64(0.25)]
        return dice.choice([None, dice.choice(numbers), text_of(dice, PLAIN), "_x0041_"])

    titles = ["Time", *(text_of(dice, PLAIN) for _ in range(dice.choice([1, 4, 30])))]
    rows = [(time(n % 24, n, 59 - n), *(value() for _ in titles[1:])) for n in range(dice.choice([0, 1, 20, 21, 40]))]
    book = openpyxl.load_workbook(written(titles, rows, formats={0: "hh:mm:ss"}))
    shares = [rows[start : start + most] for start in range(0, max(1, len(rows)), most)]
    assert book.sheetnames == ["Rows", *(f"Rows {n}" for n in range(2, len(shares) + 1))]
    for sheet, share in zip(book, shares, strict=True):
        assert list(sheet.values) == [tuple(titles), *share]
        assert all(cell.data_type != "f" and not cell.hyperlink for row in sheet for cell in row)
        assert sheet.auto_filter.ref == sheet.dimensions and sheet.freeze_panes == "B2"
        assert all(cell.font.bold for cell in sheet[1])


def test_characters_that_xml_lacks_are_coded_as_the_standard_says():
    """openpyxl leaves such codes as they are, so they are decoded here."""
    dice = Random(0)
    texts = list(dict.fromkeys(text_of(dice, PLAIN + CODED) for _ in range(3000)))
    content = written(["Text"], [[x] for x in texts])
    stored = ElementTree.fromstring(zipfile.ZipFile(content).read("xl/sharedStrings.xml")).iterfind(".//{*}t")
    assert [re.sub("_x([0-9A-Fa-f]{4})_", lambda x: chr(int(x[1], 16)), each.text) for each in stored][1:] == texts
    assert openpyxl.load_workbook(content).active.max_row == len(texts) + 1


def test_the_import_reads_coded_text_and_gaps_back(tmp_path):
    rows = [["a\x01_x0041_\rb", None, 2], [None, "_x0041\x02z", 0.5]]
    (path := tmp_path / "a.xlsx").write_bytes(written(["A", "B", "C"], rows).getvalue())
    assert list(open_book(path).rows("Rows"))[1:] == [(2, [rows[0][0], "", 2]), (3, ["", rows[1][1], 0.5])]


def test_a_text_is_cut_to_what_a_cell_holds_and_never_inside_a_character():
    texts = ["a" * 32_767, "&" * 40_000, "😀" * 20_000, "a" + "😀" * 20_000]
    sheet = openpyxl.load_workbook(written(["Text"], [[x] for x in texts])).active
    assert [x for (x,) in sheet.values][1:] == [texts[0], "&" * 32_767, "😀" * 16_383, "a" + "😀" * 16_383]


def test_a_reader_that_trusts_the_stated_extent_gets_every_row():
    sheet = openpyxl.load_workbook(written(["A", "B"], [[n, None] for n in range(4000)]), read_only=True).active
    assert (sheet.max_row, sheet.max_column, list(sheet.values)[-1]) == (4001, 2, (3999, None))


def test_a_number_that_is_none_shows_as_an_error():
    sheet = openpyxl.load_workbook(written(["A"], [[float("inf")], [float("nan")]])).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [("#NUM!", "e")] * 2
