"""Puts a part list and its vehicles together with a line, and says what looks wrong between them."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import partial
from itertools import groupby

from app.project import Project
from app.project.edits import line_edits
from app.project.edits.part_edits import CYCLES_IN_A_BIN, CYCLES_IN_A_LOOP, with_proposed_bins
from app.tables.assembly import line_assembly
from app.tables.assembly.day_uses import with_uses
from app.tables.assembly.default_plant import as_usual_plant, assumed_in, usual_workers
from app.tables.basics.findings import Doubt, Finding, Note, Place, about_line
from app.tables.basics.watching import run_stoppably, step, watched
from app.tables.layout.vehicle_roles import Asked
from app.tables.readers.part_list import PartTable
from app.tables.readers.station_list import Listed
from app.words import msg
from solver import BuildSequence, Day, InputError, Part, Problem, Station
from solver.explain.part_checks import HeavyBoxes, UnknownCode, describe_doubt, doubts
from solver.model.checks import name_key, shown
from solver.model.parts import PartError, PartList
from solver.model.problem import KANBAN
from solver.model.rules import quoted
from solver.model.sequence import EMPTY_CARRIER

_SMALLEST_CART_LITRES, _USUAL_CART_LITRES = 100, 500
# A code that a day of this length should have on so many vehicles is not missing by chance.
_PAST_CHANCE = 7
_MOST_DOUBTS = 20


class UnstatedSigns(InputError):
    """A rule has two readings, and the request's `rule_signs` would settle it."""


def assembled(
    found: PartTable | None,
    days: Sequence[Day],
    listed: Sequence[Listed],
    base: Project | None,
    settings: Project | None,
    signs: str,
    box_supply: str,
    notes: list[Finding],
) -> Project:
    """The project of a part list and its days. `settings` is the base or a workbook's own; `found` may be None."""
    stations = _stations(found, listed, base, notes)
    project = settings or line_edits.blank_project()
    if base:
        project = line_edits.with_stations(
            line_assembly.on_new_line(base, [vars(x) for x in stations], notes), stations
        )
    parts = _on_line(found, stations, is_listed=bool(listed)) if found else project.problem.parts
    if base and not found and len(parts) < len(base.problem.parts):
        staying = {name_key(station.name) for station in stations}
        gone = dict.fromkeys(x.station for x in base.problem.parts if name_key(x.station) not in staying)
        notes.append(about_line(Doubt.PARTS_GONE, stations=list(gone)))
    if found and found.in_litres:
        parts = _in_carts_unit(found, parts, settings, notes)
        if any(part.size != 1 for part in parts):
            project = line_edits.with_problem(project, in_litres=True)
    named = list(dict.fromkeys(name for part in parts for name in part.workers))
    workers = project.problem.workers if settings else usual_workers(named)
    try:
        kanban = box_supply == KANBAN
        parts = parts if isinstance(parts, PartList) and parts.kanban == kanban else PartList(parts, kanban)
        first = Day(days[0].name, sequence=days[0].sequence)
        line = replace(project.problem, stations=stations, workers=workers, parts=(), days=[first], rule_signs=signs)
        line = replace(line, box_supply=box_supply)
        with step(0, 0.7):
            days = with_uses(days, parts, line)
        problem = run_stoppably(partial(replace, line, parts=parts, days=days))
    except PartError as error:
        placed = found.placed(error) if found else error
        raise (UnstatedSigns if error.needs_signs else InputError)(placed.place, placed.cause) from None
    if found and found.unsized:
        problem = _with_sizes_for([parts[row] for row in found.unsized], problem, notes)
    if settings is None:
        problem = as_usual_plant(problem, notes, in_litres=bool(found and found.in_litres))
        project = replace(project, problem=problem, assumed=assumed_in(problem))
    return replace(project, problem=problem, usage={})


def _with_sizes_for(unsized: Sequence[Part], problem: Problem, notes: list[Finding]) -> Problem:
    """Proposes the bins and the kanban cards that the list leaves blank."""
    has_cards = {(x.station, problem.bin_name(x)): problem.box_supply == KANBAN and x.pack > 1 for x in unsized}
    names: dict[bool, list[str]] = {False: [], True: []}
    for (station, name), is_loop in has_cards.items():
        names[is_loop].append(msg("{part} at {station}", part=name, station=station))
    if names[False]:
        notes.append(about_line(Note.PROPOSED_BINS, cycles=CYCLES_IN_A_BIN, families=names[False]))
    if names[True]:
        notes.append(about_line(Note.PROPOSED_CARDS, cycles=CYCLES_IN_A_LOOP, parts=names[True]))
    return run_stoppably(partial(_with_bins_proposed, problem, has_cards))


def _with_bins_proposed(problem: Problem, families: Collection[tuple[str, str]]) -> Problem:
    """A part family that is not valid on any of the days gets the bin that it would need if it were."""
    on = {day.sequence.effective_date for day in problem.days if day.sequence}
    if not any(part.is_dated for part in problem.parts):
        return with_proposed_bins(problem, families)
    in_use = {(x.station, problem.bin_name(x)) for x in problem.parts if any(map(x.is_valid_on, on))}
    undated = [
        x if (x.station, problem.bin_name(x)) in in_use else replace(x, valid_from="", valid_to="")
        for x in problem.parts
    ]
    sized = with_proposed_bins(replace(problem, parts=undated), families).parts
    return replace(
        problem, parts=[replace(part, bin=each.bin) for part, each in zip(problem.parts, sized, strict=True)]
    )


def _stations(
    found: PartTable | None, listed: Sequence[Listed], base: Project | None, notes: list[Finding]
) -> list[Station]:
    if not listed and base:
        return list(base.problem.stations)
    if not listed and found:
        listed = [{"name": name} for name in found.stations]
        notes.append(_about_order(found))
    line = line_assembly.line_of([], listed, base, keep_line=True)
    # A station's own bin is not used beside a part list.
    line = [
        {"bin": 1, "walk_is_assumed": index > 0 and "walk_s" not in each, **each} for index, each in enumerate(line)
    ]
    return line_assembly.stations_of(line, [], notes)


def _about_order(found: PartTable) -> Finding:
    """A list that is sorted by part number, say, does not show the order of the line."""
    runs = [name for name, _ in groupby(part.station for part in found.parts if not part.left_out)]
    in_turn = sorted(found.stations, key=lambda name: re.sub(r"\d+", lambda x: x[0].zfill(12), name_key(name)))
    is_doubtful = len(runs) > len(set(runs)) and in_turn != list(found.stations)
    return found.table.finding(Doubt.STATIONS_MIXED if is_doubtful else Note.STATION_ORDER, stations=found.stations)


def _on_line(found: PartTable, stations: Sequence[Station], *, is_listed: bool) -> Sequence[Part]:
    """With their stations spelled as the line spells them."""
    names = {name_key(station.name): station.name for station in stations}
    spelled = {name: names.get(name_key(name)) for name in {part.station for part in found.parts}}
    parts = []
    for row, part in watched(enumerate(found.parts)):
        name = spelled[part.station]
        if name is None and not part.left_out:
            raise found.error(row, "station", _no_such_station(part.station, names, is_listed=is_listed))
        parts.append(replace(part, station=name) if name and name != part.station else part)
    return parts


def _no_such_station(name: str, names: Mapping[str, str], *, is_listed: bool) -> str:
    station = shown(name)
    for key in get_close_matches(name_key(name), names, 1):
        station = msg("{name} (the nearest is {nearest})", name=station, nearest=shown(names[key]))
    if is_listed:
        return msg("the station list has no station {name}; correct the name, or add it there", name=station)
    return msg(
        "the line has no station {name}; correct the name, or give a station list to change the line", name=station
    )


def _in_carts_unit(
    found: PartTable, parts: Sequence[Part], settings: Project | None, notes: list[Finding]
) -> Sequence[Part]:
    """Dimensions give litres, and a project's carts may count something else."""
    sizes = {part.size for part in parts if not part.left_out}
    if settings is None or (sizes - {1}) & {part.size for part in settings.problem.parts}:
        notes.append(found.table.finding(Note.LITRES))
        return parts
    capacity = max(worker.capacity for worker in settings.problem.workers)
    if capacity < max(_SMALLEST_CART_LITRES, min(_USUAL_CART_LITRES, max(sizes, default=0))):
        notes.append(found.table.finding(Doubt.LITRES_UNUSED, capacity=capacity))
        return [replace(part, size=1) for part in parts]
    notes.append(found.table.finding(Doubt.LITRES_USED, capacity=capacity))
    return parts


def part_doubts(
    problem: Problem, found: PartTable | None, earlier: Sequence[BuildSequence], asked: Asked
) -> Iterator[Finding]:
    """What looks wrong between the rules and the problem's vehicles. `earlier` are the list's former days."""
    today = [day.sequence for day in problem.days if day.sequence]

    def is_rare(doubt: UnknownCode) -> bool:
        if not doubt.code or not earlier:
            return False
        rule = f"{quoted(doubt.column)} = {quoted(doubt.code)}" if doubt.column else quoted(doubt.code)
        share = sum(int(each.matching(rule).sum()) for each in earlier) / sum(map(len, earlier))
        return 0 < share * sum(map(len, today)) < _PAST_CHANCE

    told = [x for x in run_stoppably(partial(doubts, problem)) if not (isinstance(x, UnknownCode) and is_rare(x))]
    told = [x for x in told if found or not isinstance(x, HeavyBoxes)]  # A new day says nothing new about weights.
    for doubt in told[:_MOST_DOUBTS]:
        key = "weight_kg" if isinstance(doubt, HeavyBoxes) else "rule"
        place = found.table.spot([found.table.rows[x][0] for x in doubt.rows], found.column(key)) if found else Place()
        kind: Doubt | Note = Doubt.RULE_IN_FILE if found else Doubt.RULE
        if isinstance(doubt, HeavyBoxes) and all(worker.max_kg is None for worker in problem.workers):
            kind = Note.HEAVY_BOXES  # With no weight limit it changes no plan, so it does not hold the import up.
        yield Finding(kind, place, {"doubt": describe_doubt(problem, doubt)})
    if len(told) > _MOST_DOUBTS:
        yield about_line(Doubt.MORE_RULES, count=len(told) - _MOST_DOUBTS)
    known = {name_key(model) for each in earlier for model in set(each.models)}
    models = {
        model for each in today for model in set(each.models) if name_key(model) not in {"", EMPTY_CARRIER, *known}
    }
    if known.intersection(asked.names) and (new := sorted(x for x in models if name_key(x) not in asked.names)):
        yield about_line(Doubt.NEW_MODELS, models=list(map(shown, new)))
    had = {name_key(code) for each in earlier for codes in set(each.options) for code in codes}
    if had.intersection(asked.names) and not any(any(each.options) or any(map(each.has_name, had)) for each in today):
        yield about_line(Doubt.NO_OPTIONS)
