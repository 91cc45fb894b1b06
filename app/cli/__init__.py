"""The `linefeed` command. Each subcommand imports what it needs only when it runs."""

import sys
from collections.abc import Sequence
from multiprocessing import freeze_support

from app.cli.arguments import language_asked_for, parse_arguments
from app.cli.commands import COMMANDS
from app.cli.exit_status import BAD_INPUT
from app.cli.streams import make_streams_safe
from app.words import ENGLISH, say, set_language
from app.words.catalogues import language_named
from solver import InputError

_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs one command, and gives its exit status."""
    make_streams_safe()
    freeze_support()
    try:
        try:
            set_language(ENGLISH)  # Whatever the system's language, so that scripts can read what is printed.
            code, words = language_asked_for(sys.argv[1:] if arguments is None else arguments)
            if code is not None:
                set_language(language_named(code))
            options = parse_arguments(words)
            options.language = code
            return COMMANDS[options.command](options)
        finally:
            sys.stdout.flush()  # Here, where a full disk can still be reported.
    except InputError as error:
        print(f"linefeed: {say(error)}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
