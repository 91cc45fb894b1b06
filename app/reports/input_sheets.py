"""A workbook's last sheets: the inputs, which import back."""

from collections.abc import Iterator
from itertools import takewhile

from app.reports.report import Report
from app.reports.xlsx_writer import SheetContent, Value
from app.tables.readers import own_sheets
from solver.model.monitor import Monitor


def input_sheets(report: Report, monitor: Monitor) -> Iterator[SheetContent]:
    problem = report.problem
    yield SheetContent(
        "Stations",
        ["No.", "Station", "Part", "Bin (parts)", "Walk (s)", "New section", "Shift (cycles)"],
        [
            [n, x.name, x.part, x.bin, x.walk_s, "yes" if x.new_section else "no", x.shift]
            for n, x in enumerate(problem.stations, 1)
        ],
        frozen=2,
    )
    for number, day in enumerate(problem.days, 1):
        cycles = ([cycle, *parts.tolist()] for cycle, parts in enumerate(day.demand.T, 1))
        name = "Demand" if len(problem.days) == 1 else f"Demand {number}"
        titles = ["Cycle", *(station.name for station in problem.stations)]
        yield SheetContent(name, titles, takewhile(lambda _: not monitor.should_stop(), cycles))
    workers: list[list[Value]] = [
        [x.name, x.capacity, x.fixed_cost, x.handling_s, x.pick_s, x.available] for x in problem.workers
    ]
    yield SheetContent(own_sheets.WORKERS_SHEET, own_sheets.WORKER_TITLES, workers)
    yield SheetContent(own_sheets.SETTINGS_SHEET, own_sheets.SETTINGS_TITLES, own_sheets.settings_rows(report.project))
