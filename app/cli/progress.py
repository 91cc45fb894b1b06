"""Progress of a long command, on standard error."""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from app.words import tr
from solver.model.monitor import Monitor, Progress

_QUIET_S = 0.5


@contextmanager
def terminal_progress(quiet_s: float = 0, *, in_logs: bool = True) -> Iterator[Monitor]:
    """After `quiet_s`, a terminal gets one line that is rewritten; a log gets a line for every tenth."""
    is_terminal, told = sys.stderr.isatty(), 0

    def tell(progress: Progress) -> None:
        nonlocal told
        percent = int(progress.fraction * 100)
        if progress.seconds >= quiet_s and percent >= told + (1 if is_terminal else 10):
            told = percent
            print(
                tr("{percent}% done", percent=percent), end="\r" if is_terminal else "\n", file=sys.stderr, flush=True
            )

    try:
        yield Monitor(observer=tell if is_terminal or in_logs else None)
    finally:
        if is_terminal and told:
            print(" " * 20, end="\r", file=sys.stderr)


def file_progress() -> AbstractContextManager[Monitor]:
    """For an import or an export. Most are quick, and scripts read their warnings from standard error."""
    return terminal_progress(_QUIET_S, in_logs=False)
