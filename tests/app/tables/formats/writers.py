"""Writes the workbooks that no library of ours writes."""

import io
import zipfile
from struct import pack

LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def edited(raw, part, old, new):
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old.encode() in parts[part]
    return zipped(parts | {part: parts[part].replace(old.encode(), new.encode())})


def ods(rows, manifest=""):
    spaces = " ".join(f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"' for x in ("office", "table", "text"))
    body = f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest>{manifest}</manifest>",
            "content.xml": f"<office:document-content {spaces}><office:body>{body}</office:body>"
            "</office:document-content>",
        }
    )


def ods_cell(stated="", shown=None, tag="table-cell"):
    return f"<table:{tag} {stated}>{'' if shown is None else f'<text:p>{shown}</text:p>'}</table:{tag}>"


def ods_number(value, stated="", shown=None):
    return ods_cell(f'office:value-type="float" office:value="{value}" {stated}', shown or value)


def ods_row(*cells, stated=""):
    return f"<table:table-row {stated}>{''.join(cells)}</table:table-row>"


def record(kind, data=b""):
    def packed(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + packed(number >> 7)

    return packed(kind) + packed(len(data)) + data


def wide(text):
    return pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb_row(index, *cells, hidden=False):
    """A cell is its record's number, its style and its value's bytes."""
    head = record(0, pack("<IIHBBBI", index, 0, 300, 0, 0x10 * hidden, 0, 0))
    return head + b"".join(record(kind, pack("<II", x, style) + data) for x, (kind, style, data) in enumerate(cells))


def xlsb(rows, strings=(), after=b""):
    """Style 1 is a date, and style 2 is 00000."""

    def links(kind, target):
        link = f'<Relationship Id="rId1" Type="{LINKS}/{kind}" Target="{target}"/>'
        return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{link}</Relationships>'

    sheet = record(156, pack("<II", 0, 1) + wide("rId1") + wide("S"))
    calculation = record(157, pack("<IIIdIH", 191029, 1, 100, 0.001, 1, 0x6A))
    shared = b"".join(record(19, b"\0" + wide(each)) for each in strings)
    formats = record(615, pack("<I", 1)) + record(44, pack("<H", 164) + wide("00000")) + record(616)
    styles = b"".join(record(47, pack("<HH12x", 0, key)) for key in (0, 14, 164))
    cells = record(148, pack("<4I", 0, 9, 0, 9)) + record(145) + rows + record(146)
    return zipped(
        {
            "_rels/.rels": links("officeDocument", "xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": links("worksheet", "worksheets/sheet1.bin"),
            "xl/workbook.bin": record(131) + record(143) + sheet + record(144) + calculation + record(132),
            "xl/sharedStrings.bin": record(159, pack("<II", len(strings), len(strings))) + shared + record(160),
            "xl/styles.bin": formats + record(617, pack("<I", 3)) + styles + record(618),
            "xl/worksheets/sheet1.bin": record(129) + cells + after + record(130),
        }
    )
