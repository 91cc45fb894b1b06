"""Draws halls with the mouse."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QImage, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.project import load_project, save_project
from app.project.edits.floor_layouts import Shape
from app.project.file.examples import load_example
from solver import solve
from tests.app.ui.user import LEFT, PLAIN, clicking, typing


class Draughtsman:
    def __init__(self, user):
        self.user = user
        user.press("Ctrl+2")
        self.hall = user.window.spaces.floor.hall
        self.board = self.hall.editor

    @property
    def floor(self):
        return self.user.problem.floor

    def pixel(self, place):
        return self.board.frame.pixel(place).toPoint()

    def place(self, name):
        return self.floor.points[self.floor.stations[name]]

    def take(self, tool):
        self.user.click(self.hall.tool_buttons[tool])

    def click(self, *places, modifier=PLAIN):
        for place in places:
            QTest.mouseClick(self.board, LEFT, modifier, self.pixel(place))
        self.user.wait()

    def drag(self, start, end, button=LEFT):
        start, end = self.pixel(start), self.pixel(end)
        QTest.mousePress(self.board, button, PLAIN, start)
        QTest.mouseMove(self.board, (start + end) / 2)
        QTest.mouseMove(self.board, end)
        QTest.mouseRelease(self.board, button, PLAIN, end)
        self.user.wait()


@pytest.fixture
def hand(user):
    return Draughtsman(user)


@pytest.fixture
def example(user, hand):
    user.load(load_example("trim-line"))
    return hand


def test_a_hall_is_drawn_on_a_picture_and_gets_a_proven_plan(user, hand, tmp_path):
    picture = QImage(400, 200, QImage.Format.Format_RGB32)
    picture.fill(QColor("silver"))
    picture.save(str(tmp_path / "hall.jpg"))
    with user.answering(typing(tmp_path / "hall.jpg")):
        user.click(hand.hall.from_picture)

    def forty_metres(dialog):
        QTest.keyClicks(dialog.metres, "40")
        QTest.keyClick(dialog.metres, Qt.Key.Key_Return)

    with user.answering(forty_metres):
        hand.click((0, 0), (50, 0))
    assert user.bench.project.hall_picture.width == pytest.approx(80, abs=0.3)
    assert "3 stations are cut off" in hand.hall.walks.total.text()
    hand.take("aisle")
    hand.click((10, 10), (70, 10.3))  # Pulled level.
    user.press("Esc")
    hand.drag((40, 5), (40.2, 30))
    user.press("Return")
    hand.take("market")
    hand.click((40, 30))
    hand.take("stations")
    hand.click((10, 10), (70, 10))
    assert [hand.place(x.name) for x in user.problem.stations] == [(10, 10), (40, 10), (70, 10)]
    assert sorted(hand.floor.lengths_mm) == [5000, 20000, 30000, 30000]
    assert "Proven best" in user.headline and user.plan.cost == solve(user.problem).cost
    # Each trip goes 20 m to the crossing and back, and twice to each end that it serves.
    walked = sum(x.trips * (40 + 60 * len({0, 2} & set(x.zone.stations))) for x in user.plan.figures)
    assert hand.hall.walks.total.text() == f"{walked:,.0f} m walked a day"
    save_project(user.bench.project, tmp_path / "hall.linefeed")
    assert load_project(tmp_path / "hall.linefeed") == user.bench.project


@pytest.mark.parametrize("shape", Shape)
def test_one_click_gives_a_floor_and_says_what_it_costs(user, hand, shape):
    user.click(hand.hall.shapes[shape])
    user.wait()
    assert user.plan.cost != 1390 and hand.board.isVisible()
    assert f"{user.plan.cost:,.2f}, from 1,390.00" in hand.hall.walks.change.text()
    user.press("Ctrl+Z")
    user.wait()
    assert hand.floor is None and user.plan.cost == 1390 and hand.hall.shapes[shape].isVisible()


def test_a_station_dropped_beside_the_aisles_is_marked_where_it_stands(user, example):
    name, before = user.problem.stations[2].name, user.bench.project
    x, y = example.place(name)
    example.drag((x, y), (x, y + 9))
    assert user.plan is None and list(example.board.map.cut_off) == [2]
    assert example.hall.walks.cut_off.rows == [[name]]
    assert f"{name}: no aisle leads to it from a supermarket." in example.hall.walks.change.text()
    shot, alarm = example.board.grab().toImage(), example.board.colours.alarm
    near = [example.pixel(example.place(name)) + QPoint(dx, 0) for dx in range(-12, 12)]
    assert any(shot.pixelColor(each) == alarm for each in near)
    example.drag(example.place(name), (x + 3, y + 0.4))
    assert example.place(name)[1] == y and "Proven best" in user.headline
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.bench.project == before


def test_several_are_selected_moved_nudged_and_removed(user, example):
    names = [station.name for station in user.problem.stations[:3]]
    (left, y), (right, _) = example.place(names[0]), example.place(names[1])
    example.drag((left - 2, y - 3), (right + 2, y + 3))
    example.click(example.place(names[2]), modifier=Qt.KeyboardModifier.ShiftModifier)
    assert example.hall.select.stations == [0, 1, 2]
    example.drag((left, y), (left, y + 5))
    user.press("Down")
    user.wait()
    assert [example.place(name)[1] for name in names] == [y + 5.5] * 3 and user.plan.feasible
    user.press("Del")
    user.wait()
    assert list(example.board.map.cut_off) == [0, 1, 2]
    user.click(example.hall.walks.place)
    assert [example.hall.first.currentText(), example.hall.last.currentText()] == [names[0], names[2]]


def test_a_double_click_takes_a_whole_aisle_and_d_makes_it_one_way(user, example):
    (one, y), (other, _) = (example.place(station.name) for station in user.problem.stations[:2])
    before = sum(aisle.one_way for aisle in example.floor.aisles)
    example.click(((one + other) / 2, y))
    QTest.mouseDClick(example.board, LEFT, PLAIN, example.pixel(((one + other) / 2, y)))
    user.press("D")
    assert sum(aisle.one_way for aisle in example.floor.aisles) > before + 20


def test_the_wheel_zooms_about_the_pointer_and_the_right_button_pans(user, example):
    spot, scale = QPointF(300, 200), example.board.frame.scale
    place = example.board.frame.metres(spot)
    turn = QPoint(), QPoint(0, 360), Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(example.board, QWheelEvent(spot, spot, *turn))
    assert example.board.frame.scale > 1.5 * scale and example.board.frame.metres(spot) == pytest.approx(place)
    example.drag(place, example.board.frame.metres(spot + QPointF(50, 20)), Qt.MouseButton.RightButton)
    assert example.pixel(place) == QPoint(350, 220) and not user.bench.document.is_modified


def test_a_file_that_is_no_picture_is_refused_by_name_and_nothing_changes(user, hand, tmp_path):
    (tmp_path / "hall.png").write_text("not a picture")
    with user.answering(typing(tmp_path / "hall.png"), clicking("OK", "hall.png: this is not a PNG, JPEG or SVG")):
        user.click(hand.hall.from_picture)
    assert hand.floor is None


def test_the_floor_is_exported_from_the_menu(user, example, tmp_path):
    with user.answering(typing(tmp_path / "hall.svg")):
        user.menu("File", "Export", "Floor plan")
    user.wait()
    assert "West market" in (tmp_path / "hall.svg").read_text(encoding="utf-8")


def test_a_supermarket_off_the_aisles_takes_the_blame_and_the_mend_is_priced(user, hand):
    user.click(hand.hall.shapes[Shape.U])
    user.wait()
    before, (x, y) = user.plan.cost, hand.floor.points[hand.floor.supermarkets[0].point]
    hand.drag((x, y), (x - 4, y))
    assert hand.hall.walks.total.text() == "✕ No supermarket stands on an aisle"
    hand.take("aisle")
    hand.click(hand.floor.points[hand.floor.supermarkets[0].point], (x, y))
    assert f"{user.plan.cost:,.2f}, from {before:,.2f}" in hand.hall.walks.change.text()
