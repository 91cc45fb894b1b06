"""Why a day needs changes: which bin or cart the usual trips would overfill, and how its mix differs."""

from collections import defaultdict
from collections.abc import Sequence
from math import ceil, sqrt

from app.project.daily.routine import Scheduled
from app.reports.text.amounts import units
from app.words import say, tr, tr_n, written
from solver import Day, DaySchedule, Part, Problem, Rule, Violation, Zone
from solver.model.wording import describe_over_most, percent, span
from solver.replay import replay_schedule

# Far outside the planning days: by a fifth over the highest of them, and by more than chance explains.
_FAR_RATIO, _FAR_DEVIATIONS = 1.2, 3
_NAMED_LIMITS = 3


def _limit_text(problem: Problem, broken: Violation) -> str:
    needed, allowed = broken.needed, broken.allowed
    if broken.rule is Rule.BIN:
        place = problem.stations[broken.station or 0].name
        if broken.family:
            place = tr("{family} at {station}", family=broken.family, station=place)
        if problem.card_packs[problem.bin_of(broken.station or 0, broken.family)]:
            values = {"place": place, "cards": int(allowed)}
            return tr_n(
                "{count} card for {place} (it has {cards})",
                "{count} cards for {place} (it has {cards})",
                int(needed),
                **values,
            )
        stock = units(problem, int(needed))
        return tr("{stock} in the bin of {place} (it holds {size})", stock=stock, place=place, size=int(allowed))
    if broken.rule is Rule.LOAD:
        return tr("a cart of capacity {needed} (it has {allowed})", needed=ceil(needed), allowed=int(allowed))
    if broken.rule is Rule.WEIGHT:
        return tr("a cart that carries {needed} kg (it carries {allowed} kg)", needed=needed, allowed=allowed)
    return tr("{needed} s for one trip (there are {allowed} s)", needed=needed, allowed=allowed)


def _is_far_above(rate: float, known_rate: float, count: int) -> bool:
    by_chance = _FAR_DEVIATIONS * sqrt(known_rate * count + 1)
    return rate > known_rate * _FAR_RATIO and (rate - known_rate) * count > by_chance


def _stations(broken: Violation) -> Sequence[int]:
    return [broken.station or 0] if broken.rule is Rule.BIN else broken.zone.stations


def _burden(part: Part, rule: Rule) -> float:
    """What one vehicle that takes this part adds towards that limit."""
    if rule is Rule.WEIGHT:
        return part.quantity * part.weight_kg
    return part.quantity / part.pack * (part.size if rule is Rule.LOAD else 1)


def _unusual_mix(problem: Problem, days: Sequence[Day], broken: Violation) -> str:
    """Names the vehicles that add most to the excess. `days` are this one and then the planning days."""
    burdens = defaultdict[str, float](float)
    for part in (x for station in _stations(broken) for x in problem.station_parts[station].parts):
        if broken.rule is not Rule.BIN or problem.bin_name(part) == broken.family:
            burdens[part.rule] += _burden(part, broken.rule)
    sequences = [day.sequence for day in days if day.sequence]
    shares = {rule: [float(x.matching(rule, problem.rule_signs).mean()) for x in sequences] for rule in burdens}
    totals = [sum(burdens[rule] * shares[rule][n] for rule in burdens) for n in range(len(sequences))]
    far = {rule: (x[0], max(x[1:])) for rule, x in shares.items() if _is_far_above(x[0], max(x[1:]), len(sequences[0]))}
    if not far or totals[0] <= max(totals[1:]) * 1.001:
        return ""
    rule = max(far, key=lambda x: burdens[x] * (far[x][0] - far[x][1]))
    today, most = map(percent, far[rule])
    values = {"today": today, "rule": rule, "most": most}
    if len(days) == 2:
        return tr("{today} of this day's vehicles are “{rule}”, against {most} on {day}.", day=days[1].name, **values)
    return tr("{today} of this day's vehicles are “{rule}”, against at most {most} on the planning days.", **values)


def _unusual_use(problem: Problem, days: Sequence[Day], broken: Violation) -> str:
    stations = list(_stations(broken))
    counts = [len(day.vehicles) or day.cycles for day in days]
    today, *known = (int(day.demand[stations].sum()) / count for day, count in zip(days, counts, strict=True))
    if not _is_far_above(today, max(known), counts[0]):
        return ""
    place = span(problem, broken.zone) if len(stations) > 1 else problem.stations[stations[0]].name
    values = {"today": round(today, 2), "place": place, "most": round(max(known), 2)}
    if len(known) == 1:
        return tr(
            "This day uses {today} parts a vehicle at {place}, against {most} on {day}.", day=days[1].name, **values
        )
    return tr(
        "This day uses {today} parts a vehicle at {place}, against at most {most} on the planning days.", **values
    )


def _worst_first(broken: list[Violation]) -> list[Violation]:
    """Every overfull bin, and the worst trip for each other limit."""
    worst: list[Violation] = []
    for each in sorted(broken, key=lambda x: x.allowed / x.needed):
        if each.rule is Rule.BIN or all(other.rule is not each.rule for other in worst):
            worst.append(each)
    return worst


def _needs(problem: Problem, number: int, worst: list[Violation]) -> str:
    needs = [_limit_text(problem, x) for x in worst[:_NAMED_LIMITS]]
    others = len(worst) - len(needs)
    if others:
        needs.append(
            tr_n("more room or time in {count} other place", "more room or time in {count} other places", others)
        )
    return tr("Zone {zone}: the usual trips would need {needs:and}.", zone=number, needs=needs)


def what_binds(problem: Problem, number: int, zone: Zone) -> str:
    """What the usual trips of the zone of this number would need on the problem's first day. Empty if they work."""
    worst = _worst_first(replay_schedule(problem, zone, 0, range(0, problem.days[0].cycles, zone.interval)))
    return _needs(problem, number, worst) if worst else ""


def causes(scheduled: Scheduled, day: DaySchedule) -> list[str]:
    """What is unusual about the day, and then what binds in each zone that leaves its rhythm."""
    problem, today = scheduled.problem, scheduled.problem.days[day.day]
    unusual, limits = [say(describe_over_most(problem, day.day, each)) for each in day.over_most], []
    find_unusual = _unusual_mix if problem.has_part_list else _unusual_use
    for number, each in enumerate(day.zones, 1):
        if each.obstacle or (each.starts and not each.changes):
            continue
        worst = _worst_first(replay_schedule(problem, each.zone, day.day, range(0, today.cycles, each.zone.interval)))
        if scheduled.known:
            unusual += [find_unusual(problem, [today, *scheduled.known], x) for x in worst]
        if worst and each.starts:  # With no schedule, the least help says what binds.
            limits.append(_needs(problem, number, worst))
    found = list(dict.fromkeys(filter(None, unusual)))[:_NAMED_LIMITS]
    if found:
        advice = tr("Add it to the planning days, and new plans will allow for it.")
        limits.insert(0, written([*found, advice], "sentences"))
    return limits
