"""The kinds of array that the solver passes around."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Demand = NDArray[np.int32]
Counts = NDArray[np.signedinteger]


def narrowest(most: int) -> np.dtype[np.signedinteger]:
    """A signed type of at least 16 bits that holds `most`. Narrow arrays are faster."""
    return np.min_scalar_type(-max(most, 2**8) - 1)


def accumulate_rows(table: Counts) -> None:
    """Adds to each row all those before it, in place. Far faster than a cumsum down the columns."""
    for earlier, row in pairwise(table):
        row += earlier
