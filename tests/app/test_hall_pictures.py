import base64

import pytest
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from app.reports.drawing import hall_pictures
from app.reports.drawing.hall_pictures import hall_image, outside_links, picture_kind, self_contained
from solver import InputError

pytestmark = pytest.mark.usefixtures("qapp")


def red(kind="png", size=(40, 20)):
    image, buffer = QImage(*size, QImage.Format.Format_RGB32), QBuffer()
    image.fill(QColor("red"))
    assert image.save(buffer, kind)
    return bytes(buffer.data().data())


def svg(body):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f'<svg {spaces} viewBox="0 0 40 20">{body}</svg>'.encode()


def linking(link):
    return svg(f'<image width="40" height="20" xlink:href="{link}"/>')


def is_red(image):
    middle = image.pixelColor(image.rect().center())
    return middle.red() > 240 and middle.green() < 20


def test_each_kind_is_known_by_its_content_and_keeps_its_shape():
    used = svg('<defs><rect id="a" width="40" height="20" fill="red"/></defs><use xlink:href="#a"/>')
    embedded = linking("data:image/png;base64," + base64.b64encode(red()).decode())
    for kind, data in (("png", red()), ("jpeg", red("jpeg")), ("svg", used), ("svg", embedded)):
        image = hall_image(data)
        assert (picture_kind(data), image.width() / image.height(), outside_links(data)) == (kind, 2, [])
        assert is_red(image)


def test_a_drawing_loads_no_other_file_though_qt_would(tmp_path):
    (path := tmp_path / "other.png").write_bytes(red())
    drawing, plain = linking(path.as_posix()), QImage(40, 20, QImage.Format.Format_RGB32)
    with QPainter(plain) as painter:
        QSvgRenderer(drawing).render(painter)
    assert is_red(plain) and not is_red(hall_image(drawing))
    assert outside_links(drawing) == [path.as_posix()]
    nested = linking("data:image/png;base64," + base64.b64encode(drawing).decode())
    assert not is_red(hall_image(nested))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a PNG, JPEG or SVG"),
        (b"%PDF-1.7", "not a PNG, JPEG or SVG"),
        (b"<html/>", "not a PNG, JPEG or SVG"),
        (b"\x89PNG\r\n\x1a\nrest", "PNG picture is damaged"),
        (svg("<g>"), "damaged: mismatched tag: line 1"),
        (svg("<g>" * 3000 + "</g>" * 3000), "nested too deeply"),
    ],
    ids=range(6),
)
def test_a_bad_picture_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        hall_image(data)


def test_a_huge_picture_is_refused_before_it_is_unpacked(monkeypatch):
    monkeypatch.setattr(hall_pictures, "MAX_PIXELS", 1000)
    with pytest.raises(InputError, match="50 x 21 pixels are over the limit"):
        hall_image(red(size=(50, 21)))


def test_a_drawing_is_read_in_the_encoding_that_it_declares():
    text = svg("<text>车间</text>").decode()
    assert "车间" in self_contained(f'<?xml version="1.0" encoding="GBK"?>{text}'.encode("gbk")).decode()
