"""The import's recipes as the project file holds them."""

from collections.abc import Mapping
from functools import partial

from app.project.file.records import Json, check_keys, keys_of, read_list, read_record, record_content
from app.project.model.recipe import ColumnRecipe, Recipe
from solver.model.checks import blaming

_TABLES = ("demand", "sequence", "stations", "usage", "parts")


def read_recipes(content: object) -> dict[str, Recipe]:
    """The recipes in a JSON object, by the kind of table."""
    recipes = {}
    for table, entry in check_keys(content, _TABLES, ()).items():
        with blaming(table):
            keys = check_keys(entry, keys_of(Recipe), ())
            columns = read_list("columns", "column", keys.get("columns", []), partial(read_record, ColumnRecipe))
            recipes[table] = read_record(Recipe, keys | {"columns": columns})
    return recipes


def recipes_content(recipes: Mapping[str, Recipe]) -> Json:
    """The recipes as a JSON object."""
    content = {table: record_content(recipe) for table, recipe in recipes.items()}
    for each in content.values():
        if "columns" in each:
            each["columns"] = [record_content(column) for column in each["columns"]]
    return content
