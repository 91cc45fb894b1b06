"""The self-test's checks on each part that packaging can break. They use the example that was worked by hand."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib.resources import files
from math import isclose
from pathlib import Path

from PySide6.QtGui import QIcon, QImage
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton, QTabWidget

from app.project import load_project, save_project
from app.project.file.examples import EXAMPLES, load_example
from app.reports.drawing.fonts import fallback_families
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from app.reports.pages.printing import print_report
from app.reports.study_files import write_findings
from app.tables.importing import Readings, Request, import_tables
from app.ui.self_test.designing import mirrors_are_sequenced
from app.ui.self_test.on_the_floor import floor_checks
from app.ui.self_test.promises import promise_checks
from app.ui.shell.help import Reader, licence_pages, manual_pages
from app.ui.shell.rail import Space
from app.ui.shell.window import MainWindow
from app.ui.widgets.icons import icon
from app.words import tr
from solver import METHODS, solve
from solver.exact.highs import cover_with_highs
from solver.exact.highs_process import has_idle_process
from solver.exact.paths import Limit
from solver.model.monitor import Monitor
from solver.prices import price_zones
from solver.studies import Scale, run_studies

THREE_STATIONS_COST = 1390  # docs/model.md works it out.


def checks(window: MainWindow, folder: Path) -> dict[str, Callable[[], bool]]:
    """The checks on packaged parts, by what each shows."""
    return {
        tr("every workspace and tab draws"): partial(_tabs_draw, window),
        tr("every example has a plan"): lambda: all(solve(load_example(name).problem).plan for name in EXAMPLES),
        **{tr("the method {method} finds that cost", method=name): partial(_finds_the_cost, name) for name in METHODS},
        tr("HiGHS finds that cost"): _highs_works,
        tr("a design sequences a part whose boxes do not fit, and prints the rack"): mirrors_are_sequenced,
        tr("a study runs in several processes and is exported"): partial(_study_runs, folder),
        tr("a project is saved and opened"): partial(_saves, folder),
        tr("GBK text, a web archive and every kind of workbook are imported"): partial(_imports, folder),
        tr("PDF, CSV, PNG and SVG are exported, and pages are printed to a file"): partial(_exports, folder),
        tr("the manual and the licences are there"): partial(_help_is_there, window),
        tr("every icon draws"): partial(_icons_draw, window),
        **promise_checks(window),
        **floor_checks(folder),
    }


def _report() -> Report:
    project = load_example("three-stations")
    plan = solve(project.problem).plan
    assert plan is not None
    return Report(project, plan, "车门", "self-test")


def _tabs_draw(window: MainWindow) -> bool:
    drawn = []
    for space in Space:
        window.spaces.turn_to(space)
        drawn.append(not window.grab().isNull())
        if isinstance(tabs := window.spaces.page(space), QTabWidget):
            for index in reversed(range(tabs.count())):
                tabs.setCurrentIndex(index)
                drawn.append(not tabs.grab().isNull())
    return all(drawn)


def _finds_the_cost(method: str) -> bool:
    return isclose(
        solve(load_example("three-stations").problem, method, evaluations=500).cost or 0, THREE_STATIONS_COST
    )


def _highs_works() -> bool:
    problem = load_example("three-stations").problem
    options, limits = price_zones(problem).options(problem), [Limit(frozenset({0}), 2)]
    # So many copies of each zone make a program large enough to be solved in a process of its own.
    covers = [cover_with_highs(options * copies, limits, Monitor(time_limit_s=120)) for copies in (1, 1001)]
    is_right = all(cover.proven and isclose(cover.bound, THREE_STATIONS_COST, rel_tol=1e-6) for cover in covers)
    return is_right and has_idle_process()


def _study_runs(folder: Path) -> bool:
    findings = run_studies(["fig6"], Scale(2, 1), Monitor(time_limit_s=120)) or []
    write_findings(findings, folder)
    return not QImage(str(folder / "fig6.png")).isNull()


def _saves(folder: Path) -> bool:
    project = replace(load_example("three-stations"), title="车门")
    save_project(project, folder / "line.linefeed")
    return load_project(folder / "line.linefeed") == project


def _imports(folder: Path) -> bool:
    report = _report()
    demand = report.problem.days[0].demand.tolist()
    rows = ["车门;座椅;天窗", *(";".join(map(str, parts)) for parts in zip(*demand, strict=True))]
    page = "".join(f"<tr><td>{row.replace(';', '<td>')}" for row in rows)
    contents = {
        "text.csv": "\r\n".join(rows).encode("gbk"),
        "page.mht": f"MIME-Version: 1.0\nContent-Type: text/html\n\n<table>{page}</table>".encode(),
        **{
            name: (files("resources") / "checks" / name).read_bytes()
            for name in ("three-stations.xls", "three-stations.xlsb", "three-stations.ods")
        },
        "new.xlsx": export_bytes(report, ".xlsx"),
    }
    problems = []
    for name, content in contents.items():
        (folder / name).write_bytes(content)
        problems.append(import_tables(Request(Readings().library.recognised(folder / name))).project.problem)
    return problems[0].stations[0].name == "车门" and all(each.days[0].demand.tolist() == demand for each in problems)


def _exports(folder: Path) -> bool:
    report, printer = _report(), QPrinter()
    printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
    printer.setOutputFileName(str(folder / "printed.pdf"))
    print_report(report, printer, Monitor())
    return (
        all(b"<8F66>" in pdf for pdf in (export_bytes(report, ".pdf"), (folder / "printed.pdf").read_bytes()))  # 车
        and export_bytes(report, ".csv").count(b"\n") == 1 + sum(each.trips for each in report.plan.figures)
        and not QImage.fromData(export_bytes(report, ".png")).isNull()
        and QSvgRenderer(export_bytes(report, ".svg")).isValid()
        and bool(fallback_families())
    )


def _help_is_there(window: MainWindow) -> bool:
    reader = Reader("", manual_pages(), window)
    has_manual = reader.contents.count() > 5 and "Linefeed" in reader.page.toPlainText()
    reader.close()
    return has_manual and "LGPL-3" in licence_pages()


def _icons_draw(window: MainWindow) -> bool:
    folder = files("resources") / "icons"
    names = [each.name.removesuffix(".svg") for each in (folder / "lucide").iterdir() if each.name.endswith(".svg")]
    in_use = [each.icon() for each in window.findChildren(QAbstractButton) if each.property("icon_name")]
    ticks = [QIcon(str(folder / f"tick-{colour}.png")) for colour in ("black", "white")]
    return bool(in_use) and all(map(_has_ink, (window.windowIcon(), *map(icon, names), *in_use, *ticks)))


def _has_ink(drawn: QIcon) -> bool:
    image = drawn.pixmap(16).toImage()
    return any(image.pixelColor(x, y).alpha() for x in range(image.width()) for y in range(image.height()))
