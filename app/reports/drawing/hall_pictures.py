"""The picture of the hall that lies behind a floor plan: from a user's file to pixels."""

import base64
import binascii
import re
from functools import lru_cache
from xml.etree import ElementTree

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QColor, QImage, QImageReader, QPainter
from PySide6.QtSvg import QSvgRenderer

from app.words import msg
from solver import InputError

MAX_PIXELS = 50_000_000
_DRAWN_SIDE = 3000
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "png", b"\xff\xd8\xff": "jpeg"}
_NO_PICTURE = msg("this is not a PNG, JPEG or SVG picture")
_SVG = "{http://www.w3.org/2000/svg}"


def picture_kind(data: bytes) -> str:
    """By content, since a name can be wrong."""
    return next((kind for start, kind in _SIGNATURES.items() if data.startswith(start)), "svg")


@lru_cache(maxsize=4)
def hall_image(data: bytes, *, for_dark: bool = False) -> QImage:
    """On white. For a dark window, light and dark change places."""
    if for_dark:
        image = hall_image(data).copy()
        image.invertPixels()
        return image
    kind = picture_kind(data)
    return _drawn(data) if kind == "svg" else _decoded(data, kind)


def _on_white(size: QSize) -> QImage:
    image = QImage(size.expandedTo(QSize(1, 1)), QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    return image


def _decoded(data: bytes, kind: str) -> QImage:
    buffer = QBuffer()
    buffer.setData(data)
    reader = QImageReader(buffer, kind.encode())
    reader.setAutoTransform(True)  # A photograph says which way is up.
    size = reader.size()
    if size.width() * size.height() > MAX_PIXELS:
        cause = msg(
            "{width} x {height} pixels are over the limit of {most} million",
            width=size.width(),
            height=size.height(),
            most=MAX_PIXELS // 10**6,
        )
        raise InputError("", cause)
    source = reader.read()
    if source.isNull():
        raise InputError("", msg("this {kind} picture is damaged", kind=kind.upper()))
    if max(source.width(), source.height()) > _DRAWN_SIDE:
        smoothly = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
        source = source.scaled(_DRAWN_SIDE, _DRAWN_SIDE, *smoothly)
    image = _on_white(source.size())
    with QPainter(image) as painter:
        painter.drawImage(image.rect(), source)
    return image


def _drawn(data: bytes) -> QImage:
    renderer = QSvgRenderer(self_contained(data))
    size = renderer.viewBoxF().size()
    if not renderer.isValid() or size.isEmpty():
        raise InputError("", msg("this SVG drawing is empty or damaged"))
    image = _on_white(size.scaled(_DRAWN_SIDE, _DRAWN_SIDE, Qt.AspectRatioMode.KeepAspectRatio).toSize())
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        renderer.render(painter)
    return image


def _is_inside(tag: str, link: str) -> bool:
    if tag not in ("image", "feImage"):
        return link.startswith("#")
    if found := re.fullmatch(r"data:image/\w+;base64,([A-Za-z0-9+/=\s]+)", link):
        try:
            return picture_kind(base64.b64decode(found[1])) != "svg"
        except binascii.Error:
            pass
    return False


def _svg_tree(data: bytes) -> ElementTree.Element:
    # The parser reads no multi-byte encoding but Unicode's by itself.
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", data)
    try:
        root = ElementTree.fromstring(data.decode(declared[1].decode()) if declared else data)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        cause = msg("this SVG drawing is damaged: {detail}", detail=str(error)) if b"<svg" in data else _NO_PICTURE
        raise InputError("", cause) from None
    if root.tag.removeprefix(_SVG) != "svg":
        raise InputError("", _NO_PICTURE)
    return root


def outside_links(data: bytes) -> list[str]:
    """The files that a drawing would load, and that are left out of it."""
    if picture_kind(data) != "svg":
        return []
    links = ((x.tag.removeprefix(_SVG), key, link) for x in _svg_tree(data).iter() for key, link in x.attrib.items())
    return [link for tag, key, link in links if key.endswith("href") and tag != "a" and not _is_inside(tag, link)]


def self_contained(data: bytes) -> bytes:
    """Qt would load the pictures and style sheets that a drawing names, from a network drive too."""
    root = _svg_tree(data)
    for element in root.iter():
        element.tag = element.tag.removeprefix(_SVG)
        element[:] = [x for x in element if x.tag.startswith(_SVG) or not x.tag.startswith("{")]
        if element.tag == "style":
            element.text = re.sub(r"(?i)@import[^;]*;?", "", element.text or "")
        links = [link for key, link in element.attrib.items() if key.endswith("href")]
        element.attrib = {key: x for key, x in element.attrib.items() if "{" not in key and not key.endswith("href")}
        if links and _is_inside(element.tag, links[0]):
            element.set("xlink:href", links[0])
        elif element.tag == "image":
            element.tag = "g"
    root.set("xmlns", _SVG.strip("{}"))
    root.set("xmlns:xlink", "http://www.w3.org/1999/xlink")
    try:
        return ElementTree.tostring(root, "unicode").encode()
    except RecursionError:
        raise InputError("", msg("this SVG drawing is nested too deeply")) from None
