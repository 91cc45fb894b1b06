"""The currency, the saving a year, and the workbook's filters and chart."""

import io
import json
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import QSizeF

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.edits import line_edits
from app.project.file.project_file import parse_project, project_bytes
from app.project.model.assumed_values import all_assumed
from app.project.model.project import SavedPlan
from app.project.sheets import line_sheets
from app.reports.exporting import export_bytes
from app.reports.pages.overview import add_overview
from app.reports.pages.page_flow import Flow
from app.reports.text.results import money, yearly
from solver import InputError, Zone, generate, replay, solve
from solver.model.monitor import Monitor
from tests.app.test_exports import WORKED, records
from tests.app.test_pick_lists import pdf_pages, report_of
from tests.lines import case

BEST = [Zone(0, 1, 0, 1, 3), Zone(2, 2, 0, 1, 2)]
DEAR = [Zone(x, x, 0, 1, 2) for x in range(3)]
BROKEN = [Zone(0, 2, 0, 1, 6)]


def project_with(today=None, **settings):
    plans = [SavedPlan("Now", today)] if today else []
    return Project(WORKED, plans=plans, **{"currency": "EUR", "days_a_year": 200} | settings)


def managers_page(today, proposal):
    (page,) = pdf_pages(replace(report_of(project_with(today), proposal), cards=False, pick_lists=False))
    return page


def test_money_reads_with_and_without_a_currency():
    assert (money(1234.5), money(1234.5, "元")) == ("1,234.50", "元 1,234.50")
    assert (yearly(1000.004, project_with()), yearly(-0.0001, Project(WORKED))) == ("EUR 200,001", "0")


@pytest.mark.parametrize(("given", "version"), [({}, 1), ({"currency": "€"}, 2), ({"days_a_year": 300}, 2)])
def test_only_a_project_that_uses_them_needs_version_2(given, version):
    saved = project_bytes(project := Project(WORKED, **given))
    assert json.loads(saved)["version"] == version and parse_project(saved) == project


@pytest.mark.parametrize(
    ("key", "text"), [("currency", "euro cents"), ("currency", "E\x1bR"), ("days_a_year", "0"), ("days_a_year", "367")]
)
def test_a_bad_setting_is_refused(key, text):
    with pytest.raises(InputError):
        line_sheets.SETTINGS.with_cells(
            line_edits.blank_project(), [(list(line_sheets.SETTINGS.rows).index(key), 0, text)]
        )


def test_the_command_line_names_the_currency_in_text_only(tmp_path, capsys):
    save_project(project_with(), path := tmp_path / "p.linefeed")
    assert main(["solve", str(path)]) == 0 and "cost EUR 1,390.00 a day" in capsys.readouterr().out
    assert main(["solve", str(path), "--json"]) == 0 and "EUR" not in capsys.readouterr().out


def test_the_saving_is_the_headline_and_may_be_negative(qapp):
    dear = replay(WORKED, DEAR).cost
    year, page = f"EUR {(dear - 1390) * 200:,.0f}", managers_page(DEAR, BEST)
    assert dear > 1390 and f"Saves {year} a year" in page and "Workers 3 2 – 1" in page
    assert f"Cost a year EUR {dear * 200:,.0f} EUR 278,000 – {year}" in page
    assert page.count("Same staff on any day") == 1
    page = managers_page(BEST, DEAR)
    assert f"Costs {year} a year more" in page and "Saves" not in page


@pytest.mark.parametrize(
    ("today", "words"),
    [(None, "Costs EUR 278,000 a year"), (BEST, "No change: EUR 278,000 a year"), (BROKEN, "Works No Yes")],
)
def test_no_saving_is_claimed_without_a_working_plan_to_compare(qapp, today, words):
    page = managers_page(today, BEST)
    assert words in page and "no saving" in page and "Saves" not in page
    book = io.BytesIO(export_bytes(report_of(project_with(today), BEST), ".xlsx"))
    assert "Saving a year" not in {x["Figure"] for x in records(book, "Summary")}


@pytest.mark.parametrize("height", [660, 960])
@pytest.mark.parametrize("stations", [3, 130])
def test_the_comparison_stays_one_page(qapp, height, stations):
    today = SavedPlan("车" * 200, [Zone(0, stations - 1, 0, 1, 5)])
    project = Project(generate(stations, 5), plans=[today], currency="WWWWWWWW")
    report = report_of(project, [Zone(x, x, 0, 1, 1) for x in range(stations)])
    add_overview(flow := Flow(QSizeF(690, height), ""), report, Monitor())
    assert len(flow.pages) == 1


@pytest.mark.parametrize("currency", ["元", "=1+1", '";@', "007"])
def test_a_workbook_carries_the_currency_as_text(export, tmp_path, currency):
    path = export(project_with(DEAR, currency=currency), ".xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(path) for row in sheet for cell in row]
    assert not any(cell.data_type == "f" or currency in cell.number_format for cell in cells)
    saving = next(x for x in records(path, "Summary") if x["Figure"] == "Saving a year")
    assert saving["Value"] == round((replay(WORKED, DEAR).cost - 1390) * 200)
    assert saving["Unit or text"].startswith(f"{currency} a year")
    assert main(["import", "--demand", str(path), "-o", str(tmp_path / "back.linefeed")]) == 0
    back = load_project(tmp_path / "back.linefeed")
    assert (back.currency, back.days_a_year) == (currency, 200)


def test_tables_have_filters_and_the_workload_a_chart():
    report = report_of(case("needs-a-team"))
    book = openpyxl.load_workbook(io.BytesIO(export_bytes(report, ".xlsx")))
    for sheet in book:
        assert sheet.auto_filter.ref == (
            None if sheet.title in ("Summary", "Stations", "Settings") else sheet.dimensions
        )
    (chart,), last = book["Workload"]._charts, report.plan.workers + 1
    assert [x.val.numRef.f for x in chart.series] == [f"Workload!${x}$2:${x}${last}" for x in "CD"]
    labels, _, peaks, _ = zip(*list(book["Workload"].values)[1:], strict=True)
    assert list(labels) == report.worker_labels and max(peaks) == pytest.approx(report.plan.peak_utilisation)


def test_the_managers_page_says_what_its_figures_rest_on():
    def page(project):
        report = replace(report_of(project, BEST), title="", cards=False, pick_lists=False)
        return " ".join(pdf_pages(report)[0].split())

    wage = [each for each in all_assumed(WORKED) if each.key in ("fixed_cost", "cost_per_s")]
    text = page(project_with(DEAR, assumed=wage))
    assert "not the plant's own: wage, delivery rate." in text and "Line S1 to S3" in text and "Untitled" not in text
    text = page(line_edits.with_problem(project_with(DEAR), days=[*WORKED.days, replace(WORKED.days[0], name="Next")]))
    assert "assumed" not in text


@pytest.mark.parametrize("count", [24, 60])
def test_the_managers_page_cuts_no_stations_name(count):
    line = generate(count, 30, seed=1)
    line = replace(line, stations=[replace(x, name=f"T1-{n:03}0R", walk_s=6) for n, x in enumerate(line.stations)])
    (page,) = pdf_pages(replace(report_of(Project(line), solve(line).plan.zones), cards=False, pick_lists=False))
    assert "…" not in page
