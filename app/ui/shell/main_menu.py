"""What the menu bar offers."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMainWindow, QTabBar, QWidget

from app.project.examples import EXAMPLES
from app.reports.translation import tr
from app.ui.data.tabs import InputTabs
from app.ui.plan.diagram.editor import DiagramEditor
from app.ui.plan.tabs import PlanTabs
from app.ui.shell.files import Files, recent_files
from app.ui.shell.help import Reader, licence_pages, manual_pages, show_about
from app.ui.shell.import_export import ImportExport
from app.ui.shell.solve_bar import SolveBar
from app.ui.state.workbench import Workbench
from app.ui.state.zone_commands import ZoneCommands
from app.ui.widgets.controls import literal
from app.ui.widgets.menus import Entry, Item, Submenu, as_reminders

Keys = QKeySequence.StandardKey


class MenuTarget(QMainWindow):
    """The parts of the main window that its menus act on."""

    bench: Workbench
    files: Files
    exchange: ImportExport
    inputs: InputTabs
    diagram: DiagramEditor
    panels: PlanTabs
    solve_bar: SolveBar
    switch: QTabBar


def main_menu(window: MenuTarget) -> dict[str, list[Entry]]:
    return {
        tr("&File"): _file_menu(window),
        tr("&Edit"): _edit_menu(window),
        tr("&Plan"): _plan_menu(window),
        tr("&View"): [
            Item(tr("&Plan"), partial(window.switch.setCurrentIndex, 0), "Ctrl+1"),
            Item(tr("&Day"), partial(window.switch.setCurrentIndex, 1), "Ctrl+2"),
            Item(tr("&Floor"), partial(window.switch.setCurrentIndex, 2), "Ctrl+3"),
            None,
            Item(tr("Zoom &in"), partial(window.diagram.zoom, 1.5), "Ctrl++ Ctrl+="),
            Item(tr("Zoom &out"), partial(window.diagram.zoom, 1 / 1.5), "Ctrl+-"),
            Item(tr("&Whole line"), window.diagram.fit, "Ctrl+0"),
        ],
        tr("&Help"): [
            Item(tr("&Manual"), lambda: Reader(tr("Linefeed manual"), manual_pages(), window).show(), "F1"),
            Item(tr("&Licences"), lambda: Reader(tr("Licences"), licence_pages(), window).show()),
            Item(tr("&About Linefeed"), partial(show_about, window)),
        ],
    }


def _file_menu(window: MenuTarget) -> list[Entry]:
    files, exchange = window.files, window.exchange

    def recent() -> list[Entry]:
        items: list[Entry] = [Item(literal(str(path)), partial(files.open, path)) for path in recent_files()]
        return items or [Item(tr("None yet"), lambda: None, enabled=False)]

    def examples() -> list[Entry]:
        return [Item(tr(title), partial(files.open_example, name)) for name, title in EXAMPLES.items()]

    templates = [
        Item(tr("For a &demand table…"), partial(exchange.save_template, "demand")),
        Item(tr("For a &build sequence…"), partial(exchange.save_template, "sequence")),
        Item(tr("For a &part list…"), partial(exchange.save_template, "parts")),
    ]
    exports: list[Entry] = [
        Item(tr("E&xcel workbook…"), partial(exchange.export, ".xlsx")),
        Item(tr("&PDF: manager's page, cards and pick lists…"), partial(exchange.export, ".pdf")),
        Item(tr("&Timetable as CSV…"), partial(exchange.export, ".csv")),
        Item(tr("&Diagram as PNG or SVG…"), partial(exchange.export, ".png", ".svg")),
        Item(tr("&Floor plan as PNG or SVG…"), exchange.export_floor),
    ]
    return [
        Item(tr("&New line…"), partial(files.new, partial(exchange.choose_and_import, as_new_line=True)), Keys.New),
        Item(tr("&Open…"), files.choose_and_open, Keys.Open),
        Submenu(tr("Open &recent"), recent),
        Submenu(tr("E&xamples"), examples),
        None,
        Item(tr("&Save"), files.save, Keys.Save),
        Item(tr("Save &as…"), files.save_as, "Ctrl+Shift+S"),
        None,
        Item(tr("&Import…"), exchange.choose_and_import, "Ctrl+I"),
        Submenu(tr("&Template to fill in"), lambda: templates),
        Submenu(tr("&Export"), lambda: exports),
        Item(tr("&Print…"), exchange.print, "Ctrl+P"),
        None,
        Item(tr("&Quit"), window.close, "Ctrl+Q"),
    ]


def _edit_menu(window: MenuTarget) -> list[Entry]:
    stack = window.bench.document.undo_stack
    undo, redo = stack.createUndoAction(window, tr("&Undo")), stack.createRedoAction(window, tr("&Redo"))
    undo.setShortcut(Keys.Undo)
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])

    def on_the_table(position: int) -> None:
        item = window.inputs.grid.commands.entries()[position]
        if isinstance(item, Item):
            item.run()

    entries = as_reminders(window.inputs.line.grid.commands.entries())
    block = [replace(x, run=partial(on_the_table, at)) if isinstance(x, Item) else x for at, x in enumerate(entries)]
    return [undo, redo, None, *block]


def _plan_menu(window: MenuTarget) -> list[Entry]:
    def compare_methods() -> None:
        from app.ui.methods.studies import ComparisonWindow

        _bring_up(window.findChild(ComparisonWindow) or ComparisonWindow(window.bench, window))

    def run_studies() -> None:
        from app.ui.methods.studies import StudiesWindow

        _bring_up(window.findChild(StudiesWindow) or StudiesWindow(window))

    def keep_plan() -> None:
        window.panels.bring_up(window.panels.plans)
        window.panels.plans.keep_plan()

    commands = ZoneCommands(window.bench)
    return [
        window.solve_bar.solve_action,
        window.solve_bar.stop_action,
        None,
        *commands.entries(),
        Item(tr("&Unlock all zones"), commands.unlock_all),
        None,
        Item(tr("&Keep this plan…"), keep_plan, "Ctrl+K"),
        None,
        Item(tr("Compare &methods…"), compare_methods),
        Item(tr("The p&aper's studies…"), run_studies),
    ]


def _bring_up(dialog: QWidget) -> None:
    dialog.show()
    dialog.raise_()
