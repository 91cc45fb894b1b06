"""A windowed Windows program has no streams, and a legacy code page cannot spell every name."""

import io
import sys


class NoConsole(io.StringIO):
    """Takes what nobody will read."""


def make_streams_safe() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, NoConsole())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
