"""Finds a text file's encoding.

Statistical detectors go wrong on a table of numbers with a few names in it, so this tells apart just the
encodings that we promise. Any other can be named.
"""

import codecs
import re
from contextlib import suppress

from app.tables.formats.book import row_place
from app.words import msg
from solver import InputError
from solver.model.checks import shown

ENCODINGS = {"utf-8": "UTF-8", "utf-16": "UTF-16", "cp1252": "Windows-1252", "gb18030": "GBK"}
GUESSED = ("cp1252", "gb18030")
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STATED = re.compile(rb"""(?:charset|encoding)\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_WIDER = {"iso8859-1": "cp1252", "gb2312": "gb18030", "gbk": "gb18030"}  # As browsers read them.
_FOREIGN = re.compile(r"[^\x00-\x7f]+")
_STANDS_AS_CHINESE = re.compile(r"[^\x00-\x7f]{2}|(?<![A-Za-z])[^\x00-\x7f]|[^\x00-\x7f](?![a-z])")


def decoded(raw: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the encoding that it was read in."""
    encoding = encoding or _detected(raw)
    try:
        text = raw.decode(encoding).removeprefix("\ufeff")
    except LookupError:
        raise InputError("", msg("there is no encoding named {name}", name=shown(encoding))) from None
    except UnicodeError as error:
        line = raw.count(b"\n", 0, getattr(error, "start", 0)) + 1
        name = ENCODINGS.get(encoding, encoding)
        cause = msg("is not {encoding} text; name its encoding, or save it as UTF-8", encoding=name)
        raise InputError(row_place(line), cause) from None
    if "\0" in text:
        raise InputError("", msg("is neither a text table nor an Excel workbook"))
    return text, encoding


def stated_encoding(raw: bytes, by_header: str | None = None) -> str | None:
    """What a web page or XML says that it is written in, if that can be so."""
    found = _STATED.search(raw[:4096])
    for name in filter(None, (by_header, found and found[1].decode())):
        with suppress(LookupError, UnicodeError):
            codec = codecs.lookup(name).name
            codec = _WIDER.get(codec, codec)
            if not raw.startswith(tuple(_MARKS)) and "<" in raw.decode(codec):
                return codec
    return None


def _detected(raw: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return encoding
    start = raw[:4096]
    if start.count(0) > len(start) / 5:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    with suppress(UnicodeDecodeError):
        raw.decode()
        return "utf-8"
    if _reads_as_chinese(raw):
        return "gb18030"
    foreign = "".join(_FOREIGN.findall(raw.decode(errors="replace")))
    # Mostly good UTF-8 with a stray byte is damaged, and is refused rather than garbled.
    return "utf-8" if foreign.count("\ufffd") < len(foreign) / 2 else "cp1252"


def _reads_as_chinese(raw: bytes) -> bool:
    """Western text can decode as GBK too, but gives rare characters, each alone inside a Latin word."""
    try:
        text = raw.decode("gb18030")
    except UnicodeDecodeError:
        return False
    foreign = "".join(_FOREIGN.findall(text))
    common = len(foreign.encode("gb2312", "ignore")) // 2
    return common >= 0.7 * len(foreign) and _STANDS_AS_CHINESE.search(text) is not None
