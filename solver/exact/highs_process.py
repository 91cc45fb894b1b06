"""Runs HiGHS in a process of its own. Inside an LP it hears no request to stop, but a process can be killed."""

import atexit
import importlib
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from threading import Thread, Timer
from typing import IO, Any

from solver.exact.program import Answer, Program, run_highs
from solver.model.monitor import StopRule

_POLL_S = 0.005
_KEPT_IDLE_S = 2.0  # A curve solves one program after another, and one process serves them all.
_IS_PACKAGED = getattr(sys, "frozen", False)
_SCRIPT = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as child; child.serve_streams()"


def run_apart(program: Program, stop: StopRule, tell: Callable[[Answer], object] = lambda _: None) -> Answer:
    """Solves a program in a child process. When stopped, gives the best that HiGHS had told of."""
    best = Answer()
    try:
        child = _idle.pop()
    except IndexError:
        try:
            child = _Child()
        except OSError:
            return run_highs(program, stop, tell)  # Slow to stop, but better than no answer.
    is_final = has_begun = False
    try:
        child.programs.put(program)
        while not is_final and not (stop() and child.answers.empty()):
            with suppress(Empty):
                if (news := child.answers.get(timeout=_POLL_S)) is None:
                    # One that never began was not allowed to run. What killed one at work would kill us too.
                    return best if has_begun or stop() else run_highs(program, stop, tell)
                (best, is_final), has_begun = news, True
                tell(best)
    finally:
        if is_final:
            child.rest()
        else:
            child.end()
    return best


def has_idle_process() -> bool:
    """True for a moment after a process has given its answer."""
    return bool(_idle)


class _Child:
    """A thread does the talking, so that a full pipe never keeps the caller from its stop rule."""

    def __init__(self) -> None:
        self.programs: SimpleQueue[Program | None] = SimpleQueue()
        self.answers: SimpleQueue[tuple[Answer, bool] | None] = SimpleQueue()  # None: the process is gone.
        self._rests = 0
        self._process = _PackagedProcess() if _IS_PACKAGED else _PythonProcess()
        Thread(target=self._talk, daemon=True).start()

    def _talk(self) -> None:
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            while (program := self.programs.get()) is not None:
                self._process.send(program)
                is_final = False
                while not is_final:
                    answer, is_final = self._process.receive()
                    self.answers.put((answer, is_final))
        self.answers.put(None)
        self._process.close()

    def rest(self) -> None:
        self._rests += 1
        timer = Timer(_KEPT_IDLE_S, self._end_if_unused, [self._rests])
        timer.daemon = True
        _idle.append(self)
        timer.start()

    def _end_if_unused(self, rests: int) -> None:
        if rests == self._rests:
            with suppress(ValueError):
                _idle.remove(self)
                self.end()

    def end(self) -> None:
        self._process.kill()
        self.programs.put(None)


class _PythonProcess:
    """Not `multiprocessing`, which would run the caller's script again, and which a pool's workers may not use."""

    def __init__(self) -> None:
        if not sys.executable:
            raise OSError("there is no Python to start")
        self._process = subprocess.Popen(
            [sys.executable, "-c", _SCRIPT, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Out of Ctrl+C's reach: that arrives through the caller's stop rule.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self._process.stdin and self._process.stdout
        self._streams = self._process.stdin, self._process.stdout
        self.send, self.receive = partial(_write, self._process.stdin), partial(pickle.load, self._process.stdout)
        self.kill = self._process.kill

    def close(self) -> None:
        self.kill()
        for stream in self._streams:
            with suppress(OSError):
                stream.close()
        self._process.wait()


class _PackagedProcess:
    """The packaged program has no Python to start, but `freeze_support` lets it start itself."""

    def __init__(self) -> None:
        if multiprocessing.current_process().daemon:
            raise OSError("a daemonic process may have no children")
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve_pipe, args=[theirs], daemon=True)
        with theirs:
            self._process.start()
        self.send, self.receive, self.kill = self._pipe.send, self._pipe.recv, self._process.kill

    def close(self) -> None:
        self.kill()
        self._pipe.close()
        self._process.join()


_idle: list[_Child] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


@atexit.register
def _end_the_idle() -> None:
    with suppress(IndexError):
        while True:
            _idle.pop().end()


def _write(stream: IO[bytes], message: object) -> None:
    pickle.dump(message, stream)
    stream.flush()


def serve_streams() -> None:
    """The child process's work: solves each program from standard input, and answers on standard output."""
    _serve(partial(pickle.load, sys.stdin.buffer), partial(_write, sys.stdout.buffer))


def _serve_pipe(pipe: Any) -> None:
    _serve(pipe.recv, pipe.send)


def _serve(receive: Callable[[], Program], send: Callable[[tuple[Answer, bool]], None]) -> None:
    """The pipe closes when the parent ends, however it ends, and this process then ends too."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    importlib.import_module("highspy")  # On Windows, loading a library can hang while a thread waits for input.
    programs: SimpleQueue[Program] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                programs.put(receive())
        finally:
            os._exit(0)

    def tell(answer: Answer, is_final: bool = False) -> None:
        try:
            send((answer, is_final))
        except OSError:
            os._exit(0)

    Thread(target=listen, daemon=True).start()
    while True:
        program = programs.get()
        tell(Answer())
        tell(run_highs(program, lambda: False, tell), is_final=True)
