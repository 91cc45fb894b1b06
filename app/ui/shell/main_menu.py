"""What the menu bar offers."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMainWindow

from app.project.file.examples import EXAMPLES
from app.ui.shell.files import Files, recent_files
from app.ui.shell.find_box import FindBox
from app.ui.shell.help import Reader, licence_pages, manual_pages, show_about
from app.ui.shell.import_export import ImportExport
from app.ui.shell.rail import Space
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import literal
from app.ui.widgets.focus import focus_next_stop
from app.ui.widgets.languages import NO_CHOICE, SHEETS, WINDOW, chosen_code
from app.ui.widgets.menus import Entry, Item, Submenu, as_reminders
from app.ui.widgets.sheet_commands import GridCommand, grid_entries
from app.ui.widgets.theme import DARK, LIGHT, SYSTEM, choose_theme, chosen_theme
from app.words import say, tr
from app.words.catalogues import language_codes, language_named

if TYPE_CHECKING:
    from app.ui.shell.workspaces import Workspaces

Keys = QKeySequence.StandardKey


class MenuTarget(QMainWindow):
    """The parts of the main window that its menus act on."""

    bench: Workbench
    files: Files
    exchange: ImportExport
    find_box: FindBox

    @property
    @abstractmethod
    def spaces(self) -> "Workspaces":
        """The workspaces, which are built on first use."""

    @abstractmethod
    def choose_language(self, code: str) -> None:
        """Goes on in that language, or with NO_CHOICE in the system's."""


def main_menu(window: MenuTarget, *, has_project: bool) -> dict[str, list[Entry]]:
    """The menus by title. With no project, only those that can get one."""
    on_the_project = {tr("&Edit"): _edit_menu(window), tr("&Plan"): _plan_menu(window)} if has_project else {}
    return {
        tr("&File"): _file_menu(window, has_project),
        **on_the_project,
        tr("&View"): [
            *(_view_menu(window) if has_project else ()),
            Submenu(tr("&Theme"), _themes),
            Submenu(tr("&Language"), partial(_languages, window)),
        ],
        tr("&Help"): [
            Item(tr("&Manual"), lambda: Reader(tr("Linefeed manual"), manual_pages(), window).show(), "F1"),
            Item(tr("&Licences"), lambda: Reader(tr("Licences"), licence_pages(), window).show()),
            Item(tr("&About Linefeed"), partial(show_about, window)),
        ],
    }


def _file_menu(window: MenuTarget, has_project: bool) -> list[Entry]:
    files, exchange = window.files, window.exchange

    def recent() -> list[Entry]:
        items: list[Entry] = [Item(literal(str(path)), partial(files.open, path)) for path in recent_files()]
        return items or [Item(tr("None yet"), lambda: None, enabled=False)]

    def examples() -> list[Entry]:
        return [Item(say(title), partial(files.open_example, name)) for name, title in EXAMPLES.items()]

    exports = [Submenu(tr("&Export"), partial(export_entries, window))] if has_project else []
    templates = [
        Item(tr("For a &demand table…"), partial(exchange.save_template, "demand")),
        Item(tr("For a &build sequence…"), partial(exchange.save_template, "sequence")),
        Item(tr("For a &part list…"), partial(exchange.save_template, "parts")),
    ]
    return [
        Item(tr("&New line…"), partial(files.new, partial(exchange.choose_and_import, as_new_line=True)), Keys.New),
        Item(tr("&Open…"), files.choose_and_open, Keys.Open),
        Submenu(tr("Open &recent"), recent),
        Submenu(tr("E&xamples"), examples),
        None,
        Item(tr("&Save"), files.save, Keys.Save, has_project),
        Item(tr("Save &as…"), files.save_as, "Ctrl+Shift+S", has_project),
        None,
        Item(tr("&Import…"), exchange.choose_and_import, "Ctrl+I"),
        Submenu(tr("&Template to fill in"), lambda: templates),
        *exports,
        Item(tr("&Print…"), exchange.print, "Ctrl+P", has_project),
        None,
        Item(tr("&Quit"), window.close, "Ctrl+Q"),
    ]


def export_entries(window: MenuTarget) -> list[Entry]:
    """The entries of the Export menu."""
    exchange = window.exchange
    return [
        Item(tr("E&xcel workbook…"), partial(exchange.export, ".xlsx")),
        Item(tr("&PDF: manager's page, cards and pick lists…"), partial(exchange.export, ".pdf")),
        Item(tr("&Timetable as CSV…"), partial(exchange.export, ".csv")),
        Item(tr("&Diagram as PNG or SVG…"), partial(exchange.export, ".png", ".svg")),
        Item(tr("&Floor plan as PNG or SVG…"), exchange.export_floor),
    ]


def _edit_menu(window: MenuTarget) -> list[Entry]:
    stack = window.bench.document.undo_stack
    undo, redo = stack.createUndoAction(window, tr("&Undo")), stack.createRedoAction(window, tr("&Redo"))
    undo.setShortcut(Keys.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])

    def on_the_table(command: GridCommand) -> None:
        if grid := window.spaces.grid:
            command(grid.commands)
        else:
            window.bench.announced.emit(tr("That works on a table. The tables are under Data."))

    block = as_reminders(grid_entries(on_the_table))
    return [undo, redo, None, *block, None, Item(tr("Fi&nd"), window.find_box.begin, "Ctrl+F")]


def _plan_menu(window: MenuTarget) -> list[Entry]:
    spaces, commands = window.spaces, ZoneCommands(window.bench)

    def keep_plan() -> None:
        spaces.reveal(spaces.panels.plans)
        spaces.panels.plans.keep_plan()

    def in_view(item: Item) -> None:
        if spaces.current in (Space.DAY, Space.METHODS):
            spaces.enter(Space.PLAN)
        item.run()

    on_zones = [*commands.entries(), Item(tr("&Unlock all zones"), commands.unlock_all)]
    return [
        spaces.solve_bar.solve_action,
        spaces.solve_bar.stop_action,
        spaces.solve_bar.automatic,
        None,
        *(replace(x, run=partial(in_view, x)) if isinstance(x, Item) else x for x in on_zones),
        None,
        Item(tr("&Keep this plan…"), keep_plan, "Ctrl+K"),
        spaces.solve_bar.adopt_action,
    ]


def _view_menu(window: MenuTarget) -> list[Entry]:
    spaces = window.spaces

    def zoom(factor: float | None) -> None:
        from app.ui.floor.canvas import FloorCanvas

        picture = next((x for x in spaces.findChildren(FloorCanvas) if x.isVisible()), spaces.diagram)
        if factor:
            picture.zoom(factor)
        else:
            picture.fit()

    return [
        *(Item(space.words[0], partial(spaces.enter, space), space.keys) for space in Space),
        None,
        Item(tr("&Next part of the window"), partial(focus_next_stop, window, 1), "F6"),
        Item(tr("&Previous part"), partial(focus_next_stop, window, -1), "Shift+F6"),
        None,
        spaces.diagram_in_data,
        Item(tr("Zoom &in"), partial(zoom, 1.5), "Ctrl++ Ctrl+="),
        Item(tr("Zoom &out"), partial(zoom, 1 / 1.5), "Ctrl+-"),
        Item(tr("&Whole line"), partial(zoom, None), "Ctrl+0"),
        None,
    ]


def _languages(window: MenuTarget) -> list[Entry]:
    names = {code: literal(language_named(code).own_name) for code in language_codes()}

    def choices(purpose: str, usual: str, choose: Callable[[str], None]) -> list[Entry]:
        titles, chosen = {NO_CHOICE: usual, **names}, chosen_code(purpose)
        return [Item(title, partial(choose, code), is_ticked=code == chosen) for code, title in titles.items()]

    for_sheets = partial(choices, SHEETS, tr("As the &window"), partial(QSettings().setValue, SHEETS))
    return [
        *choices(WINDOW, tr("As the &system"), window.choose_language),
        None,
        Submenu(tr("Of &printed and exported sheets"), for_sheets),
    ]


def _themes() -> list[Entry]:
    titles = {SYSTEM: tr("As the &system"), LIGHT: tr("&Light"), DARK: tr("&Dark")}
    return [Item(title, partial(choose_theme, x), is_ticked=x == chosen_theme()) for x, title in titles.items()]
