"""Gives the Windows program one Visual C++ runtime. Python, Qt, numpy and HiGHS each bring a copy of their own.

Windows uses whichever copy of a name it loads first, and code may crash on a runtime older than its compiler.
"""

import re
import struct
from pathlib import Path

Entry = tuple[str, str, str]  # Its place in the program, its source, and its kind.

# A wheel may add a hash to the name.
_RUNTIME = re.compile(r"(?:^|[\\/])((?:vcruntime|msvcp|concrt|vcomp|vccorlib|vcamp)140\w*)(?:-[0-9a-f]+)?\.dll$")
_VERSION_RECORD = "VS_VERSION_INFO\0\0".encode("utf-16-le") + struct.pack("<I", 0xFEEF04BD)


def file_version(path: str) -> tuple[int, int, int, int]:
    content = Path(path).read_bytes()
    if (found := content.find(_VERSION_RECORD)) < 0:
        raise SystemExit(f"{path} states no version, so the newest Visual C++ runtime cannot be chosen.")
    minor, major, revision, build = struct.unpack_from("<4H", content, found + len(_VERSION_RECORD) + 4)
    return major, minor, build, revision


def with_newest_runtime(binaries: list[Entry], spares: list[str]) -> list[Entry]:
    """Each copy keeps its place and its name, by which others load it. `spares` are further files to choose from."""
    copies: dict[str, list[str]] = {}
    for source in (*(entry[1] for entry in binaries), *spares):
        if name := _library(source):
            copies.setdefault(name, []).append(source)
    newest = {name: max(sources, key=file_version) for name, sources in copies.items()}
    return [(place, newest.get(_library(source), source), kind) for place, source, kind in binaries]


def _library(path: str) -> str:
    found = _RUNTIME.search(path.lower())
    return found[1] if found else ""
