"""The zip archive and the XML that newer workbooks are made of."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import IO, Any
from xml.etree.ElementTree import Element, iterparse

from app.project.storage.disk import check_size
from app.tables.basics.watching import checkpoint
from app.words import msg


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    """An XML name without its namespace, which differs between strict and usual workbooks."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """An element's attributes, by their names without namespace."""
    return {local(name): value for name, value in element.items()}


def elements(xml: IO[bytes] | IO[str], *names: str) -> Iterator[tuple[str, Element]]:
    """Each element of these names once it is whole. It is emptied afterwards, so a big file takes little memory."""
    # The parser fetches nothing, and refuses entities that swell.
    with xml:
        for _, element in iterparse(xml):
            if (name := local(element.tag)) in names:
                yield name, element
                element.clear()


class _WatchedPart(io.BufferedReader):
    """Parsers read a part piece by piece, so this is where a workbook's progress shows."""

    def __init__(self, part: Any, size: int) -> None:
        super().__init__(part)
        self._size = max(1, size)

    def read(self, size: int | None = -1) -> bytes:
        checkpoint(self.tell() / self._size)
        return super().read(size)


class Package:
    """A workbook's zip archive. Parts are found whatever the case and the slashes of their names."""

    def __init__(self, raw: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(raw))
        entries = self._archive.infolist()
        check_size(sum(entry.file_size for entry in entries), msg("the unpacked workbook"))
        self._entries = {_key(entry.filename): entry for entry in entries}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def open(self, part: str) -> IO[bytes]:
        """A part as a stream, whose reading shows as progress."""
        entry = self._entries[_key(part)]
        return _WatchedPart(self._archive.open(entry), entry.file_size)

    def read(self, part: str) -> bytes:
        """A part's whole content."""
        with self.open(part) as file:
            return file.read()

    def links(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part names, by their ids. The package itself is the part ""."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.attrib["Id"]: posixpath.join(folder, link.attrib["Target"].replace("\\", "/"))
            for _, link in (elements(self.open(listing), "Relationship") if listing in self else ())
            if link.get("Type", "").endswith(f"/{kind}")
        }

    def linked(self, part: str, kind: str) -> str | None:
        """The one part of this kind that a part names. Some writers leave the link out, and rely on the usual name."""
        usual = posixpath.join(posixpath.dirname(part), kind + posixpath.splitext(part)[1])
        return next((each for each in (*self.links(part, kind).values(), usual) if each in self), None)


def _key(part: str) -> str:
    return posixpath.normpath(part.replace("\\", "/")).lstrip("/").lower()
