"""The one way to put a message into words, with no Qt. docs/contributing.md says how to write one.

`tr` gives text now, in the language being spoken. `msg` keeps a message for later, and `say` then gives its text.
"""

from app.words.speaking import current_language, say, set_language, speaking, tr, tr_in, tr_n, written
from solver.model.messages import ENGLISH, Language, Message, msg, msg_in, msg_n, msg_template, sentences

__all__ = [
    "ENGLISH",
    "Language",
    "Message",
    "current_language",
    "msg",
    "msg_in",
    "msg_n",
    "msg_template",
    "say",
    "sentences",
    "set_language",
    "speaking",
    "tr",
    "tr_in",
    "tr_n",
    "written",
]
