"""The example projects that ship with Linefeed."""

from importlib.resources import files

from app.project.file.project_file import SUFFIX, parse_project
from app.project.model.project import Project

FIRST_EXAMPLE = "trim-line"
EXAMPLES = {
    FIRST_EXAMPLE: "Car trim line, 60 stations and 300 parts (made-up data)",
    "three-stations": "Three stations, to check by hand",
    "paper-line": "Random line of the paper's kind, 40 stations",
}


def load_example(name: str) -> Project:
    return parse_project((files("resources") / "examples" / f"{name}{SUFFIX}").read_bytes())
