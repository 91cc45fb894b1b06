"""A declared column's title and unit, as the editor and the workbook show them."""

from app.project.model.project import METRES, SECONDS
from app.words import msg, say
from solver import Problem
from solver.model.columns import Column, Unit

DISTANCE_UNITS = {SECONDS: msg("s"), METRES: msg("m")}
LITRES, SPACE, PARTS = msg("litres"), msg("space"), msg("parts")


def unit_of(column: Column, problem: Problem, distance_unit: str = SECONDS) -> str:
    """The column's unit on this line, as a message. It is empty where the column has none."""
    match column.unit:
        case Unit.DISTANCE:
            return DISTANCE_UNITS[distance_unit]
        case Unit.SPACE if problem.has_part_list:
            return LITRES if problem.in_litres else SPACE
        case Unit.SPACE:
            return PARTS
        case Unit.SECONDS_EACH:
            return msg("s each") if problem.has_part_list else msg("s/part")
    return column.unit


def titled(title: str, unit: str, between: str = " ") -> str:
    """A title with its unit in brackets, in the language being spoken."""
    return f"{say(title)}{between}({say(unit)})" if unit else say(title)
