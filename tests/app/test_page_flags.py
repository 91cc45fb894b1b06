"""The flags that choose a PDF's pages."""

import pytest

from app.cli import main
from tests.app.test_exports import pages
from tests.lines import ROOT

EXAMPLE = str(ROOT / "resources" / "examples" / "trim-line.linefeed")
NARROW = ["--days", "1", "--workers", "1", "--between", "06:00-06:30"]


def exported(folder, *flags):
    assert main(["export", EXAMPLE, "-o", str(folder / "plan.pdf"), *NARROW, *flags]) == 0
    return pages(folder / "plan.pdf")


def test_flags_leave_the_managers_page_alone_or_list_picks_by_part(qapp, tmp_path):
    alone, by_slot, by_part = (exported(tmp_path, x) for x in ("--overview-only", "--pick-lists", "--picks-by-part"))
    assert alone == by_slot[:1] == by_part[:1]
    assert "Fill each rack" in by_slot[-1] and "Share each part" in by_part[-1] and len(by_part) < len(by_slot)


@pytest.mark.parametrize(
    ("name", "flags", "cause"),
    [
        ("plan.xlsx", ["--overview-only"], "must end in .pdf"),
        ("plan.csv", ["--picks-by-part"], "must end in .pdf"),
        ("plan.pdf", ["--overview-only", "--pick-lists"], "leaves the pick lists out"),
    ],
)
def test_a_flag_that_would_do_nothing_is_refused(qapp, tmp_path, capsys, name, flags, cause):
    small = EXAMPLE.replace("trim-line", "three-stations")
    assert main(["export", small, "-o", str(tmp_path / name), *flags]) == 2
    assert cause in capsys.readouterr().err and not list(tmp_path.glob("plan.*"))
