"""The floor plan as the project file holds it, where points count from 1."""

import base64
import binascii
from collections.abc import Sequence
from difflib import get_close_matches
from unicodedata import normalize

from app.project.file.records import Json, check_keys, read_list
from app.project.model.hall_picture import HallPicture
from app.project.model.numbers import simplest
from app.words import msg
from solver import Aisle, Floor, InputError, Problem, Supermarket
from solver.model import checks
from solver.model.checks import blaming


def read_floor(content: object, line: Sequence[str] = ()) -> tuple[Floor, HallPicture | None]:
    """A floor plan and its picture from JSON. Stations are spelt as on the `line`, however accents are encoded."""
    spelt = {normalize(form, name): name for form in ("NFC", "NFD") for name in line} | {name: name for name in line}
    keys = check_keys(content, ("points", "aisles", "supermarkets", "stations", "picture"), ())
    points = read_list("points", "point", keys.get("points", []), lambda point: point)

    def point(place: str, number: object) -> int:
        if checks.whole(place, number, 1, 2**53) > len(points):
            raise InputError(
                place,
                msg("there is no point {point}; the floor has {count}", point=checks.shown(number), count=len(points)),
            )
        return checks.whole(place, number, 1, len(points)) - 1

    def aisle(entry: object) -> Aisle:
        values = check_keys(entry, ("from", "to", "one_way"), ("from", "to"))
        return Aisle(point("from", values["from"]), point("to", values["to"]), values.get("one_way", False))

    def supermarket(entry: object) -> Supermarket:
        values = check_keys(entry, ("name", "point"), ("name", "point"))
        return Supermarket(values["name"], point("point", values["point"]))

    stations = keys.get("stations", {})
    if not isinstance(stations, dict):
        raise InputError("stations", msg("must give each station's point by name, as {example}", example='{"St10": 2}'))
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
        raise InputError("data", msg("is not base64")) from None
    return HallPicture(values["kind"], data, values["width"], values.get("x", 0), values.get("y", 0))


def check_placed_stations(problem: Problem) -> None:
    """Raises InputError if the floor plan places a station that the line lacks."""
    names = [station.name for station in problem.stations]
    for name in sorted(problem.floor.stations.keys() - names) if problem.floor else ():
        cause = msg("the line has no station {name}", name=checks.shown(name))
        for close in get_close_matches(name, names, n=1):
            cause = msg(
                "the line has no station {name}; did you mean {known}?",
                name=checks.shown(name),
                known=checks.shown(close),
            )
        raise InputError("floor, stations", cause)


def floor_content(floor: Floor, picture: HallPicture | None) -> Json:
    """A floor plan and its picture as a JSON object."""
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
