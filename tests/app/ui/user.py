"""Drives the window as a person does: with mouse and key events."""

from contextlib import contextmanager

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMessageBox, QTabWidget

from app.project import Project
from app.ui.shell.rail import Space
from app.ui.state.errands import Errand
from app.ui.state.jobs import Runner

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier


class User:
    def __init__(self, window, qtbot):
        self.window, self.qtbot, self.bench = window, qtbot, window.bench

    @property
    def problem(self):
        return self.bench.project.problem

    @property
    def plan(self):
        return self.bench.planner.shown.plan

    @property
    def headline(self):
        return " | ".join(card.accessibleName() for card in self.window.spaces.headline.cards)

    def go_to(self, space):
        QTest.mouseClick(self.window.spaces.rail.buttons[space], LEFT)
        QApplication.processEvents()
        return self.window.spaces.page(space)

    def _go_where_it_is(self, widget):
        spaces = self.window.spaces
        if not widget.isVisible():
            built = [x for x in Space if x in (Space.DATA, Space.PLAN) or x.name.lower() in vars(spaces)]
            for space in built:
                if spaces.page(space).isAncestorOf(widget):
                    self.go_to(space)

    def stop_solving(self):
        self.qtbot.waitUntil(self.window.spaces.solve_bar.stop_button.isVisible)
        self.click(self.window.spaces.solve_bar.stop_button)

    def wait(self):
        QApplication.processEvents()

        def is_idle():
            return not any(x.busy for kind in (Runner, Errand) for x in self.window.findChildren(kind))

        self.qtbot.waitUntil(is_idle, timeout=120_000)
        QApplication.processEvents()

    def load_unsolved(self, problem):
        self.bench.document.open(problem if isinstance(problem, Project) else Project(problem))

    def load(self, problem):
        self.load_unsolved(problem)
        self.wait()

    def click(self, widget):
        self._go_where_it_is(widget)
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, LEFT, PLAIN, QPoint(10, widget.height() // 2))

    def _focused(self):
        QApplication.processEvents()
        active = QApplication.activeWindow()
        if active is None or not active.isVisible():
            with self.qtbot.waitActive(self.window):
                self.window.activateWindow()
        return QApplication.activePopupWidget() or QApplication.focusWidget() or QApplication.activeWindow()

    def press(self, *chords):
        for chord in chords:
            combination = QKeySequence(chord)[0]
            QTest.keyClick(self._focused(), combination.key(), combination.keyboardModifiers())

    def type(self, text):
        for letter in text:
            QTest.keyClicks(self._focused(), letter)

    def open_tab(self, page):
        self._go_where_it_is(page)
        tabs = next(each for each in self.window.findChildren(QTabWidget) if each.isAncestorOf(page))
        index = next(x for x in range(tabs.count()) if tabs.widget(x) is page or tabs.widget(x).isAncestorOf(page))
        QTest.mouseClick(tabs.tabBar(), LEFT, PLAIN, tabs.tabBar().tabRect(index).center())
        assert page.isVisible()
        QApplication.processEvents()
        return page

    def click_cell(self, table, row, column, modifier=PLAIN):
        self._focused()
        self._go_where_it_is(table)
        index = table.model().index(row, column)
        table.scrollTo(index)
        QTest.mouseClick(table.viewport(), LEFT, modifier, table.visualRect(index).center())

    def enter(self, panel, row, column, text):
        self.click_cell(self.open_tab(panel).grid, row, column)
        self.type(text)
        self.press("Return")
        QApplication.processEvents()

    def choose(self, box, text):
        self.click(box)
        view = box.view()
        index = box.model().index(box.findText(text, Qt.MatchFlag.MatchContains), 0)
        assert index.isValid()
        QTest.keyClick(view, Qt.Key.Key_Home)
        for _ in range(index.row()):
            QTest.keyClick(view, Qt.Key.Key_Down)
        QTest.keyClick(view, Qt.Key.Key_Return)
        self.qtbot.waitUntil(lambda: not view.isVisible())
        QApplication.processEvents()
        with self.qtbot.waitActive(box.window()):
            box.window().activateWindow()

    def menu(self, *titles):
        self._focused()
        menu = self.window.menuBar()
        for title in titles:
            action = next(each for each in menu.actions() if each.text().replace("&", "").startswith(title))
            assert action.isEnabled()
            QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
            if title != titles[-1]:
                menu = action.menu()
                self.qtbot.waitUntil(menu.isVisible)

    def diagram_point(self, x, strip):
        diagram = self.window.spaces.diagram
        return QPoint(round(diagram.pixel_of(x)), round(getattr(diagram.rows, strip).center().y()))

    def station_point(self, station, strip="bins"):
        return self.diagram_point(self.window.spaces.diagram.diagram.layout.centres[station], strip)

    def click_station(self, station, strip="bins"):
        self._focused()
        QTest.mouseClick(self.window.spaces.diagram.viewport(), LEFT, PLAIN, self.station_point(station, strip))

    def drag(self, start, end, *, release=True):
        self._focused()
        canvas = self.window.spaces.diagram.viewport()
        QTest.mousePress(canvas, LEFT, PLAIN, start)
        QTest.mouseMove(canvas, (start + end) / 2)
        QTest.mouseMove(canvas, end)
        if release:
            self.let_go(end)

    def let_go(self, point):
        QTest.mouseRelease(self.window.spaces.diagram.viewport(), LEFT, PLAIN, point)

    def cut_point(self, station):
        return self.diagram_point(self.window.spaces.diagram.diagram.layout.cuts[station], "bands")

    def context_menu(self, widget, point, title):
        QTest.mouseClick(widget.viewport(), Qt.MouseButton.RightButton, PLAIN, point)
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, widget.viewport().mapToGlobal(point))
        QApplication.sendEvent(widget.viewport(), event)
        menu = QApplication.activePopupWidget()
        action = next(each for each in menu.actions() if title in each.text().replace("&", ""))
        QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())

    def select_block(self, panel, first, last):
        self.click_cell(self.open_tab(panel).grid, *first)
        self.click_cell(panel.grid, *last, Qt.KeyboardModifier.ShiftModifier)

    def retype(self, box, text):
        self.click(box)
        self.press("Ctrl+A")
        self.type(text)
        self.press("Return")

    @contextmanager
    def answering(self, *answers):
        """Each modal dialog that opens goes to the next of `answers`."""
        waiting, answered, errors = list(answers), [], []

        def look():
            dialog = QApplication.activeModalWidget()
            if waiting and dialog is not None and not any(dialog is each for each in answered):
                answered.append(dialog)
                QTimer.singleShot(0, lambda answer=waiting.pop(0): reply(answer, dialog))  # noqa: B008

        def reply(answer, dialog):
            try:
                answer(dialog)
            except Exception as error:
                errors.append(error)
                dialog.reject()

        timer = QTimer(interval=5)
        timer.timeout.connect(look)
        timer.start()
        try:
            yield
            self.qtbot.waitUntil(lambda: not waiting and QApplication.activeModalWidget() is None, timeout=30_000)
        finally:
            timer.stop()
        if errors:
            raise errors[0]


def typing(text):
    """Answers a file or name dialog."""

    def answer(dialog):
        # A menu that has just closed may hand the keyboard back to the main window.
        dialog.activateWindow()
        QApplication.processEvents()
        field = dialog.findChild(QLineEdit, "fileNameEdit") or dialog.findChild(QLineEdit)
        field.selectAll()
        QTest.keyClicks(field, str(text))
        QTest.keyClick(field, Qt.Key.Key_Return)

    return answer


def clicking(button, expecting=""):
    """Answers a message box."""

    def answer(box):
        assert isinstance(box, QMessageBox) and expecting in box.text(), box.text()
        assert box.textFormat() == Qt.TextFormat.PlainText
        QTest.mouseClick(next(each for each in box.buttons() if button in each.text().replace("&", "")), LEFT)

    return answer
