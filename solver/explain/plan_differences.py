"""Which stations change hands between two plans."""

from collections import Counter
from collections.abc import Sequence

from solver.model.problem import Zone


def _owners(zones: Sequence[Zone]) -> list[int]:
    return [index for index, zone in enumerate(zones) for _ in zone.stations]


def changing_hands(old: Sequence[Zone], new: Sequence[Zone]) -> list[int]:
    """Each old crew takes over at most one new zone, of its own type, such that the fewest stations change hands."""
    pairs = list(zip(_owners(old), _owners(new), strict=True))
    overlaps = [(pair, size) for pair, size in Counter(pairs).items() if old[pair[0]].worker == new[pair[1]].worker]
    # Overlaps run in line order, so those that share a zone with one come right before it.
    kept, resumes = [0], []
    for index, ((a, b), size) in enumerate(overlaps):
        earlier = index
        while earlier and (overlaps[earlier - 1][0][0] == a or overlaps[earlier - 1][0][1] == b):
            earlier -= 1
        resumes.append(earlier)
        kept.append(max(kept[-1], kept[earlier] + size))
    matched, index = set(), len(overlaps)
    while index:
        index -= 1
        if kept[index + 1] > kept[index]:
            matched.add(overlaps[index][0])
            index = resumes[index]
    return [station for station, pair in enumerate(pairs) if pair not in matched]
