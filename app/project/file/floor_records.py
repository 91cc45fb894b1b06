"""The floor plan as the project file holds it, where points count from 1."""

import base64
import binascii
from collections.abc import Sequence
from difflib import get_close_matches
from unicodedata import normalize

from app.project.file.records import Json, check_keys, read_list
from app.project.model.hall_picture import HallPicture
from app.project.model.numbers import simplest
from solver import Aisle, Floor, InputError, Problem, Supermarket
from solver.model import checks
from solver.model.checks import blaming


def read_floor(content: object, line: Sequence[str] = ()) -> tuple[Floor, HallPicture | None]:
    """A station is spelt as on the `line`, where only the encoding of its accents differs."""
    spelt = {normalize(form, name): name for form in ("NFC", "NFD") for name in line} | {name: name for name in line}
    keys = check_keys(content, ("points", "aisles", "supermarkets", "stations", "picture"), ())
    points = read_list("points", "point", keys.get("points", []), lambda point: point)

    def point(place: str, number: object) -> int:
        if checks.whole(place, number, 1, 2**53) > len(points):
            raise InputError(place, f"there is no point {checks.shown(number)}; the floor has {len(points):,}")
        return checks.whole(place, number, 1, len(points)) - 1

    def aisle(entry: object) -> Aisle:
        values = check_keys(entry, ("from", "to", "one_way"), ("from", "to"))
        return Aisle(point("from", values["from"]), point("to", values["to"]), values.get("one_way", False))

    def supermarket(entry: object) -> Supermarket:
        values = check_keys(entry, ("name", "point"), ("name", "point"))
        return Supermarket(values["name"], point("point", values["point"]))

    if not isinstance(stations := keys.get("stations", {}), dict):
        raise InputError("stations", 'must give each station\'s point by name, as {"St10": 2}')
    floor = Floor(
        points,
        read_list("aisles", "aisle", keys.get("aisles", []), aisle),
        read_list("supermarkets", "supermarket", keys.get("supermarkets", []), supermarket),
        {
            spelt.get(name) or name: point(f"stations, {checks.shown(name)}", number)
            for name, number in stations.items()
        },
    )
    with blaming("picture"):
        return floor, _read_picture(keys["picture"]) if "picture" in keys else None


def _read_picture(content: object) -> HallPicture:
    values = check_keys(content, ("kind", "width", "x", "y", "data"), ("kind", "width", "data"))
    try:
        data = base64.b64decode(checks.text("data", values["data"]).encode(), validate=True)
    except binascii.Error:
        raise InputError("data", "is not base64") from None
    return HallPicture(values["kind"], data, values["width"], values.get("x", 0), values.get("y", 0))


def check_placed_stations(problem: Problem) -> None:
    names = [station.name for station in problem.stations]
    for name in sorted(problem.floor.stations.keys() - names) if problem.floor else ():
        hint = "".join(f"; did you mean {checks.shown(x)}?" for x in get_close_matches(name, names, n=1))
        raise InputError("floor, stations", f"the line has no station {checks.shown(name)}{hint}")


def floor_content(floor: Floor, picture: HallPicture | None) -> Json:
    content: Json = {
        "points": [list(map(simplest, point)) for point in floor.points],
        "aisles": [
            {"from": x.start + 1, "to": x.end + 1, **({"one_way": True} if x.one_way else {})} for x in floor.aisles
        ],
        "supermarkets": [{"name": market.name, "point": market.point + 1} for market in floor.supermarkets],
        "stations": {name: point + 1 for name, point in floor.stations.items()},
    }
    if picture:
        place = {key: simplest(getattr(picture, key)) for key in ("width", "x", "y")}
        content["picture"] = {"kind": picture.kind, **place, "data": base64.b64encode(picture.data).decode()}
    return content
