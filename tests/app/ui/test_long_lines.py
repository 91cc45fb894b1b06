"""The diagram's zoom, overview, names and axis."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFont
from PySide6.QtTest import QTest

from app.reports.drawing.station_labels import StationLabels
from solver import generate
from tests.app.ui.user import LEFT, PLAIN


def seen(diagram):
    pixels = np.array([diagram.pixel_of(x) for x in diagram.diagram.layout.centres])
    return np.flatnonzero((pixels >= 0) & (pixels <= diagram.width())).tolist()


def test_a_long_line_opens_readable_and_the_overview_moves_along_it(user):
    user.load(generate(500, 20))
    diagram, strip = user.window.spaces.diagram, user.window.spaces.diagram.overview
    assert seen(diagram)[0] == 0 and 10 < len(seen(diagram)) < diagram.width() / 14
    at = [QPoint(round(strip.pixel_of(x)), 8) for x in diagram.diagram.layout.centres]
    QTest.mousePress(strip, LEFT, PLAIN, at[250])
    assert 250 in seen(diagram) and user.bench.station is None
    QTest.mouseMove(strip, at[400])
    QTest.mouseRelease(strip, LEFT, PLAIN, at[400])
    assert 400 in seen(diagram) and 250 not in seen(diagram)
    strip.setFocus()
    user.press("End")
    assert seen(diagram)[-1] == 499
    user.press("Home", "Right")
    assert 0 < seen(diagram)[0] < 40

    diagram.fit()
    user.click_station(100, "names")
    assert len(seen(diagram)) == 500
    user.bench.select(333)
    assert 333 in seen(diagram) and len(seen(diagram)) < diagram.width() / 14


def test_the_axis_reads_round_numbers_where_stations_share_a_spot(user):
    problem = generate(30, 10)
    user.load(replace(problem, stations=[replace(x, walk_s=5 * (i % 7 != 3)) for i, x in enumerate(problem.stations)]))
    diagram = user.window.spaces.diagram
    layout = diagram.diagram.layout
    places, texts = zip(*diagram.axis.ticks(layout.cuts[0], layout.cuts[-1], 800), strict=True)
    assert texts == tuple(f"{20 * x} s" for x in range(7))
    assert [layout.true_s[layout.station_at(x)] for x in places] == [20 * x for x in range(7)]


def test_dragging_the_diagram_pans_it_as_far_as_the_line_goes(user):
    user.load(generate(200, 10))
    diagram = user.window.spaces.diagram
    y = round(diagram.rows.names.center().y())
    # The second drag would pass the start of the line, and stops there.
    for start, end, expected in ((900, 300, diagram.x_of(900)), (100, 1100, diagram.x_of(1100))):
        QTest.mousePress(diagram.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(start, y))
        QTest.mouseMove(diagram.viewport(), QPoint(end, y))
        QTest.mouseRelease(diagram.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(end, y))
        assert diagram.x_of(end) == pytest.approx(expected)


@pytest.mark.parametrize("height", [16, 30, 75])
def test_names_are_whole_at_the_readable_pitch_and_codes_below_it(app, height):
    names = ["T1-01 Main harness", "T1-02 Wheel arch liners, left"]
    labels = StationLabels(names, QFont())
    pitch = labels.readable_pitch(height)
    assert [x.replace("\n", " ") for x in labels.setting(pitch, height).texts] == names
    assert labels.setting(pitch / 2, height).texts == ["T1-01", "T1-02"]
