"""The `linefeed` command. Each subcommand imports what it needs only when it runs."""

import io
import os
import sys
from collections.abc import Sequence
from multiprocessing import freeze_support

from app.cli.arguments import parse_arguments
from app.cli.commands import BAD_INPUT, COMMANDS
from solver import InputError

_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    _make_streams_safe()
    freeze_support()
    options = parse_arguments(sys.argv[1:] if arguments is None else arguments)
    try:
        status = COMMANDS[options.command](options)
        sys.stdout.flush()
    except InputError as error:
        print(f"linefeed: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Keep Python's last flush from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _make_streams_safe() -> None:
    """A windowed Windows program has no streams, and a legacy code page cannot spell every name."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
