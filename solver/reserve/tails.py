"""The chance that a sum of independent terms, each drawn from the known vehicles, is too large."""

from dataclasses import dataclass

import numpy as np

from solver.model.arrays import Counts, Flags, Floats, Ints

# A smaller chance is not worth working out more closely.
NEGLIGIBLE = 1e-13
# Sums that span more steps than this get Chernoff's bound instead of their exact distribution.
MOST_STEPS = 2048
_CELLS_AT_ONCE = 2**16
_STEPS_AN_OCTAVE = 3
_FLOAT_SLACK = 1.01


@dataclass(frozen=True)
class Sums:
    """Sum r adds `counts[r, k]` independent draws of term `terms[r, k]`, for each k."""

    terms: Ints
    counts: Ints

    def only(self, rows: Ints) -> "Sums":
        """The sums in these rows."""
        return Sums(self.terms[rows], self.counts[rows])

    def total(self, by_term: Floats | Counts) -> Floats:
        """Each sum, if every draw of a term has the value given for it."""
        return np.asarray((by_term[self.terms] * self.counts).sum(axis=1, dtype=float))

    def renumbered(self) -> tuple[Ints, "Sums"]:
        """The terms that are in use, and these sums over those alone."""
        used, places = np.unique(self.terms, return_inverse=True)
        return used, Sums(places.reshape(self.terms.shape), self.counts)


class Terms:
    """Each term's value for each known vehicle, [term, vehicle], and their figures."""

    def __init__(self, values: Counts) -> None:
        self.values = values
        self.lows, self.highs = values.min(axis=1), values.max(axis=1)
        above = (values - self.lows[:, None]).astype(float)
        self.means: Floats = self.lows + (rise := above.mean(axis=1))
        self.variances: Floats = np.maximum(np.einsum("ij,ij->i", above, above) / values.shape[1] - rise**2, 0)


def bernstein(terms: Terms, sums: Sums, most: Ints) -> Floats:
    """A quick bound from the mean, the variance and the largest step up."""
    room = np.maximum(most + 1 - sums.total(terms.means), 0)
    rise = ((terms.highs - terms.means)[sums.terms] * (sums.counts > 0)).max(axis=1)
    return np.asarray(np.exp(-(room**2) / (2 * (sums.total(terms.variances) + rise * room / 3) + 1e-9)))


def exact_tails(terms: Terms, sums: Sums, most: Ints, steps: Ints, packs: Ints | None = None) -> Floats:
    """By a product of characteristic functions. Every term of sum r is a multiple of `steps[r]`.

    With `packs`, the sum is pieces, and what counts is the boxes that they open from a box that is evenly full.
    """
    values, lows = terms.values, terms.lows
    floors = sums.total(lows)
    sizes = 2 ** np.ceil(np.log2((sums.total(values.max(axis=1)) - floors) / steps + 2)).astype(np.int64)
    packs = np.ones_like(most) if packs is None else packs
    chances = np.zeros(len(most))
    for step, size in set(zip(steps.tolist(), sizes.tolist(), strict=True)):
        rows = np.flatnonzero((steps == step) & (sizes == size))
        used, some = sums.only(rows).renumbered()
        # A term that is listed with a count of 0 may not fit this grid, and does not matter.
        places = values[used] - lows[used, None]
        places = np.minimum(places if step == 1 else places // step, size - 1) + size * np.arange(len(used))[:, None]
        shares = np.bincount(places.ravel(), minlength=size * len(used)).reshape(-1, size) / values.shape[1]
        spectra, at_once = np.fft.rfft(shares), max(1, _CELLS_AT_ONCE // size)
        for start in range(0, len(rows), at_once):
            part = rows[start : start + at_once]
            spread = np.fft.irfft(_product(spectra, some.only(np.arange(start, start + len(part)))), size)
            excess = (floors[part] - most[part] * packs[part])[:, None] + step * np.arange(size)
            chances[part] = np.einsum("ij,ij->i", spread, np.clip(excess / packs[part, None], 0, 1))
    return np.clip(chances, 0, 1) + NEGLIGIBLE


def _product(spectra: np.ndarray, sums: Sums) -> np.ndarray:
    """Squares as it goes, from the counts' highest bit down."""
    product = np.ones((len(sums.terms), spectra.shape[1]), complex)
    for bit in reversed(range(int(sums.counts.max()).bit_length())):
        product *= product
        is_set = sums.counts >> bit & 1
        for column in np.flatnonzero(is_set.any(axis=0)).tolist():
            if len(rows := np.flatnonzero(is_set[:, column])) == len(product):
                product *= spectra[sums.terms[:, column]]
            else:
                product[rows] *= spectra[sums.terms[rows, column]]
    return product


@dataclass(frozen=True)
class Stream:
    """Items in rows of `pieces`, and terms that each add up the items from `term_starts` up to `term_ends`."""

    pieces: Floats
    values: Ints  # Of a unit.
    packs: Ints
    term_starts: Ints
    term_ends: Ints


def box_lines(exponents: Floats, expected: Floats, within_a_pack: Flags | bool = False) -> tuple[Floats, Floats]:
    """A line a + b x that lies above log E exp(t × boxes), where x is the pieces over the pack.

    With the box in use evenly full, that function is t floor(x) + log(1 + frac(x) (e^t - 1)). It is concave from 0 to
    1 and rises by t with each further 1. So any tangent there that is no flatter than t lies above it everywhere.
    Being straight, the line splits into a term for each vehicle. We take the tangent nearest the expected x.
    Where x stays `within_a_pack`, a flatter tangent will do too.
    """
    inverse = np.exp(-exponents) / -np.expm1(-exponents)
    touch = np.clip(np.where(within_a_pack, expected, np.minimum(expected, 1 / exponents - inverse)), 1e-12, 1)
    slopes = np.maximum(1 / (inverse + touch), np.where(within_a_pack, 0, exponents))
    return exponents + np.log(touch + (1 - touch) * np.exp(-exponents)) - touch / (inverse + touch), slopes


def chernoff_tails(stream: Stream, sums: Sums, most: Ints, items: tuple[Ints, Ints], usual_vehicles: float) -> Floats:
    """The least E exp(θ (sum - most - 1)) on a grid of θ. Sum r draws on the `items` from [0][r] up to [1][r]."""
    boxed = np.flatnonzero((stream.packs > 1) & (stream.values > 0) & stream.pieces.any(axis=1))
    expected = stream.pieces[boxed].mean(axis=1) * usual_vehicles / stream.packs[boxed]
    cuts, places = np.unique(np.concatenate([stream.term_starts, stream.term_ends]), return_inverse=True)
    starts, ends = places.reshape(2, -1)
    adding = np.arange(len(stream.values)) < cuts[:, None]
    # Below this θ no bound is under 1/e².
    means = (adding * stream.values / stream.packs) @ stream.pieces.mean(axis=1)
    room = np.round(most + 1 - sums.total(means[ends] - means[starts]), 3)
    rungs = np.floor(_STEPS_AN_OCTAVE * np.log2(2 / np.maximum(room, 1))).astype(np.int64)
    least, active = np.zeros(len(most)), room > 0
    while active.any():
        rung = rungs[active].min()
        rows, theta = np.flatnonzero(active & (rungs == rung)), 2 ** (rung / _STEPS_AN_OCTAVE)
        offsets, slopes = np.zeros(len(stream.values) + 1), theta * stream.values
        offsets[boxed + 1], slopes[boxed] = box_lines(slopes[boxed], expected)
        used, some = sums.only(rows).renumbered()
        before = (adding * (slopes / stream.packs)) @ stream.pieces
        exponents = before[ends[used]] - before[starts[used]]
        tops = exponents.max(axis=1)
        logs = tops + np.log(np.exp((exponents - tops[:, None]).astype(np.float32)).mean(axis=1, dtype=float)) + 1e-6
        offsets = offsets.cumsum()
        bounds = some.total(logs) + offsets[items[1][rows]] - offsets[items[0][rows]] - theta * (most[rows] + 1)
        active[rows] = (bounds < least[rows]) & (bounds > np.log(NEGLIGIBLE))
        least[rows] = np.minimum(least[rows], bounds)
        rungs[rows] += 1
    return np.clip(np.exp(least) * _FLOAT_SLACK, NEGLIGIBLE, 1)
