"""How an import reports its progress and is stopped.

An import's entry points take a Monitor and put it in force with `watching`. Whatever is slow below them calls
`checkpoint`, or loops through `watched`. With no monitor in force, neither does anything.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import chain, islice
from threading import Thread
from typing import TypeVar

from solver.model.monitor import Monitor, StopRule

Item = TypeVar("Item")

_ITEMS_AT_ONCE = 200
_WAIT_S = 0.02


class ImportStoppedError(Exception):
    """Its monitor ended an import. This is no InputError, which a reader may take as a reason to try another way."""


@dataclass
class _Watch:
    """The step at hand takes the import from `start` to `end`."""

    monitor: Monitor
    start: float = 0
    end: float = 1
    done: float = 0


_watch: ContextVar[_Watch | None] = ContextVar("watch", default=None)


@contextmanager
def watching(monitor: Monitor | None) -> Iterator[None]:
    """Puts a monitor in force for the work inside. With None, one that is in force stays so."""
    token = _watch.set(_Watch(monitor) if monitor else _watch.get())
    try:
        checkpoint()
        yield
        checkpoint()
    finally:
        _watch.reset(token)


def checkpoint(share: float = 0) -> None:
    """Raises ImportStoppedError once the monitor says so. `share` is how much of the step at hand is done."""
    if watch := _watch.get():
        if watch.monitor.should_stop():
            raise ImportStoppedError
        watch.done = max(watch.done, watch.start + share * (watch.end - watch.start))
        watch.monitor.advance(watch.done)


@contextmanager
def step(start: float, end: float) -> Iterator[None]:
    """The work inside takes the step around it from the share `start` to `end`."""
    watch = _watch.get() or _Watch(Monitor())
    around, length = (watch.start, watch.end), watch.end - watch.start
    watch.start, watch.end = around[0] + start * length, around[0] + end * length
    try:
        checkpoint()
        yield
        checkpoint(1)
    finally:
        watch.start, watch.end = around


def step_of(index: int, items: Collection[object]) -> AbstractContextManager[None]:
    """One of equal steps, a step for each item."""
    return step(index / len(items), (index + 1) / len(items))


def watched(items: Iterable[Item], at_once: int = _ITEMS_AT_ONCE) -> Iterator[Item]:
    """The same items, with a checkpoint before every so many."""

    def batches(rest: Iterator[Item]) -> Iterator[list[Item]]:
        while batch := list(islice(rest, at_once)):
            checkpoint()
            yield batch

    return chain.from_iterable(batches(iter(items)))


def run_stoppably(work: Callable[[], Item]) -> Item:
    """Runs work that takes no stop rule and changes nothing, in a thread that a stopped import leaves behind."""
    watch = _watch.get()
    if not (watch and watch.monitor.can_stop):
        return work()
    answer: Future[Item] = Future()

    def run() -> None:
        try:
            answer.set_result(work())
        except Exception as error:
            answer.set_exception(error)

    checkpoint()
    Thread(target=run, daemon=True).start()
    while not wait([answer], _WAIT_S).done:
        checkpoint()
    return answer.result()


def stop_rule() -> StopRule | None:
    """The stop rule in force, for work that takes one. A `checkpoint` afterwards drops a stopped one's answer."""
    watch = _watch.get()
    return watch.monitor.should_stop if watch else None
