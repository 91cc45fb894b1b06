"""The self-test's checks on parts, reserves, schedules and the floor. Each is small enough to work out on paper."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial
from math import isclose
from pathlib import Path

import numpy as np
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QColor, QImage

from app.project import Project, save_project
from app.project.daily import mid_shift, routine, sequence_edits
from app.project.file.examples import load_example
from app.project.file.project_file import parse_project, project_bytes
from app.project.model.hall_picture import HallPicture
from app.project.model.project import SavedPlan
from app.project.model.shift import Shift
from app.reports.drawing.hall_pictures import picture_kind
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from app.tables.importing import Readings, Request, import_tables
from app.ui.market.memory import View
from app.ui.market.screen import MarketScreen
from app.ui.self_test.waiting import wait_until
from app.ui.shell.rail import Space
from app.ui.shell.window import MainWindow
from app.words import tr
from solver import Aisle, Day, Floor, Problem, Station, Supermarket, WorkerType, Zone, solve
from solver.model.monitor import Monitor

_SEQUENCE = "VIN,Model,Options,Colour\nV1,SED,NAV,red\nV2,VAN,,blue\nV3,SED,NAV TOW,blue\nV4,VAN,TOW,red\n"
_PARTS = "Station,Part,Rule,Quantity,Bin\nS1,01,NAV AND NOT TOW,2,9\nS1,02,VAN,1,9\nS2,03,Colour = blue,3,9\n"
_DRAWING = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><rect width="4" height="4" fill="lime"/></svg>'
_SIX_S = 6 * 3600
_TUESDAY_MORNING = datetime(2026, 3, 3, 6, 4, 30)


def hand_checks(window: MainWindow, folder: Path) -> dict[str, Callable[[], bool]]:
    """The checks whose answers were worked out by hand, by what each shows."""
    return {
        tr("a part list with rules is imported, and costs 590"): partial(_parts_are_imported, folder),
        tr("a reserve for any start raises a cost from 140 to 180"): _any_start_holds,
        tr("a risk of 50% is found, and kept within its limit"): _risk_is_bounded,
        tr("a heavy day is scheduled with one extra trip"): _day_is_scheduled,
        tr("a vehicle pulled out in mid-shift gives a revision with one correction"): _day_is_revised,
        tr("the supermarket screen counts down to that trip"): partial(_screen_counts_down, folder),
        tr("a floor with one-way aisles costs 490"): lambda: _costs(_hall().problem, 490),
        tr("a JPEG and an SVG are drawn behind the floor"): _pictures_are_drawn,
        tr("the day plays on the floor"): partial(_day_plays, window),
    }


def _costs(problem: Problem, cost: float) -> bool:
    return isclose(solve(problem).cost or 0, cost)


def _parts_are_imported(folder: Path) -> bool:
    """S1 fits 2 parts to V1 and 1 to each van; S2, a cycle later, 3 to each blue vehicle.

    One trip of 30 + 2 × (20 + 10) s brings all 10, for a wage of 500.
    """
    sources = []
    for name, text in {"sequence.csv": _SEQUENCE, "parts.csv": _PARTS}.items():
        (folder / name).write_text(text, encoding="utf-8")
        sources += Readings().library.recognised(folder / name)
    base = Project(load_example("three-stations").problem.stretch(0, 1))
    problem = import_tables(Request(sources, base)).project.problem
    return problem.days[0].demand.tolist() == [[2, 1, 0, 1, 0], [0, 0, 3, 3, 0]] and _costs(problem, 500 + 90)


def _day(name: str, *demand: list[int]) -> Day:
    return Day(name, np.array(demand, dtype=np.int32))


def _one_station(demand: list[int]) -> Problem:
    """The wage is 100. The cart holds 4, and a trip is 10 s of loading and 5 s each way."""
    return Problem(60, 5, 1, [Station("Dash", 20, 0)], [WorkerType("cart", 4, 100, 10)], [_day("Monday", demand)])


def _any_start_holds() -> bool:
    """Two trips bring 1 + 3 and 3 + 1. From the second cycle a trip would bring 6, so each cycle needs its own."""
    problem = _one_station([1, 3, 3, 1])
    return _costs(problem, 100 + 2 * 20) and _costs(replace(problem, any_start=True), 100 + 4 * 20)


def _risk_is_bounded() -> bool:
    """Half the vehicles take 3 parts, so each of two trips overflows with a chance of 1 in 4. Four trips never do."""
    loose, strict = (solve(replace(_one_station([1, 3, 3, 1]), risk=risk)) for risk in (0.6, 0.4))
    found = [loose.cost, loose.risk_bound, strict.cost, strict.risk_bound]
    return bool(np.allclose(np.array(found, dtype=float), [140, 1 / 4 + 1 / 4, 180, 0], atol=1e-6))


def _heavy_day() -> Project:
    """The standing plan has a trip every 4 cycles. From cycle 4 on, two vehicles fill the cart."""
    plan = SavedPlan("Standing", (Zone(0, 0, 0, 1, 4),))
    project = Project(_one_station([1] * 8), plans=(plan,), shift=Shift("06:00"))
    day = routine.new_running_day(project, _day("Tuesday", [1, 1, 1, 1, 2, 2, 2, 2]), on=_TUESDAY_MORNING.date())
    scheduled = routine.schedule_running_day(project, plan, day, Monitor())
    return replace(project, running_day=scheduled.running if scheduled else None)


def _day_is_scheduled() -> bool:
    running = _heavy_day().running_day
    return running is not None and [each.starts for each in running.zones] == [(0, 4, 6)]


def _day_is_revised() -> bool:
    """The first trip brought 1 part for the fourth vehicle. Once that is pulled out, the next in its place takes 2."""
    project = _heavy_day()
    issued, plan = project.running_day, routine.saved_plan(project)
    assert issued is not None
    later = mid_shift.continuing(project, plan.zones, issued, sequence_edits.pulled_out(issued, 3), 3)
    scheduled = routine.schedule_running_day(project, plan, later, Monitor())
    if scheduled is None or scheduled.revision is None:
        return False
    sheets = parse_project(project_bytes(replace(project, running_day=routine.as_issued(scheduled)))).running_day
    errands = [(x.revision, x.cycle, x.count) for x in scheduled.revision.sheets.corrections if x.count]
    return errands == [(2, 0, 1)] and sheets is not None and sheets.issued == scheduled.revision.sheets


def _screen_counts_down(folder: Path) -> bool:
    """The third trip is due at 06:06:00, so its loading starts by 06:05:45: on the card and the screen, 06:05."""
    save_project(_heavy_day(), path := folder / "screen.linefeed")
    screen = MarketScreen(View(str(path), windowed=True), lambda: _TUESDAY_MORNING)
    screen.start()
    wait_until(lambda: not screen.source.busy)
    faces = [tile.face for tile in screen.wall.tiles if tile.isVisible()]
    screen.repaint()
    screen.leave()
    return [face and (face.trip, face.countdown.figure) for face in faces] == [("Trip 3, 4 parts", "0:30")]


def _hall() -> Project:
    """One way round a triangle of 30, 40 and 50 m, at 1 m/s. The cart holds 8 of the 24 parts: 100 + 3 × (10 + 120)."""
    aisles = [Aisle(start, (start + 1) % 3, one_way=True) for start in range(3)]
    floor = Floor([(0, 0), (30, 0), (30, 40)], aisles, [Supermarket("M", 0)], {"A": 1, "B": 2})
    day = _day("Monday", [1] * 12, [1] * 12)
    line = [Station("A", 9, 0), Station("B", 9, 0)], [WorkerType("cart", 8, 100, 10)], [day]
    return Project(Problem(60, 0, 1, *line, floor=floor), walking_speed=1, shift=Shift("06:00"))


def _pictures_are_drawn() -> bool:
    photo, jpeg = QImage(40, 40, QImage.Format.Format_RGB32), QBuffer()
    photo.fill(QColor("lime"))
    photo.save(jpeg, "jpeg")  # type: ignore[call-overload]  # The stub asks for bytes; Qt takes only text.
    pictures = [HallPicture(picture_kind(data), data, 40, 0, 0) for data in (bytes(jpeg.data().data()), _DRAWING)]
    return [_green_share(picture) > 0.1 for picture in (None, *pictures)] == [False, True, True]


def _green_share(picture: HallPicture | None) -> float:
    project = replace(_hall(), hall_picture=picture)
    plan = solve(project.problem).plan
    assert plan is not None
    report = Report(project, plan, "Hall", "self-test", picture="floor")
    image = QImage.fromData(export_bytes(report, ".png")).convertToFormat(QImage.Format.Format_RGBA8888)
    red, green, blue, _ = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4).T.astype(int)
    return float(np.mean(green > np.maximum(red, blue) + 30))


def _day_plays(window: MainWindow) -> bool:
    """The first trip is at A at 05:59:20 and at B at 06:00. By 06:01:30 each has used 2 of its 4 parts."""
    window.bench.document.open(_hall())
    wait_until(lambda: not window.bench.planner.runner.busy)
    window.spaces.turn_to(Space.FLOOR)
    window.spaces.floor.bring_up(panel := window.spaces.floor.playback)
    wait_until(lambda: panel.stage.motion)
    panel.clock.go_to(_SIX_S - 20)
    half_way = panel.stage.moment
    panel.clock.go_to(_SIX_S + 90)
    later = panel.stage.moment
    panel.play.click()
    wait_until(lambda: panel.clock.now_s > _SIX_S + 90)
    panel.repaint()
    panel.play.click()
    if half_way is None or later is None:
        return False
    return bool(np.allclose(half_way.places, [[30, 20]])) and later.stock.tolist() == [2, 2]
