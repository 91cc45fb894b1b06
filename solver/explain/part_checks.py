"""What looks wrong between a part list and its vehicles, though it breaks no rule."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.model.checks import name_key, shown
from solver.model.parts import Part
from solver.model.problem import Problem
from solver.model.rules import Name, leaves, parse_rule
from solver.model.wording import counted, figure

# Where this share of the vehicles gets exactly one variant of a family, the others are more likely slips than meant.
_NEARLY_ALL = 0.9
# A box is doubted over the weight of solid steel, or of a full pallet; of half a pallet where its size is not known.
_STEEL_KG_A_LITRE, _PALLET_KG = 8, 1000


@dataclass(frozen=True)
class UnknownCode:
    """No vehicle has this name, this `column` at all (with no `code`), or this value in it. `rows` count from 0."""

    code: str
    column: str
    rows: tuple[int, ...]


@dataclass(frozen=True)
class OddVehicles:
    """Vehicles, as (day, place), that get no variant of a family or, if `several`, more than one."""

    family: str
    rows: tuple[int, ...]
    several: bool
    vehicles: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class HeavyBoxes:
    """Rows whose weight of a piece is more likely that of the box. The least believable comes first."""

    rows: tuple[int, ...]


Doubt = UnknownCode | OddVehicles | HeavyBoxes


def doubts(problem: Problem) -> list[Doubt]:
    return [*_heavy_boxes(problem), *_unknown_codes(problem), *_odd_vehicles(problem)]


def _heavy_boxes(problem: Problem) -> Iterator[HeavyBoxes]:
    def excess(part: Part) -> float:
        has_volume = problem.in_litres and part.size not in (0, 1)  # A part with no size counts as 1.
        most = min(_PALLET_KG, _STEEL_KG_A_LITRE * part.size) if has_volume else _PALLET_KG / 2
        return part.pack * part.weight_kg / most

    boxed = {row: excess(part) for row, part in enumerate(problem.parts) if part.pack > 1 and not part.left_out}
    if rows := sorted((row for row in boxed if boxed[row] > 1), key=lambda row: -boxed[row]):
        yield HeavyBoxes(tuple(rows))


def _unknown_codes(problem: Problem) -> Iterator[UnknownCode]:
    sequences = [day.sequence for day in problem.days if day.sequence]
    rows_by_rule, rows_by_test = defaultdict(list), defaultdict[tuple[str, str], list[int]](list)
    for row, part in enumerate(problem.parts):
        if not part.left_out:
            rows_by_rule[part.rule].append(row)
    for rule, rows in rows_by_rule.items():
        for leaf in leaves(parse_rule(rule, problem.rule_signs)):
            for test in [(leaf.text, "")] if isinstance(leaf, Name) else [(x, leaf.column) for x in leaf.values]:
                rows_by_test[test] += rows
    unknown: dict[tuple[str, str], tuple[str, str, set[int]]] = {}
    for (code, column), rows in rows_by_test.items():
        if any(each.has_value(column, code) if column else each.has_name(code) for each in sequences):
            continue
        lacking = code if not column or any(each.has_column(column) for each in sequences) else ""
        unknown.setdefault((name_key(lacking), name_key(column)), (lacking, column, set()))[2].update(rows)
    return (UnknownCode(code, column, tuple(sorted(rows))) for code, column, rows in unknown.values())


def _odd_vehicles(problem: Problem) -> Iterator[OddVehicles]:
    sequences = [day.sequence for day in problem.days if day.sequence]
    places = [(day, place) for day, sequence in enumerate(sequences) for place in range(len(sequence))]
    families = defaultdict(list)
    for row, part in enumerate(problem.parts):
        if not part.left_out and part.quantity:
            families[part.station, part.bin_name].append(row)
    for (_, family), rows in families.items():
        rules = [problem.parts[row].rule for row in rows]
        if len(rows) > 1:
            taken = np.concatenate([sum(x.matching(rule, problem.rule_signs) * 1 for rule in rules) for x in sequences])
            for several, odd in ((False, taken == 0), (True, taken > 1)) if (taken == 1).mean() >= _NEARLY_ALL else ():
                if odd.any():
                    yield OddVehicles(family, tuple(rows), several, tuple(places[x] for x in np.flatnonzero(odd)))


def describe_doubt(problem: Problem, doubt: Doubt) -> str:
    first = problem.parts[doubt.rows[0]]
    if isinstance(doubt, HeavyBoxes):
        volume = f" in {figure(first.size)} litres" * (problem.in_litres and first.size not in (0, 1))
        others = f", and the boxes of {counted(len(doubt.rows) - 1, 'other row')} are too heavy to believe"
        return (
            f"is the weight of part {shown(first.number)} at {first.station} for the whole box? It is read as that of "
            f"one piece, so a box of {first.pack:,} weighs {figure(first.pack * first.weight_kg)} kg{volume}"
            f"{others * (len(doubt.rows) > 1)}"
        )
    if isinstance(doubt, UnknownCode):
        others = f" and {counted(len(doubt.rows) - 1, 'other')}" * (len(doubt.rows) > 1)
        what = f"{doubt.column} = {shown(doubt.code)}" if doubt.column else shown(doubt.code)
        lack = f"no vehicle has {what}" if doubt.code else f"the sequence has no column {shown(doubt.column)}"
        return f"{lack}, which the rule of part {shown(first.number)} at {first.station}{others} asks for"
    names = []
    for day, place in doubt.vehicles[:3]:
        name = problem.days[day].vehicles[place] or f"number {place + 1}"
        names.append(f"{name} of {problem.days[day].name}" if len(problem.days) > 1 else name)
    return (
        f"nearly all vehicles get one {doubt.family} at {first.station}, but {counted(len(doubt.vehicles), 'vehicle')} "
        f"would get {'several' if doubt.several else 'none'}: {', '.join(names)}{', …' * (len(doubt.vehicles) > 3)}"
    )
