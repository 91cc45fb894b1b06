"""A running day's issued sheets as the project file holds them. Stations and cycles count from 1."""

import base64
import json
import zlib
from functools import partial

from app.project.file.records import Json, check_keys, keys_of, read_list, record_content
from app.project.model.issued import Correction, Counts, Difference, Issued, IssuedWindow, IssuedZone, PickedPart
from app.project.model.running_day import check_starts, read_date
from app.words import msg
from solver import InputError
from solver.model import checks

_MOST_UNPACKED_BYTES = 50_000_000
_MOST_SECONDS = 2**53


def read_place(key: str, value: object) -> int:
    """A station or cycle that the file counts from 1."""
    return checks.whole(key, value, 1, checks.MAX_COUNT) - 1


def read_places(key: str, content: object) -> tuple[int, ...]:
    """A list of stations or cycles that the file counts from 1."""
    return read_list(key, msg("entry"), content, partial(read_place, ""))


def _packed(content: object) -> str:
    return base64.b64encode(zlib.compress(json.dumps(content, separators=(",", ":")).encode())).decode()


def _read_trips(text: object) -> tuple[tuple[IssuedWindow, ...], Counts]:
    """A plant has a count for every part on every trip, so these are compressed."""
    try:
        raw = zlib.decompressobj().decompress(base64.b64decode(checks.text("trips", text)), _MOST_UNPACKED_BYTES)
        rows, parts = json.loads(raw)
        windows = tuple(_read_window(*row) for row in rows)
        counts = {_read_part(*part): tuple(numbers) for *part, numbers in parts}
        check_starts("trips", tuple(window.start for window in windows))
        if all(len(row) == len(windows) and set(map(type, row)) == {int} for row in counts.values()):
            return windows, counts
    except (ValueError, TypeError, RecursionError, zlib.error):
        pass
    raise InputError("trips", msg('is damaged; remove the key "issued" and print the day again'))


def _read_part(station: str, number: str, location: str, pack: int) -> PickedPart:
    station, number, location = checks.texts("", [station, number, location])
    return PickedPart(station, number, location, checks.whole("", pack, 1, checks.MAX_PARTS))


def _read_window(
    start: int, end: int, load_s: int | None, leave_s: int | None, order: int, revision: int, difference: str
) -> IssuedWindow:
    load_s, leave_s = (
        None if x is None else checks.whole("", x, -_MOST_SECONDS, _MOST_SECONDS) for x in (load_s, leave_s)
    )
    start = checks.whole("", start, 0, checks.MAX_COUNT)
    end, order = checks.whole("", end, start, checks.MAX_COUNT), checks.whole("", order, 0, 2**32)
    return IssuedWindow(start, end, load_s, leave_s, order, _read_revision(revision), Difference(difference))


def _read_revision(value: object) -> int:
    return checks.whole("revision", value, 1, checks.MAX_COUNT)


def _read_ends(keys: Json) -> tuple[int, int]:
    first = read_place("first", keys["first"])
    return first, checks.whole("last", keys["last"], first + 1, checks.MAX_COUNT) - 1


def _read_zone(content: object) -> IssuedZone:
    required = ["first", "last", "worker", "crew", "trips"]
    keys = check_keys(content, [*required, "supplied", "has_ended"], required)
    (first, last), crew = _read_ends(keys), checks.texts("crew", keys["crew"])
    supplied, has_ended = read_places("supplied", keys.get("supplied", [])), keys.get("has_ended", False)
    checks.flag("has_ended", has_ended)
    if not crew:
        raise InputError("crew", msg("needs at least one entry"))
    if len(supplied) not in (0, last - first + 1):
        raise InputError("supplied", msg("needs a cycle for each station of the zone"))
    worker = checks.text("worker", keys["worker"])
    return IssuedZone(first, last, worker, crew, *_read_trips(keys["trips"]), supplied, has_ended)


def _read_correction(content: object) -> Correction:
    keys = check_keys(content, keys_of(Correction), ["revision", "cycle", "first", "last"])
    checks.flag("is_boxed", keys.get("is_boxed", False))
    return Correction(
        _read_revision(keys["revision"]),
        read_place("cycle", keys["cycle"]),
        *_read_ends(keys),
        checks.text("number", keys.get("number", ""), may_be_empty=True),
        checks.whole("count", keys.get("count", 0), -_MOST_SECONDS, _MOST_SECONDS),
        keys.get("is_boxed", False),
        checks.whole("handed_over_until", keys.get("handed_over_until", 0), 0, checks.MAX_COUNT),
    )


def _read_by_worker(key: str, content: object) -> dict[str, int]:
    with checks.blaming(key):
        workers = check_keys(content, content if isinstance(content, dict) else (), ())
        return {worker: _read_revision(revision) for worker, revision in workers.items()}


def read_issued(content: object) -> Issued:
    """The key `issued` of a running day."""
    keys = check_keys(content, keys_of(Issued), ["zones", "revisions"])
    return Issued(
        None if keys.get("date") is None else read_date("date", keys["date"]),
        read_list("zones", msg("zone"), keys["zones"], _read_zone),
        _read_by_worker("revisions", keys["revisions"]),
        _read_by_worker("printed", keys.get("printed", {})),
        read_list("corrections", msg("entry"), keys.get("corrections", []), _read_correction),
        read_place("from_cycle", keys.get("from_cycle", 1)),
        _read_revision(keys.get("revision", 1)),
    )


def _zone_content(zone: IssuedZone) -> Json:
    content = record_content(zone) | {"first": zone.first + 1, "last": zone.last + 1}
    del content["windows"], content["counts"]
    if zone.supplied:
        content["supplied"] = [cycle + 1 for cycle in zone.supplied]
    return content | {"trips": _packed([zone.windows, [[*part, row] for part, row in zone.counts.items()]])}


def issued_content(issued: Issued) -> Json:
    """The way back from `read_issued`."""
    content: Json = record_content(issued) | {"zones": [_zone_content(zone) for zone in issued.zones]}
    content["date"] = issued.date.isoformat() if issued.date else None
    if issued.from_cycle:
        content["from_cycle"] += 1
    if issued.corrections:
        content["corrections"] = [
            record_content(x) | {"cycle": x.cycle + 1, "first": x.first + 1, "last": x.last + 1}
            for x in issued.corrections
        ]
    return content
