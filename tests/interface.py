"""Describes what programs can use: the Python names with their arguments, and the commands with their flags.

At a release, keep it: python -m tests.interface > tests/samples/released-interface.json
"""

import inspect
import io
import json
import re
from contextlib import redirect_stdout, suppress
from importlib import import_module

from app.cli import main
from app.cli.commands import COMMANDS

PACKAGES = ("solver", "app.project")


def arguments_of(thing):
    """Each as its name, with "*" before one that must be named and "=" after one that may be left out."""
    if not (inspect.isfunction(thing) or (inspect.isclass(thing) and inspect.isfunction(thing.__init__))):
        return []
    parameters = inspect.signature(thing.__init__ if inspect.isclass(thing) else thing).parameters.values()
    return [
        "*" * (x.kind is x.KEYWORD_ONLY) + x.name + "=" * (x.default is not x.empty)
        for x in parameters
        if x.name != "self" and x.kind not in (x.VAR_KEYWORD, x.VAR_POSITIONAL)
    ]


def attributes_of(thing):
    if not inspect.isclass(thing):
        return []
    ours = [each for each in thing.__mro__ if each.__module__.startswith(("solver", "app"))]
    names = {name for each in ours for name in (*vars(each), *inspect.get_annotations(each))}
    return sorted(name for name in names if not name.startswith("_"))


def flags_of(command):
    with redirect_stdout(io.StringIO()) as printed, suppress(SystemExit):
        main([command, "--help"])
    return sorted(set(re.findall(r"[\[ (](--?[a-z][a-z-]*)", printed.getvalue().partition("\n\n")[0])))


def interface():
    names = {}
    for package in map(import_module, PACKAGES):
        for name in package.__all__:
            thing = getattr(package, name)
            names[f"{package.__name__}.{name}"] = {
                "arguments": " ".join(arguments_of(thing)),
                "attributes": " ".join(attributes_of(thing)),
            }
    return {"names": names, "commands": {command: " ".join(flags_of(command)) for command in COMMANDS}}


if __name__ == "__main__":
    print(json.dumps(interface(), indent=1))
