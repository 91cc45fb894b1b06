"""Novel global harmony search (Zou, Gao, Li and others 2011). The new harmony always replaces the worst."""

from solver.model.arrays import Floats
from solver.model.messages import msg
from solver.search.parameters import SearchMethod, Values, chance
from solver.search.pitches import PitchMemory, memory_size
from solver.search.run import Run


def towards_reflection(worst: Floats, best: Floats, steps: Floats) -> Floats:
    """worst + r × (reflection − worst), where the reflection is 2 × best − worst, kept within 0 to 1."""
    reflection: Floats = (2 * best - worst).clip(0, 1)
    return worst + steps * (reflection - worst)


def search(run: Run, values: Values) -> None:
    """Moves the worst harmony towards the best and past it, until the run's budget is spent."""
    memory = PitchMemory(run, values["hms"])
    while True:
        pitches = towards_reflection(memory.worst, memory.best, memory.uniform())
        memory.offer(memory.randomised(pitches, values["pm"]), always=True)


METHOD = SearchMethod(
    msg("Novel global harmony search"),
    search,
    (
        memory_size(5),
        chance("pm", msg("Pm, mutation rate"), 0.05, msg("The chance that a pitch is drawn anew at random.")),
    ),
)
