"""The `linefeed` command. Each subcommand imports what it needs only when it runs."""

import os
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
