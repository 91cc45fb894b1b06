"""What looks wrong between a part list and its vehicles, though it is valid."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.model.checks import name_key, shown
from solver.model.messages import Message, msg, msg_n
from solver.model.parts import Part
from solver.model.problem import Problem
from solver.model.rules import Name, leaves, parse_rule

# Where this share of the vehicles gets exactly one variant of a family, the others are more likely slips than meant.
_NEARLY_ALL = 0.9
# A box is doubted over the weight of solid steel, or of a full pallet; of half a pallet where its size is not known.
_STEEL_KG_A_LITRE, _PALLET_KG = 8, 1000
_MOST_VEHICLES_NAMED = 3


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
    """All that looks wrong between the part list and the vehicles."""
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
    is_vehicle = np.array([flag for sequence in sequences for flag in sequence.matching("")], bool)
    families = defaultdict(list)
    for row, part in enumerate(problem.parts):
        if not part.left_out and part.quantity:
            families[part.station, part.bin_name].append(row)
    for (_, family), rows in families.items():
        variants = [problem.parts[row] for row in rows]
        if len(rows) > 1:
            taken = np.concatenate(
                [sum(x.taking(part, problem.rule_signs) * 1 for part in variants) for x in sequences]
            )
            taken[~is_vehicle] = 1
            if (taken == 1).mean() < _NEARLY_ALL:
                continue
            for several, odd in ((False, taken == 0), (True, taken > 1)):
                if odd.any():
                    yield OddVehicles(family, tuple(rows), several, tuple(places[x] for x in np.flatnonzero(odd)))


def describe_doubt(problem: Problem, doubt: Doubt) -> Message:
    """A doubt in words, with no capital and no full stop."""
    if isinstance(doubt, HeavyBoxes):
        return _describe_heavy_boxes(problem, doubt)
    if isinstance(doubt, UnknownCode):
        return _describe_unknown_code(problem, doubt)
    return _describe_odd_vehicles(problem, doubt)


def _describe_heavy_boxes(problem: Problem, doubt: HeavyBoxes) -> Message:
    first = problem.parts[doubt.rows[0]]
    weight = msg("{weight} kg", weight=first.pack * first.weight_kg)
    if problem.in_litres and first.size not in (0, 1):
        weight = msg("{weight} kg in {size} litres", weight=first.pack * first.weight_kg, size=first.size)
    question = msg(
        "is the weight of part {part} at {station} for the whole box? It is read as that of one piece, so a box of "
        "{pack} weighs {weight}",
        part=shown(first.number),
        station=first.station,
        pack=first.pack,
        weight=weight,
    )
    if len(doubt.rows) == 1:
        return question
    return msg_n(
        "{question}, and the boxes of {count} other row are too heavy to believe",
        "{question}, and the boxes of {count} other rows are too heavy to believe",
        len(doubt.rows) - 1,
        question=question,
    )


def _describe_unknown_code(problem: Problem, doubt: UnknownCode) -> Message:
    first = problem.parts[doubt.rows[0]]
    if not doubt.code:
        lack = msg("the sequence has no column {column}", column=shown(doubt.column))
    elif doubt.column:
        lack = msg("no vehicle has {column} = {value}", column=doubt.column, value=shown(doubt.code))
    else:
        lack = msg("no vehicle has {code}", code=shown(doubt.code))
    values = {"lack": lack, "part": shown(first.number), "station": first.station}
    if len(doubt.rows) == 1:
        return msg("{lack}, which the rule of part {part} at {station} asks for", **values)
    return msg_n(
        "{lack}, which the rule of part {part} at {station} and {count} other asks for",
        "{lack}, which the rule of part {part} at {station} and {count} others asks for",
        len(doubt.rows) - 1,
        **values,
    )


def _describe_odd_vehicles(problem: Problem, doubt: OddVehicles) -> Message:
    names = []
    for index, place in doubt.vehicles[:_MOST_VEHICLES_NAMED]:
        day = problem.days[index]
        name = day.vehicles[place] or msg("number {place:d}", place=place + 1)
        names.append(msg("{vehicle} of {day}", vehicle=name, day=day.name) if len(problem.days) > 1 else name)
    if len(doubt.vehicles) > _MOST_VEHICLES_NAMED:
        names.append("…")
    values = {"family": doubt.family, "station": problem.parts[doubt.rows[0]].station, "names": names}
    if doubt.several:
        return msg_n(
            "nearly all vehicles get one {family} at {station}, but {count} vehicle would get several: {names}",
            "nearly all vehicles get one {family} at {station}, but {count} vehicles would get several: {names}",
            len(doubt.vehicles),
            **values,
        )
    return msg_n(
        "nearly all vehicles get one {family} at {station}, but {count} vehicle would get none: {names}",
        "nearly all vehicles get one {family} at {station}, but {count} vehicles would get none: {names}",
        len(doubt.vehicles),
        **values,
    )
