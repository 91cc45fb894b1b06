"""Plain harmony search (Geem, Kim and Loganathan 2001): HMCR, PAR and the bandwidth stay fixed."""

from solver.model.messages import msg
from solver.search.parameters import Parameter, SearchMethod, Values, chance
from solver.search.pitches import PitchMemory, memory_rate, memory_size
from solver.search.run import Run


def search(run: Run, values: Values) -> None:
    """Improvises from the memory at fixed rates, until the run's budget is spent."""
    memory = PitchMemory(run, values["hms"])
    while True:
        pitches = memory.adjusted(memory.recalled(), values["par"], values["bandwidth"])
        memory.offer(memory.randomised(pitches, 1 - values["hmcr"]))


METHOD = SearchMethod(
    msg("Plain harmony search"),
    search,
    (
        memory_size(100),
        memory_rate(0.98),
        chance("par", msg("PAR, adjusting rate"), 0.3, msg("The chance that a pitch from memory is adjusted.")),
        Parameter("bandwidth", msg("Bandwidth"), 0.05, 0, 1, msg("The most that an adjustment changes a pitch.")),
    ),
)
