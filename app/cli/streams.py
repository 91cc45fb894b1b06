"""A windowed Windows program has no streams, a legacy code page cannot spell every name, and a pipe may close."""

import errno
import io
import sys
from typing import Any

from app.words import msg
from solver import InputError

# Windows reports most closed pipes as an invalid argument.
_READER_HAS_LEFT = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)


class NoConsole(io.StringIO):
    """Takes what nobody will read."""


class _Outlet(io.FileIO):
    """When a reader such as `head` has seen enough, the command still writes its files and gives its own status."""

    _is_lost = False

    def write(self, data: Any, /) -> int:
        if not self._is_lost:
            try:
                return super().write(data)
            except OSError as error:
                self._is_lost = True
                if error.errno not in _READER_HAS_LEFT and self.fileno() == 1:
                    cause = msg("cannot be written: {cause}", cause=error.strerror)
                    raise InputError(msg("standard output"), cause) from error
        return len(data)


def make_streams_safe() -> None:
    """Makes printing safe for the rest of the program, wherever its output goes."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, NoConsole())
        elif isinstance(stream, io.TextIOWrapper):
            if stream is getattr(sys, f"__{name}__") and not stream.isatty():
                setattr(sys, name, stream := _through_an_outlet(stream))
            stream.reconfigure(errors="backslashreplace")


def _through_an_outlet(stream: io.TextIOWrapper) -> io.TextIOWrapper:
    stream.flush()
    buffer = io.BufferedWriter(_Outlet(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(buffer, stream.encoding, line_buffering=stream.line_buffering or stream.write_through)
