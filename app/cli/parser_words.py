"""Gives argparse's own messages to the text layer. It would otherwise ask gettext's default domain for them."""

import argparse

from app.words import msg, say

_MESSAGES: dict[str, str] = {
    str(message): message
    for message in (
        msg("usage: "),
        msg("options"),
        msg("positional arguments"),
        msg("show this help message and exit"),
        msg("show program's version number and exit"),
        msg("argument %(argument_name)s: %(message)s"),
        msg("the following arguments are required: %s"),
        msg("unrecognized arguments: %s"),
        msg("not allowed with argument %s"),
        msg("expected one argument"),
        msg("expected at least one argument"),
        msg("ambiguous option: %(option)s could match %(matches)s"),
        msg("invalid choice: %(value)r (choose from %(choices)s)"),
    )
}


def translate_argparse() -> None:
    """From now on argparse speaks the current language."""
    vars(argparse)["_"] = lambda text: text and say(_MESSAGES.get(text) or text)
