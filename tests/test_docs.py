import json
import re

import pytest

from app.ui.shell.help import anchor_of
from solver import Settings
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


def test_the_python_example_runs(capsys):
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.S)[1], {})
    assert capsys.readouterr().out == "0 1 walker 1 3\n"


@pytest.mark.parametrize("method", SEARCHES)
def test_the_parameters_table_gives_the_true_defaults(method):
    row = re.search(rf"^\| `{method}` \|.*", (ROOT / "docs/methods.md").read_text(encoding="utf-8"), re.M)[0]
    listed = {name: json.loads(value) for name, value in re.findall(r"`(\w+)` (true|\d[\d.]*)", row)}
    assert listed == Settings(method).values
