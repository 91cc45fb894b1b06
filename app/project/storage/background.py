"""Work with files that nobody has to wait for. On a lost share, a call may never return."""

from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import Any


def in_background(work: Callable[[], Any]) -> Future[Any]:
    """Starts work that touches no Qt object, in a thread that does not keep the program from ending."""
    answer: Future[Any] = Future()

    def run() -> None:
        try:
            answer.set_result(work())
        except Exception as error:
            answer.set_exception(error)

    Thread(target=run, daemon=True).start()
    return answer
