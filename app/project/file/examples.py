"""The example projects that ship with Linefeed."""

from importlib.resources import files

from app.project.file.project_file import SUFFIX, parse_project
from app.project.model.project import Project
from app.words import msg

FIRST_EXAMPLE = "trim-line"
EXAMPLES = {
    FIRST_EXAMPLE: msg("Car trim line, 60 stations and 300 parts (made-up data)"),
    "three-stations": msg("Three stations, to check by hand"),
    "paper-line": msg("Random test line, 40 stations"),
}


def load_example(name: str) -> Project:
    """The example project with this key of `EXAMPLES`."""
    return parse_project((files("resources") / "examples" / f"{name}{SUFFIX}").read_bytes())
