"""The supermarket screen's window."""

from dataclasses import replace
from datetime import datetime
from functools import partial
from math import ceil
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QGuiApplication, QKeyEvent, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QStackedWidget, QVBoxLayout, QWidget

from app.ui.market import memory
from app.ui.market.board import Worker
from app.ui.market.frame import Band, Choice, Keys, in_shares
from app.ui.market.keypad import Keypad
from app.ui.market.menu import language_choices, line_choices, login_choices
from app.ui.market.pace import Pace
from app.ui.market.painting import CENTRE, RIGHT, Brush, Caption, Tone
from app.ui.market.pick_board import PickBoard, pick_pages
from app.ui.market.sharing import SharedPositions
from app.ui.market.source import Reading, Source
from app.ui.market.tiles import TILES_A_PAGE, Tile, TileWall, face_of
from app.ui.market.watch import Clock, Notice, Watch
from app.ui.market.wording import day_text, following_text
from app.ui.widgets.controls import sentence
from app.words import Language, speaking, tr

_PATIENCE_S = 60
_PAGE_TURN_S = 10
_LONGEST_ID = 200


class MarketScreen(QWidget):
    """The full-screen window that shows the pickers their next trips."""

    closed = Signal()

    def __init__(self, view: memory.View, clock: Clock = datetime.now) -> None:
        super().__init__()
        project = Path(view.project)
        self.view, self._clock, self._language = view, clock, memory.language_of(view)
        self.shared = SharedPositions(project, self)
        self.shared.changed.connect(self._follow_the_others)
        self.watch = Watch(clock, project.name, self.shared)
        self._touched_s = self._keyed_s = clock().timestamp() - _PATIENCE_S
        self._typed = self._complaint = ""
        self._page, self._paged = 0, ("", -1)  # The worker and the trip to which the page belongs.
        self._looked_at: int | None = None
        self._detour: QWidget | None = None
        self.day, self.following, self.time = Caption(25), Caption(25, bold=True), Caption(54, RIGHT, bold=True)
        self.band, self.stand_in, self.keys, self.menu = Band(), Caption(44, CENTRE), Keys(7), Keys(3, 40, down=True)
        self.wall, self.keypad = TileWall(self._choose_worker), Keypad(self._type, self._choose_vehicle)
        self.tile, self.picks = Tile(lambda _: None, explaining=True), PickBoard(partial(self._turn_page, 1))
        self._one, self._pages = in_shares((self.tile, 25), (self.picks, 75)), QStackedWidget()
        for page in (self.stand_in, self.wall, self._one, self.keypad, self.menu):
            self._pages.addWidget(page)
        head = in_shares((self.day, 42), (self.following, 44), (self.time, 14))
        QVBoxLayout(self).addWidget(in_shares((head, 9), (self.band, 9), (self._pages, 74), (self.keys, 10), down=True))
        for key in self.findChildren(QAbstractButton):
            key.pressed.connect(self._touch)
            key.clicked.connect(self.refresh)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(640, 360)
        self.source = Source(project, view.day or None, self._language, self)
        self.source.read.connect(self._take)
        self._ticker = QTimer(self, interval=500)
        self._ticker.timeout.connect(self.refresh)

    def start(self) -> None:
        """Shows the screen, and begins to read the project."""
        memory.keep_view(self.view)
        memory.keep_open(is_open=True)
        self.source.look()
        self._ticker.start()
        self.refresh()
        self.resize(self.screen().availableSize() * 0.85 if self.view.windowed else self.screen().size())
        self.setWindowState(Qt.WindowState.WindowNoState if self.view.windowed else Qt.WindowState.WindowFullScreen)
        self.show()
        self.activateWindow()

    def leave(self) -> None:
        """Closes the screen on purpose, so that the next start does not return to it."""
        memory.keep_open(is_open=False)
        self.close()

    def refresh(self) -> None:
        """Brings all that is shown up to the present moment, in the screen's own language."""
        with speaking(self._language):
            self._present(self._clock())

    def _present(self, now: datetime) -> None:
        is_attended = 0 <= now.timestamp() - self._touched_s < _PATIENCE_S
        if not is_attended:
            self._looked_at = self._detour = None
            if now.timestamp() - self._keyed_s >= _PATIENCE_S:
                self._typed = self._complaint = ""
        pace, on_line, hangs = self.watch.pace, self.watch.on_line, self.source.hangs
        stand_in, notices = self.watch.stand_in(read_hangs=hangs), self.watch.notices(read_hangs=hangs)
        self.setWindowTitle(tr("Supermarket screen – Linefeed"))
        self.time.present_text(f"{now:%H:%M}")
        self.day.present_text(day_text(pace, self.watch.coming[1:], now) if pace else tr("Supermarket screen"))
        self.following.present_text(following_text(pace, now) if pace and not stand_in else "")
        keys: list[Choice] = []
        if self._detour is self.menu:
            # Leaving comes first, far from the key that opens the menu, so that a double tap cannot reach it.
            leaving = tr("Leave the supermarket screen"), self.leave
            self.menu.offer([leaving, *login_choices(self._complain), *language_choices(self._speak, self._complain)])
            if self.shared.trouble:
                words = tr("The file that screens share, beside the project: {cause}", cause=self.shared.trouble)
                notices = [Notice(words, Tone.WARNING)]
        elif self._detour and pace and on_line:
            self.keypad.present(on_line.board, self._typed, on_line.line_s(now))
            keys = line_choices(pace, now, self._set_pace)
        elif stand_in or not pace:
            self.stand_in.present_text(stand_in, Tone.PLAIN)
            self._pages.setCurrentWidget(self.stand_in)
        elif worker := next((x for x in pace.board.workers_at(pace.line_s(now)) if x.label == self.view.worker), None):
            keys = self._present_one(pace, worker, now, notices)
        else:
            keys = self._present_all(pace, now, notices, is_attended=is_attended)
        if self._detour:
            self._pages.setCurrentWidget(self._detour)
            keys.append((tr("Back to the trips"), partial(self._go, None)))
        else:
            keys += [
                (tr("Vehicle"), partial(self._go, self.keypad) if pace else None),
                (tr("Menu"), partial(self._go, self.menu)),
            ]
        self.keys.offer(keys)
        if self._typed and self._detour is not self.keypad:
            notices.insert(0, Notice(tr("Vehicle {vehicle}, then Enter", vehicle=self._typed), Tone.ACTIVE))
        if self._complaint:
            notices.insert(0, Notice(sentence(self._complaint), Tone.ALARM))
        self.band.present(notices)

    def _present_all(self, pace: Pace, now: datetime, notices: list[Notice], *, is_attended: bool) -> list[Choice]:
        board, view = pace.board, self.view
        if view.worker:
            words = tr("The plan has no worker {worker}. Tap yours.", worker=view.worker)
            notices.append(Notice(words, Tone.WARNING))
        market = view.supermarket if view.supermarket in board.supermarkets else ""
        workers = [x for x in board.workers_at(pace.line_s(now)) if not market or x.supermarket in ("", market)]
        count = max(1, ceil(len(workers) / TILES_A_PAGE))
        self._page = (self._page if is_attended else int(now.timestamp() // _PAGE_TURN_S)) % count
        shown, line_s = workers[self._page * TILES_A_PAGE :][:TILES_A_PAGE], pace.line_s(now)
        self.wall.present([face_of(pace, x, x.next_place(line_s), now) for x in shown], len(workers))
        self._pages.setCurrentWidget(self.wall)
        self._paged = "", -1
        markets = ["", *board.supermarkets]
        other = replace(view, supermarket=markets[(markets.index(market) + 1) % len(markets)])
        keys: list[Choice] = []
        if len(board.supermarkets) > 1:
            keys.append((market or tr("All supermarkets"), partial(self._look_at, other)))
        if count > 1:
            keys += self._page_keys(count)
        return keys

    def _present_one(self, pace: Pace, worker: Worker, now: datetime, notices: list[Notice]) -> list[Choice]:
        turns, due = worker.turns or [], worker.next_place(pace.line_s(now))
        place = due if self._looked_at is None else min(self._looked_at, len(turns))
        if place != due:
            back = ((tr("Back to the next trip"), partial(self._look_at_trip, None)),)
            words = tr("An earlier trip, not the next one") if place < due else tr("A later trip, not the next one")
            notices.insert(0, Notice(words, Tone.WARNING, back))
        pages = pick_pages(pace.board, worker, turns[place].trip) if place < len(turns) else [[]]
        self._page = self._page % len(pages) if self._paged == (worker.label, place) else 0
        self._paged = worker.label, place
        self.tile.present(face_of(pace, worker, place, now))
        self.picks.present(pages[self._page], has_schedule=worker.turns is not None)
        self._pages.setCurrentWidget(self._one)
        return [
            (tr("All workers"), partial(self._choose_worker, "")),
            (tr("Trip before"), partial(self._look_at_trip, place - 1) if place else None),
            (tr("Trip after"), partial(self._look_at_trip, place + 1) if place + 1 < len(turns) else None),
            *self._page_keys(len(pages)),
        ]

    def _page_keys(self, count: int) -> list[Choice]:
        words = tr("Next page\n{page} of {pages}", page=self._page + 1, pages=count)
        return [
            (tr("Page back"), partial(self._turn_page, -1) if self._page else None),
            (words, partial(self._turn_page, 1) if count > 1 else None),
        ]

    def _take(self, reading: Reading) -> None:
        self.watch.take(reading)
        if reading.boards:
            self.shared.start()
        self.refresh()

    def _follow_the_others(self) -> None:
        self.watch.place_days()
        self.refresh()

    def _speak(self, language: Language) -> None:
        self._language = language
        self._look_at(replace(self.view, language=language.code))
        self.source.speak(language)

    def _touch(self) -> None:
        self._touched_s, self._complaint = self._clock().timestamp(), ""

    def _complain(self, words: str) -> None:
        self._complaint = words

    def _go(self, detour: QWidget | None) -> None:
        self._detour, self._typed = detour, ""

    def _turn_page(self, step: int) -> None:
        self._page += step

    def _look_at_trip(self, place: int | None) -> None:
        self._looked_at = place

    def _look_at(self, view: memory.View) -> None:
        self.view, self._looked_at, self._page = view, None, 0
        memory.keep_view(view)

    def _choose_worker(self, label: str) -> None:
        self._look_at(replace(self.view, worker=label))

    def _set_pace(self, pace: Pace) -> None:
        self.watch.set(pace)
        self._go(None)

    def _choose_vehicle(self, place: int) -> None:
        self._complaint = self.watch.follow(place)
        self._go(None)

    def _type(self, letter: str) -> None:
        self._typed = self._typed[:-1] if letter == "\b" else (self._typed + letter)[:_LONGEST_ID]

    def _step_back(self) -> None:
        if self._typed or self._detour:
            self._go(None)
        elif self.watch.decline():
            return
        elif self._pages.currentWidget() is not self._one:
            self.leave()
        elif self._looked_at is not None:
            self._look_at_trip(None)
        else:
            self._choose_worker("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Only a touch holds a page or another trip on show: a scanner may send an id every takt."""
        key, self._keyed_s, self._complaint = event.key(), self._clock().timestamp(), ""
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._typed.strip():
            self._complaint = self.watch.scan(self._typed.strip())
            self._typed, self._detour = "", self._detour if self._complaint else None
        elif key == Qt.Key.Key_Escape:
            self._step_back()
        elif key in (Qt.Key.Key_PageDown, Qt.Key.Key_PageUp):
            self._touch()
            self._turn_page(1 if key == Qt.Key.Key_PageDown else -1)
        elif key == Qt.Key.Key_Backspace or event.text().isprintable():
            self._type("\b" if key == Qt.Key.Key_Backspace else event.text())
        self.refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        with Brush(self) as brush:
            brush.fill(brush.area, Tone.PAGE, 0)

    def closeEvent(self, event: QCloseEvent) -> None:
        app = QGuiApplication.instance()
        if event.spontaneous() and isinstance(app, QGuiApplication) and not app.isSavingSession():
            memory.keep_open(is_open=False)  # By the user, not by a computer that is shutting down.
        self._ticker.stop()
        self.source.close()
        self.shared.close()
        self.closed.emit()
