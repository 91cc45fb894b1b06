"""Improved harmony search (Mahdavi, Fesanghary and Damangir 2007)."""

from solver.model.messages import msg
from solver.search.parameters import Parameter, SearchMethod, Values
from solver.search.pitches import PitchMemory, memory_rate, memory_size, rising_rate
from solver.search.run import Run


def adjusting_rate(values: Values, spent: float) -> float:
    """PAR rises linearly over the run."""
    return values["par_min"] + (values["par_max"] - values["par_min"]) * spent


def bandwidth(values: Values, spent: float) -> float:
    """The bandwidth falls exponentially over the run."""
    return float(values["bandwidth_max"] * (values["bandwidth_min"] / values["bandwidth_max"]) ** spent)


def search(run: Run, values: Values) -> None:
    """Improvises with more and smaller adjustments as the run goes on, until its budget is spent."""
    memory = PitchMemory(run, values["hms"])
    while True:
        pitches = memory.adjusted(memory.recalled(), adjusting_rate(values, run.spent), bandwidth(values, run.spent))
        memory.offer(memory.randomised(pitches, 1 - values["hmcr"]))


METHOD = SearchMethod(
    msg("Improved harmony search"),
    search,
    (
        memory_size(100),
        memory_rate(0.98),
        *rising_rate(0.1, 0.9),
        Parameter(
            "bandwidth_max", msg("Bandwidth at the start"), 0.3, 1e-6, 1, msg("The largest adjustment, at first.")
        ),
        Parameter(
            "bandwidth_min", msg("Bandwidth at the end"), 0.01, 1e-6, 1, msg("The largest adjustment, at the end.")
        ),
    ),
)
