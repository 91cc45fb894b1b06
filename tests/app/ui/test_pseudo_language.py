"""Speaks a language with no plain Latin letter, on a line with none. Any that shows has bypassed the catalogue."""

import re
from dataclasses import replace
from datetime import datetime, time
from pathlib import Path

import openpyxl
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QPainter, QStaticText
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QFileDialog, QPushButton, QTabWidget

from app.cli import main
from app.cli.commands import COMMANDS
from app.project import load_project, save_project
from app.project.edits import floor_layouts, line_edits
from app.ui.market.memory import View
from app.ui.market.screen import MarketScreen
from app.ui.shell.help import Reader
from app.ui.shell.rail import Space
from app.ui.shell.start import keep_settings_in
from solver import METHODS
from tests.app.ui.visible_text import texts_of
from tests.pseudo_language import CODE, disguised

PARTS = """工位,零件号,Family,Rule,Quantity,Pack,Bin,Size,Weight (kg),Description,Location
Ст1,100,Дверь,ВЭН,1,1,8,2,3,Левая,Р1
Ст1,101,Дверь,СЕД,1,1,8,2,3,Правая,Р2
Ст2,200,Болт,,4,20,3,1,0.1,Болт,Р3
Ст3,300,Люк,ВЭН,1,1,5,3,6,Люк,Р4
Ст4,400,Фара,,2,1,12,1,1,Фара,Р5
"""
MODELS = {"Пн": "ВССВСССВСВССВСССВССС", "Вт": "СВССВССВСССВСВССВССС", "Ср": "ВВВВВВВВВВВСССССВВВВ"}
DEMAND = "Ст1,Ст2,Ст3\n" + "1,2,0\n2,1,3\n0,1,1\n" * 4
# What is the same in every language: names, keys, flags, file endings, and the words that programs read.
NEUTRAL = re.compile(
    r"(?i:linefeed)|KLT|\b(Ctrl|Shift|Alt)\+\S+|\bF\d+\b|(?<![\w-])--?[a-z][a-z-]*|\.[a-z]{2,8}\b|\{[a-z0-9_,]+\}|\b[A-Z]\d*\b|"
    rf"\d[eE][+-]\d|\b({'|'.join(METHODS)}|{'|'.join(METHODS).upper()})\b"
)

LANGUAGE_NAMES = "English|Deutsch"
ENCODING_NAMES = ("UTF-8", "UTF-16", "GBK", "Big5", "Shift JIS", "EUC-KR", "Windows-125")
# Rules can test a sequence's titles, so they are the plant's data.
SEQUENCE_TITLES = "^(VIN|Options)$"
PAPERS_RATIO = "F/u"
# The made-up models, options and rules in the templates.
TEMPLATE_CODES = r"\b(Base|Sport|Family|NAV|ROOF|Colour|red|black|white|NOT|AND|OR)\b"


def assert_no_leak(texts, *, also_neutral=()):
    found = leaks(texts, also_neutral=also_neutral)
    assert not found, "\n".join(found)


def leaks(texts, *, also_neutral=()):
    found = set()
    for text in texts:
        rest = text
        for neutral in also_neutral:
            rest = re.sub(neutral, " ", rest)
        if re.search("[A-Za-z]", NEUTRAL.sub(" ", rest)):
            found.add(text)
    return sorted(found)


@pytest.fixture
def painted(monkeypatch):
    texts = set()

    def listening(draw):
        def drawn(painter, *arguments):
            texts.update(
                x.text() if isinstance(x, QStaticText) else x for x in arguments if isinstance(x, str | QStaticText)
            )
            return draw(painter, *arguments)

        return drawn

    for name in ("drawText", "drawStaticText"):
        monkeypatch.setattr(QPainter, name, listening(getattr(QPainter, name)))
    return texts


@pytest.fixture
def run(pseudo, tmp_path, monkeypatch):
    """Runs a command in a folder that has the tables, a line with parts and a floor, and a line with bare demand."""
    monkeypatch.chdir(tmp_path)
    Path("детали.csv").write_text(PARTS, encoding="utf-8")
    Path("расход.csv").write_text("工位,零件号,日用量,装箱数\nСт1,100,30,1\nСт3,200,160,40\n", encoding="utf-8")
    Path("спрос.csv").write_text(DEMAND, encoding="utf-8")
    for day, models in MODELS.items():
        rows = [f"{9000 + place},{'ВЭН' if model == 'В' else 'СЕД'}" for place, model in enumerate(models)]
        Path(f"{day}.csv").write_text("\n".join(["VIN,车型", *rows]), encoding="utf-8")

    def run(command):
        try:
            return main([*command.split(), "--language", CODE])
        except SystemExit as stop:
            return stop.code

    assert run("import --sequence Пн.csv Вт.csv --parts детали.csv -o линия.linefeed") == 0
    assert run("import --demand спрос.csv -o спрос.linefeed") == 0
    save_project(floor_layouts.with_floor(load_project("линия.linefeed"), floor_layouts.Shape.U), "линия.linefeed")
    for name in ("линия", "спрос"):
        assert run(f"solve {name}.linefeed --keep План") == 0
    assert run("schedule линия.linefeed --sequence Ср.csv --save") == 0
    return run


def test_a_text_that_bypassed_the_catalogue_is_noticed():
    assert leaks(["3 ŵóŕķéŕš (Ctrl+K)", "3 workers", "12 s"]) == ["12 s", "3 workers"]


COMMAND_LINES = [
    "solve линия.linefeed --any-start --risk 20%",
    "solve линия.linefeed --box-supply kanban --any-sequence rhythm",
    "solve линия.linefeed --algorithm mhsa --evaluations 200",
    "solve спрос.linefeed",
    "solve тесная.linefeed",
    "solve нет.linefeed",
    "generate --stations 4 --cycles 9 -o новая.linefeed",
    "generate --stations 9000 --cycles x -o новая.linefeed",
    "import --demand детали.csv -o новая.linefeed",
    "import --sequence Ср.csv --base линия.linefeed --add-days -o новая.linefeed",
    "import --parts расход.csv --vehicles 40 --base линия.linefeed --dry-run",
    "mix линия.linefeed --vehicles 60 --share 90%ВЭН --batches 20 --same-hours",
    "design стеллажи.linefeed -o новая.linefeed",
    "design спрос.linefeed -o новая.linefeed",
    "solve",
    "schedule линия.linefeed",
    "schedule линия.linefeed --running",
    "export линия.linefeed -o лист.csv",
    "template parts -o лист.xlsx",
    "study fig6 --quick --runs 1 --evaluations 20",
    "screen нет.linefeed",
    "open нет.linefeed",
]


def test_every_command(run, capsys, app):
    project = load_project("спрос.linefeed")
    save_project(line_edits.with_station(project, 2, bin=1), "тесная.linefeed")
    with_racks = line_edits.with_station(load_project("линия.linefeed"), 0, rack=40)
    save_project(with_racks, "стеллажи.linefeed")
    assert {line.split()[0] for line in COMMAND_LINES} | {"self-test"} == set(COMMANDS)
    for line in COMMAND_LINES:
        assert run(line) in (0, 2, 3)
    printed = capsys.readouterr()
    assert_no_leak(
        (printed.out + printed.err).splitlines(),
        also_neutral=[r"'[^']*'", r"\(\w[\w ()]*\)", PAPERS_RATIO, r"linefeed [a-z]+: ", "PROJECT"],
    )


def test_every_commands_help(run, capsys):
    capsys.readouterr()
    for command in ("", *COMMANDS):
        assert run(f"{command} --help") == 0
    placeholders = r"\b[A-Z][A-Z/-]+\b"
    assert_no_leak(
        capsys.readouterr().out.splitlines(), also_neutral=[rf"(?<![\w-])({'|'.join(COMMANDS)})\b", placeholders]
    )


@pytest.mark.parametrize("line", ["линия", "спрос"])
def test_every_page_and_sheet(run, painted, app, line):
    outputs = ["л.pdf --pick-lists", "л.pdf --picks-by-part", "л.png", "л.svg", "1.xlsx"]
    commands = [f"export {line}.linefeed -o {output}" for output in outputs]
    if line == "линия":
        commands += [f"export {line}.linefeed -o л.png --floor"]
        commands += [f"schedule {line}.linefeed --running -o {x}" for x in ("л.pdf --pick-lists", "2.xlsx")]
        commands += [f"template {kind} -o 3{place}.xlsx" for place, kind in enumerate(("demand", "sequence", "parts"))]
    assert [run(command) for command in commands] == [0] * len(commands)
    cells = set()
    for path in Path().glob("*.xlsx"):
        for sheet in openpyxl.load_workbook(path):
            if sheet.title == disguised("Settings"):
                sheet.delete_cols(3)  # The keys, by which a workbook of any language is read back.
            cells |= {sheet.title, *(x for row in sheet.values for x in row if isinstance(x, str))}
    assert len(painted) > 40 and len(cells) > 40
    assert_no_leak(painted | cells, also_neutral=[TEMPLATE_CODES, SEQUENCE_TITLES])


def tour(user, widget, *, presses):
    """The texts of every tab within a widget, tabs within tabs included."""
    user.wait()
    found = texts_of(widget)
    outer = [x for x in (widget, *widget.findChildren(QTabWidget)) if isinstance(x, QTabWidget) and x.isVisible()]
    for tabs in outer[:1]:
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            QApplication.processEvents()
            if tabs.isTabVisible(index):
                found |= tour(user, tabs.widget(index), presses=presses)
                found |= pressing_buttons(user, tabs.widget(index)) if presses else set()
    return found


def dismissing_dialogs(found):
    def dismiss():
        for dialog in QApplication.topLevelWidgets():
            if isinstance(dialog, QDialog) and dialog.isVisible():
                if not isinstance(dialog, QFileDialog | Reader):
                    found.update(texts_of(dialog))
                dialog.reject()

    timer = QTimer(interval=20)
    timer.timeout.connect(dismiss)
    timer.start()
    return timer, dismiss


def pressing_buttons(user, page):
    """The dialogs that a page's buttons open, and the answers that its first step gives."""
    found = set()
    timer, dismiss = dismissing_dialogs(found)
    for button in page.findChildren(QPushButton):
        if button.isVisible() and button.isEnabled() and (button.text().endswith("…") or button.property("primary")):
            button.click()
            dismiss()
            user.wait()
    timer.stop()
    return found | texts_of(page)


@pytest.mark.parametrize("line", ["линия", "спрос"])
def test_every_workspace_and_dialog(run, user, painted, line):
    window = user.window
    project = load_project(f"{line}.linefeed")
    user.load(replace(project, title="Линия"))
    painted.clear()
    found = set()
    for space in Space:
        found |= tour(user, user.go_to(space), presses=space is not Space.METHODS)  # Its studies take minutes.
    exchange = window.exchange
    user.go_to(Space.PLAN)
    exchange.print()
    exchange.take_files([Path("детали.csv"), Path("Пн.csv")] if line == "линия" else [Path("спрос.csv")])
    user.wait()
    timer, dismiss = dismissing_dialogs(found)
    dismiss()
    window.files.new(print)
    timer.stop()
    found |= texts_of(window)
    assert len(found) > 400
    file_titles = re.escape(PARTS.partition("\n")[0]).replace(",", "|") + "|VIN"
    assert_no_leak(found | painted, also_neutral=[file_titles, LANGUAGE_NAMES, *(re.escape(x) for x in ENCODING_NAMES)])


def test_the_supermarket_screen(run, painted, qtbot, app, tmp_path):
    keep_settings_in(str(tmp_path / "settings"))
    date = load_project("линия.linefeed").running_day.date
    found = set()
    for worker in ("", "1"):
        view = View(str(tmp_path / "линия.linefeed"), worker=worker, windowed=True)
        screen = MarketScreen(view, lambda: datetime.combine(date, time(6, 5)))
        qtbot.addWidget(screen)
        screen.start()
        qtbot.waitUntil(lambda screen=screen: screen.watch.pace is not None, timeout=60_000)
        screen.refresh()
        found |= texts_of(screen)
        for key in screen.keys.findChildren(QAbstractButton):
            if key.isVisible():
                key.click()
            found |= texts_of(screen)
        screen.close()
    assert len(found | painted) > 20
    assert_no_leak(found | painted, also_neutral=[LANGUAGE_NAMES])
