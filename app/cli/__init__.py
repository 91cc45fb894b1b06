"""The `linefeed` command. Each subcommand imports what it needs only when it runs."""

import sys
from collections.abc import Sequence
from multiprocessing import freeze_support

from app.cli.arguments import parse_arguments
from app.cli.commands import COMMANDS
from app.cli.exit_status import BAD_INPUT
from app.cli.streams import make_streams_safe
from solver import InputError

_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    make_streams_safe()
    freeze_support()
    try:
        try:
            options = parse_arguments(sys.argv[1:] if arguments is None else arguments)
            return COMMANDS[options.command](options)
        finally:
            sys.stdout.flush()  # Here, where a full disk can still be reported.
    except InputError as error:
        print(f"linefeed: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
