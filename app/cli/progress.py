"""Progress of a long command, on standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from solver.model.monitor import Monitor, Progress


@contextmanager
def terminal_progress() -> Iterator[Monitor]:
    """A terminal gets one line that is rewritten; a log gets a line for every tenth."""
    is_terminal, told = sys.stderr.isatty(), 0

    def tell(progress: Progress) -> None:
        nonlocal told
        percent = int(progress.fraction * 100)
        if percent >= told + (1 if is_terminal else 10):
            told = percent
            print(f"{percent}% done", end="\r" if is_terminal else "\n", file=sys.stderr, flush=True)

    yield Monitor(observer=tell)
    if is_terminal:
        print(" " * 10, end="\r", file=sys.stderr)
