"""Global-best harmony search (Omran and Mahdavi 2008): adjusting a pitch copies it from the best harmony.

The authors copy from a random position, which suits variables that are alike. A cut says nothing about another
place on the line, so we copy from the same position.
"""

import numpy as np

from solver.model.messages import msg
from solver.search.ihs import adjusting_rate
from solver.search.parameters import SearchMethod, Values
from solver.search.pitches import PitchMemory, memory_rate, memory_size, rising_rate
from solver.search.run import Run


def search(run: Run, values: Values) -> None:
    """Improvises from the memory and from its best harmony, until the run's budget is spent."""
    memory = PitchMemory(run, values["hms"])
    while True:
        pitches = np.where(memory.where(adjusting_rate(values, run.spent)), memory.best, memory.recalled())
        memory.offer(memory.randomised(pitches, 1 - values["hmcr"]))


METHOD = SearchMethod(
    msg("Global-best harmony search"), search, (memory_size(100), memory_rate(0.98), *rising_rate(0.01, 0.99))
)
