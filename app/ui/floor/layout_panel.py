"""The floor editor with its tools, and beside it what the plan walks."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QComboBox, QSplitter, QStackedWidget, QToolButton, QWidget

from app.project import Project
from app.project.edits import floor_edits
from app.project.edits.floor_layouts import Shape, with_floor
from app.project.storage.disk import read_bytes
from app.reports.drawing.floor_map import FloorMap
from app.reports.drawing.hall_pictures import hall_image, outside_links, picture_kind
from app.ui.floor.drawing_tools import AisleTool, MovePictureTool, ScaleTool, SpreadTool, SupermarketTool
from app.ui.floor.editor import FloorEditor, Tool
from app.ui.floor.select_tool import SelectTool
from app.ui.floor.walks_panel import WalksPanel
from app.ui.shell.files import ask_to_open
from app.ui.state.workbench import Workbench
from app.ui.widgets.controls import button, column, label, row, set_items, tool_button
from app.ui.widgets.invitation import Invitation
from app.ui.widgets.lazy_panel import LazyPanel
from app.ui.widgets.menus import Entry, Item, attach
from app.words import tr, tr_in, tr_n
from solver.model.checks import blaming


class LayoutPanel(LazyPanel):
    """Floor's Layout tab. Without a floor plan it invites the user to start one."""

    export_wanted = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.document.changed, bench.planner.changed)
        self._bench = bench
        self.editor, self.walks, self.hint = FloorEditor(bench), WalksPanel(bench), label(wrap=True)
        self.select = SelectTool(self.editor)
        self.first, self.last, self._run = QComboBox(), QComboBox(), QWidget()
        self._tools = QButtonGroup(self)
        self.tool_buttons = {name: self._tool_button(*each) for name, each in self._tool_list().items()}
        self.shapes = {shape: button(title, partial(self._lay_out_as, shape)) for shape, title in _shapes().items()}
        self.from_picture = button(tr("Start from a picture…"), self.choose_picture, icon="image")
        self._pages = QStackedWidget()
        self._lay_out()
        self.editor.hint_changed.connect(self._show_hint)
        self.editor.tool_finished.connect(self.tool_buttons["select"].click)
        self.editor.about_to_edit.connect(self.walks.remember_plan)
        self.walks.placing_wanted.connect(self.tool_buttons["stations"].click)
        self.first.activated.connect(lambda index: self.last.setCurrentIndex(max(index, self.last.currentIndex())))
        self.last.activated.connect(lambda index: self.first.setCurrentIndex(min(index, self.first.currentIndex())))
        bench.selection_changed.connect(self._follow_selection)
        bench.document.opened.connect(self.editor.fit)
        bench.document.opened.connect(self.tool_buttons["select"].click)
        self.tool_buttons["select"].click()

    def _tool_list(self) -> dict[str, tuple[str, str, str, Tool]]:
        editor = self.editor
        spread = SpreadTool(editor, self._chosen_run, self._choose_next_run)
        return {
            "select": (tr("Select"), "mouse-pointer-2", tr("Select, move and remove."), self.select),
            "aisle": (tr("Aisle"), "route", tr("Draw aisles, corner by corner."), AisleTool(editor, one_way=False)),
            "one_way": (tr("One-way"), "move-right", tr("Draw one-way aisles."), AisleTool(editor, one_way=True)),
            "market": (tr("Supermarket"), "warehouse", tr("Add a supermarket."), SupermarketTool(editor)),
            "stations": (tr("Stations"), "ellipsis", tr("Spread a run of stations along an aisle."), spread),
        }

    def _tool_button(self, title: str, icon: str, hint: str, tool: Tool) -> QToolButton:
        widget = tool_button(title, icon, hint)
        widget.setCheckable(True)
        widget.clicked.connect(lambda: self._take(tool))
        self._tools.addButton(widget)
        return widget

    def _lay_out(self) -> None:
        for box, name in ((self.first, tr("First station")), (self.last, tr("Last station"))):
            box.setAccessibleName(name)
        self._run.setLayout(
            column(
                row(
                    label(tr_in("first of a run of stations", "From")),
                    self.first,
                    label(tr_in("last of a run of stations", "to")),
                    self.last,
                ),
                margin=0,
            )
        )
        self.picture_menu = attach(tool_button(tr("Picture"), "image"), self._picture_entries)
        self.hall_menu = attach(tool_button(tr("Hall"), "land-plot"), self._hall_entries)
        tools = row(*self.tool_buttons.values(), None, self.picture_menu, self.hall_menu)
        below = row(self._run, self.hint)
        below.setStretch(1, 1)
        self.hint.setMinimumHeight(self.first.sizeHint().height())
        board = QWidget()
        layout = column(self.editor, below, margin=0)
        board.setLayout(layout)
        layout.setStretch(0, 1)
        halves = QSplitter()
        halves.addWidget(board)
        halves.addWidget(self.walks)
        halves.setStretchFactor(0, 1)
        halves.setSizes([900, 290])
        why = tr(
            "With a floor plan, workers walk real aisles from the nearest supermarket, and you can watch the day run."
            " Take a shape and change it afterwards, or draw on a picture of your hall."
        )
        invitation = Invitation(tr("Lay the line out on the floor"), why, *self.shapes.values(), self.from_picture)
        self._pages.addWidget(invitation)
        whole = QWidget()
        layout = column(tools, halves)
        whole.setLayout(layout)
        layout.setStretch(1, 1)
        self._pages.addWidget(whole)
        self.setLayout(column(self._pages, margin=0))

    def _picture_entries(self) -> list[Entry]:
        has_one = self._bench.project.hall_picture is not None
        remove = partial(self._edit, tr("remove picture"), lambda project: replace(project, hall_picture=None))
        return [
            Item(tr("&Choose a picture of the hall…"), self.choose_picture),
            Item(tr("Set its &scale"), partial(self._take, ScaleTool(self.editor)), enabled=has_one),
            Item(tr("&Move it"), partial(self._take, MovePictureTool(self.editor)), enabled=has_one),
            Item(tr("&Remove it"), remove, enabled=has_one),
        ]

    def _hall_entries(self) -> list[Entry]:
        return [
            Item(tr("Show &all"), self.editor.fit),
            Item(tr("Save as &PNG or SVG…"), self.export_wanted.emit),
            None,
            *(Item(tr("Lay out anew: {shape}", shape=x), partial(self._lay_out_as, to)) for to, x in _shapes().items()),
            Item(tr("&Remove the floor plan"), partial(self._edit, tr("remove floor plan"), floor_edits.without_floor)),
        ]

    def _edit(self, label: str, change: Callable[[Project], Project]) -> bool:
        is_done = self.editor.edit(label, change)
        self.tool_buttons["select"].click()
        self.editor.fit()
        return is_done

    def _lay_out_as(self, shape: Shape) -> None:
        self.select.reset()
        self._edit(tr("lay out floor"), lambda project: with_floor(project, shape))

    def choose_picture(self) -> None:
        """Asks for a picture of the hall."""
        for path in ask_to_open(self, tr("Picture of the hall"), tr("Pictures") + " (*.png *.jpg *.jpeg *.svg)")[:1]:
            self.take_picture(path)

    def take_picture(self, path: Path) -> None:
        """Puts this file behind the floor plan, and goes on to its scale."""

        def pictured(project: Project) -> Project:
            data = read_bytes(path)
            with blaming(str(path)):
                changed = floor_edits.with_picture(project, picture_kind(data), data)
                hall_image(data)
            return changed

        if self._edit(tr("add picture"), pictured) and (picture := self._bench.project.hall_picture):
            self._take(ScaleTool(self.editor))
            if links := outside_links(picture.data):
                words = tr_n(
                    "The drawing names {count} other file, {name}. That is left out.",
                    "The drawing names {count} other files, such as {name}. Those are left out.",
                    len(links),
                    name=links[0][:80],
                )
                self._bench.announced.emit(words)

    def _take(self, tool: Tool) -> None:
        if isinstance(tool, SpreadTool):
            self._choose_run(self.select.stations)
        if isinstance(tool, ScaleTool) and (checked := self._tools.checkedButton()):
            self._tools.setExclusive(False)
            checked.setChecked(False)
            self._tools.setExclusive(True)
        self._run.setVisible(isinstance(tool, SpreadTool))
        self.editor.take(tool)
        self.editor.setFocus()

    def _unplaced(self) -> list[int]:
        placed = self.editor.floor.stations
        return [index for index, x in enumerate(self._bench.project.problem.stations) if x.name not in placed]

    def _choose_run(self, stations: list[int]) -> None:
        """These, or else the first run that has no place yet."""
        unplaced = self._unplaced()
        stations = stations or [x for count, x in enumerate(unplaced) if x == unplaced[0] + count]
        names = [station.name for station in self._bench.project.problem.stations]
        set_items(self.first, names, min(stations, default=0))
        set_items(self.last, names, max(stations, default=len(names)))

    def _choose_next_run(self) -> None:
        if self._unplaced():
            self._choose_run([])
        else:
            self.tool_buttons["select"].click()

    def _chosen_run(self) -> list[str]:
        return [self.first.itemText(x) for x in range(self.first.currentIndex(), self.last.currentIndex() + 1)]

    def _show_hint(self) -> None:
        self.hint.setText(self.editor.tool.hint())

    def refresh(self) -> None:
        """Shows the project's floor with the current plan on it."""
        project, shown, last = self._bench.project, self._bench.planner.shown, self.editor.map
        problem = project.problem
        self._pages.setCurrentIndex(problem.floor is not None)
        if last and last.problem.stations != problem.stations and self._run.isVisible():
            self.tool_buttons["select"].click()
        # The last plan's colours stay until the next plan comes, so that a drop does not flash.
        fits = len(shown.problem.stations) == len(problem.stations) and shown.problem.workers == problem.workers
        floor_map = FloorMap(problem, shown.plan if fits else None, project.hall_picture)
        self.editor.present(floor_map, self._bench.zone if floor_map.plan else None)
        self.walks.present(floor_map)

    def _follow_selection(self) -> None:
        if self.isVisible() and (shown := self.editor.map):
            self.editor.present(shown, self._bench.zone if shown.plan else None)
            if self._bench.station is not None:
                self.editor.bring_into_view(self._bench.station)
        else:
            self._notice_change()


def _shapes() -> dict[Shape, str]:
    return {Shape.LINE: tr("Straight line"), Shape.U: tr("U shape"), Shape.SERPENTINE: tr("Serpentine")}
