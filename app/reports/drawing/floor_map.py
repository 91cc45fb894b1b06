"""A floor plan with a plan on it, the same for the window, pictures and pages."""

from dataclasses import dataclass
from functools import cached_property
from math import dist

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from app.project.model.hall_picture import HallPicture
from app.reports.drawing.colours import Colours, zone_colour
from app.reports.drawing.floor_drawing import FloorDrawing
from app.reports.drawing.floor_easel import Easel
from app.reports.drawing.hall_pictures import hall_image
from app.reports.drawing.route_drawing import RouteDrawing
from solver import Floor, InputError, Plan, Problem
from solver.explain.routes import Route, cut_off, route, traffic
from solver.model.arrays import Floats
from solver.model.floor import Point

__all__ = ["FloorMap", "Frame", "zone_colour"]

_LEAST_SIDE_M = 4


@dataclass(frozen=True)
class Frame:
    """From metres to pixels: the pixels in a metre, and the pixel at (0, 0)."""

    scale: float
    left: float
    top: float

    @staticmethod
    def fitting(bounds: QRectF, area: QRectF, margin: float = 30) -> "Frame":
        """The frame that centres `bounds`, in metres, in an area of pixels."""
        room = max(1, area.width() - 2 * margin), max(1, area.height() - 2 * margin)
        scale = min(room[0] / max(bounds.width(), _LEAST_SIDE_M), room[1] / max(bounds.height(), _LEAST_SIDE_M))
        origin = area.center() - bounds.center() * scale
        return Frame(scale, origin.x(), origin.y())

    def pixel(self, point: Point) -> QPointF:
        """The pixel of a place."""
        return QPointF(self.left + point[0] * self.scale, self.top + point[1] * self.scale)

    def metres(self, pixel: QPointF) -> Point:
        """The place of a pixel."""
        return (pixel.x() - self.left) / self.scale, (pixel.y() - self.top) / self.scale


def _around(points: list[Point]) -> QRectF:
    xs, ys = zip(*points, strict=True)
    return QRectF(QPointF(min(xs), min(ys)), QPointF(max(xs), max(ys)))


@dataclass(frozen=True, eq=False)
class FloorMap:
    """A floor with a plan. Routes and traffic are worked out once, so keep it for as long as the plan stays."""

    problem: Problem
    plan: Plan | None = None
    picture: HallPicture | None = None

    @cached_property
    def floor(self) -> Floor:
        """The problem's floor, or an empty one."""
        return self.problem.floor or Floor()

    @cached_property
    def station_points(self) -> dict[int, int]:
        """The point of each station that has a place."""
        placed = self.floor.stations
        return {index: placed[x.name] for index, x in enumerate(self.problem.stations) if x.name in placed}

    @cached_property
    def station_pitch_m(self) -> float:
        """The usual distance between two stations."""
        places = [self.floor.points[point] for point in self.station_points.values()]
        return float(np.median([gap for gap in map(dist, places, places[1:]) if gap] or [10]))

    @cached_property
    def routes(self) -> list[Route | None]:
        """Each zone's route, or None where it has no way round."""
        return [route(self.problem, zone) for zone in self.plan.zones] if self.plan else []

    @cached_property
    def traffic(self) -> Floats:
        """The passes a day along each aisle."""
        return traffic(self.problem, self.plan, self.routes) if self.plan else np.zeros(len(self.floor.aisles))

    @cached_property
    def cut_off(self) -> dict[int, str]:
        """The stations that no trip can serve, each with its cause."""
        return cut_off(self.problem)

    @property
    def metres_a_day(self) -> float:
        """What all workers walk in a day."""
        return float(self.traffic @ np.array(self.floor.lengths_mm)) / 1000

    def image(self, *, for_dark: bool = False) -> QImage | None:
        """None too for a picture that was damaged inside the project's file."""
        try:
            return hall_image(self.picture.data, for_dark=for_dark) if self.picture else None
        except InputError:
            return None

    @cached_property
    def picture_bounds(self) -> QRectF | None:
        """Where the hall's picture lies, in metres."""
        if self.picture is None or (image := self.image()) is None:
            return None
        width = self.picture.width
        return QRectF(self.picture.x, self.picture.y, width, width * image.height() / image.width())

    @cached_property
    def bounds(self) -> QRectF:
        """The box round all points and the picture, in metres."""
        box = self.picture_bounds
        corners = [(box.left(), box.top()), (box.right(), box.bottom())] if box else []
        return _around([*self.floor.points, *corners] or [(0, 0), (100, 50)])

    def zone_bounds(self, index: int) -> QRectF:
        """The box round one zone's route, in metres."""
        found = self.routes[index]
        return _around([self.floor.points[x] for leg in found.legs for x in leg]) if found else self.bounds

    def paint(
        self,
        painter: QPainter,
        area: QRectF,
        frame: Frame,
        colours: Colours,
        *,
        zone: int | None = None,
        only_zone: bool = False,
        as_backdrop: bool = False,
    ) -> None:
        """Paints the map. A `zone` stands out, or is all that is shown. A backdrop is what the playback moves on."""
        painter.save()
        easel = Easel(self, painter, area, frame, colours)
        if only_zone and zone is not None:
            RouteDrawing(easel).draw(zone)
        else:
            FloorDrawing(easel, zone).draw(as_backdrop=as_backdrop)
        painter.restore()
