"""The self-test's checks on reading an ERP system's exports."""

from pathlib import Path

from app.project import load_project, save_project
from app.project.model.recipe import ColumnRecipe, Recipe
from app.reports.workbook.templates import template_bytes
from app.tables.basics.source import Source, TableKind
from app.tables.formats.salvaging import salvaged_book
from app.tables.importing import Request, import_tables, read_days

_PARTS = (
    "Station;Part;Qty SED;Qty VAN;Status;Valid to\nS1;01;2;1;Active;\nS1;02;5;5;Obsolete;\nS1;03;;4;Active;31.03.2026\n"
)
_SEQUENCE = "Date,VIN,Model,Line\n{date},V1,SED,L1\n{date},V2,SED,L2\n{date},V3,Van long,L1\n"
_RECIPE = Recipe([ColumnRecipe("Line", keep=["L1"], drop=["L2"]), ColumnRecipe("Model", spellings={"Van long": "VAN"})])


def recipe_is_followed(folder: Path) -> bool:
    """Line 1 builds a saloon, which takes 2 pieces, and a van, which takes 1 + 4 in March and only 1 in April."""
    parts, sequence, saved = folder / "export.csv", folder / "orders.csv", folder / "recipe.linefeed"
    parts.write_text(_PARTS, encoding="utf-8")
    sequence.write_text(_SEQUENCE.format(date="2026-03-31"), encoding="utf-8")
    sources = [Source(parts, TableKind.PARTS), Source(sequence, TableKind.SEQUENCE)]
    march = import_tables(Request(sources, recipes={TableKind.SEQUENCE.value: _RECIPE})).project
    save_project(march, saved)
    sequence.write_text(_SEQUENCE.format(date="2026-04-01"), encoding="utf-8")
    april, _ = read_days([sequence], load_project(saved))
    return [day.demand.tolist() for day in (*march.problem.days, *april)] == [[[2, 5]], [[2, 1]]]


def spare_reader_works() -> bool:
    """The library that faulty workbooks fall back on is at hand, and reads a template's cells."""
    book = salvaged_book(template_bytes("demand"))
    return any(any(book.rows(sheet)) for sheet in book.sheets)
