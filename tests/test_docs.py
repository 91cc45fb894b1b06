import json
import re

import pytest

from app.project import Project
from app.project.model.shift import Shift
from app.ui.shell.help import anchor_of
from solver import Part, Problem, Settings, Station, WorkerType
from solver.model.columns import columns_of
from solver.search import SEARCHES
from tests.lines import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
    for name, anchor in re.findall(r"\]\(([^)#]+)#([^)]+)", page.read_text(encoding="utf-8")):
        headings = re.findall(r"(?m)^#+ (.*)", (page.parent / name).read_text(encoding="utf-8"))
        assert anchor in map(anchor_of, headings)


def keys_in(content):
    """The keys of a project file, apart from names that the user chose and from the record of issued sheets."""
    if isinstance(content, list):
        return set().union(*map(keys_in, content))
    if not isinstance(content, dict):
        return set()
    opened = [x for key, x in content.items() if key not in ("usage", "spellings", "issued", "parameters", "floor")]
    return set(content) | keys_in(opened)


def test_the_file_format_names_every_key():
    keys = {key for record in (Project, Problem, Shift, Station, WorkerType, Part) for key in columns_of(record)}
    keys |= keys_in([json.loads(path.read_bytes()) for path in (ROOT / "tests/samples").glob("*.linefeed")])
    named = re.findall(r'[`"](\w+)(?=[`"])', (ROOT / "docs/file-format.md").read_text(encoding="utf-8"))
    assert keys - set(named) == set()


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_python_example_runs(capsys):
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.S)[1], {})
    assert capsys.readouterr().out == "0 1 walker 1 3\n"


@pytest.mark.parametrize("method", SEARCHES)
def test_the_parameters_table_gives_the_true_defaults(method):
    row = re.search(rf"^\| `{method}` \|.*", (ROOT / "docs/methods.md").read_text(encoding="utf-8"), re.M)[0]
    listed = {name: json.loads(value) for name, value in re.findall(r"`(\w+)` (true|\d[\d.]*)", row)}
    assert listed == Settings(method).values
