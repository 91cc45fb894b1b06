"""How plans fare on 20 real days in a row, and how close the risk's bound comes on a plant with pallets."""

from dataclasses import replace
from random import Random

from app.reports.text.results import aligned
from app.tables.basics.source import Source, TableKind
from app.tables.importing import Request, import_tables
from solver import plan_risk, schedule, simulated_risk, solve
from tests.floor_play import ShopFloor
from tests.lines import OUTSIDE, real_batches


def on_later_days(plant, known, level):
    """The plan is made on the first days, and then meets the others. With no others, it meets its own."""
    plan = solve(replace(plant, days=plant.days[:known], any_sequence=level)).plan
    days = [schedule(plant, plan.zones, day) for day in range(known % len(plant.days), len(plant.days))]
    floor = ShopFloor(plant, Random(0))
    for day in days:
        if day.status != "impossible":
            floor.play(plant, plan.zones, day.day, [each.starts for each in day.zones])
    verdicts = (sum(day.status == status for day in days) for status in ("holds", "adjusted", "impossible"))
    figures = known, level, plan.workers, f"{plan.cost:,.0f}", len(days), *verdicts, len(floor.faults)
    return [*map(str, figures), f"{floor.too_full} of {floor.trips}"]


def print_batches(folder):
    plant = real_batches(folder)
    plans = [(1, None), (5, None), (10, None), (1, "staff"), (1, "rhythm"), (len(plant.days), None)]
    titles = "days known, level, workers, cost, days met, held, mended, no schedule, run-outs, carts too full"
    print(
        f"\nA plant that builds in batches\n{aligned([titles.split(', '), *(on_later_days(plant, *x) for x in plans)])}"
    )


def print_bounds(workbook):
    sources = [Source(workbook, TableKind.SEQUENCE), Source(workbook, TableKind.PARTS)]
    plant = replace(import_tables(Request(sources)).project.problem, any_start=True)
    table = [["risk", "workers", "bound", "share of 4,000 simulated days"]]
    for risk in (None, 0.2, 0.05, 0.01):
        plan = solve(replace(plant, risk=risk)).plan
        shares = plan_risk(plant, plan.zones).bound, simulated_risk(plant, plan.zones, days=4000)
        table.append([str(risk), str(plan.workers), *(f"{share:.2%}" for share in shares)])
    print(f"\nThe bound with pallets\n{aligned(table)}")


def main():
    for path, show in ((OUTSIDE / "batches", print_batches), (OUTSIDE / "plant/monday.xlsx", print_bounds)):
        if path.exists():
            show(path)
        else:
            print(f"({path.name} is not at hand)")
