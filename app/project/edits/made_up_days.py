"""A day for a line that has no build sequence, made up so that it uses given amounts of each part."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import floor
from zlib import crc32

import numpy as np

from app.words import msg, tr
from solver import BuildSequence, Day, InputError, Part
from solver.model.days import FROM_USAGE

_MOST_CODES = 10_000_000  # Over all vehicles. More would not fit a project file.


def made_up_ids(count: int) -> list[str]:
    """Ids that nobody can take for those of real vehicles."""
    return [tr("made-up {number:d}", number=number) for number in range(1, count + 1)]


def whole_counts(takers: Sequence[float], vehicles: int) -> list[int]:
    """Each rounded up or down, so that they fit into the vehicles if the exact ones do. A rare one gets 1, not 0."""
    exact = [round(each, 9) for each in takers]
    counts = [floor(each) for each in exact]
    between = [place for place, each in enumerate(exact) if each > counts[place]]
    between.sort(key=lambda place: (counts[place] > 0, counts[place] - exact[place]))
    spare = max(round(sum(exact)) - sum(counts), sum(counts[place] == 0 for place in between))
    if round(sum(exact)) <= vehicles:
        spare = min(spare, vehicles - sum(counts))
    for place in between[:spare]:
        counts[place] += 1
    return counts


def made_up_day(parts: Sequence[Part], takers: Sequence[float], vehicles: int) -> tuple[list[Part], Day]:
    """The parts with new rules, and a day in random order on which so many `takers` among the vehicles take each.

    The rows of one part family go to different vehicles until every vehicle has one. Families are drawn independently.
    """
    if sum(count for count in takers if count < vehicles) > _MOST_CODES:
        raise InputError("", msg("a made-up day holds at most {limit} options over all vehicles", limit=_MOST_CODES))
    families = defaultdict(list)
    for row, part in enumerate(parts):
        if not part.left_out:
            families[part.station, part.bin_name].append(row)
    ruled = list(parts)
    options: list[list[str]] = [[] for _ in range(vehicles)]
    for place, rows in families.items():
        # Each has dice of its own, so that a change to one part family leaves the others' peaks and cards alone.
        order, start = np.random.default_rng(crc32("\n".join(place).encode())).permutation(vehicles), 0
        for row, count in zip(rows, whole_counts([takers[row] for row in rows], vehicles), strict=True):
            code = f"U{row + 1}"
            ruled[row] = replace(parts[row], rule={0: "NOT ALL", vehicles: ""}.get(count, code))
            if count < vehicles:
                for vehicle in order.take(range(start, start + count), mode="wrap").tolist() if count else ():
                    options[vehicle].append(code)
            start += count
    sequence = BuildSequence(made_up_ids(vehicles), options=options)
    return ruled, Day(tr("Made-up day"), sequence=sequence, made_up=FROM_USAGE)
