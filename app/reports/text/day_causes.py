"""Why a day needs changes: which bin or cart the usual trips would overfill, and how its mix differs."""

from collections import defaultdict
from collections.abc import Sequence
from math import ceil, sqrt

from app.project.daily.routine import Scheduled
from solver import Day, DaySchedule, Part, Problem, Rule, Violation
from solver.model.wording import counted, figure, percent, seconds, span, unit_noun
from solver.replay import replay_schedule

# Far outside the known days: by a fifth over the highest of them, and by more than chance explains.
_FAR_RATIO, _FAR_DEVIATIONS = 1.2, 3
_NAMED_LIMITS = 3


def _limit_text(problem: Problem, broken: Violation) -> str:
    needed, allowed = broken.needed, broken.allowed
    if broken.rule is Rule.BIN:
        station = problem.stations[broken.station or 0].name
        place = f"{broken.family} at {station}" if broken.family else station
        return f"{counted(int(needed), unit_noun(problem))} in the bin of {place} (it holds {int(allowed):,})"
    if broken.rule is Rule.LOAD:
        return f"a cart of capacity {ceil(needed):,} (it has {int(allowed):,})"
    if broken.rule is Rule.WEIGHT:
        return f"a cart that carries {figure(needed)} kg (it carries {figure(allowed)} kg)"
    return f"{seconds(needed)} for one trip (there are {seconds(allowed)})"


def _is_far_above(rate: float, known_rate: float, count: int) -> bool:
    return rate > known_rate * _FAR_RATIO and (rate - known_rate) * count > _FAR_DEVIATIONS * sqrt(
        known_rate * count + 1
    )


def _stations(broken: Violation) -> Sequence[int]:
    return [broken.station or 0] if broken.rule is Rule.BIN else broken.zone.stations


def _burden(part: Part, rule: Rule) -> float:
    """What one vehicle that takes this part adds towards that limit."""
    if rule is Rule.WEIGHT:
        return part.quantity * part.weight_kg
    return part.quantity / part.pack * (part.size if rule is Rule.LOAD else 1)


def _unusual_mix(problem: Problem, days: Sequence[Day], broken: Violation) -> str:
    """Names the vehicles that add most to the excess. `days` are this one and then the known ones."""
    burdens = defaultdict[str, float](float)
    for part in (x for station in _stations(broken) for x in problem.station_parts[station].parts):
        if broken.rule is not Rule.BIN or part.bin_name == broken.family:
            burdens[part.rule] += _burden(part, broken.rule)
    sequences = [day.sequence for day in days if day.sequence]
    shares = {rule: [float(x.matching(rule, problem.rule_signs).mean()) for x in sequences] for rule in burdens}
    totals = [sum(burdens[rule] * shares[rule][n] for rule in burdens) for n in range(len(sequences))]
    far = {rule: (x[0], max(x[1:])) for rule, x in shares.items() if _is_far_above(x[0], max(x[1:]), len(sequences[0]))}
    if not far or totals[0] <= max(totals[1:]) * 1.001:
        return ""
    rule = max(far, key=lambda x: burdens[x] * (far[x][0] - far[x][1]))
    today, most = map(percent, far[rule])
    return f"{today} of this day's vehicles are “{rule}”, against {_known(days, most)}."


def _unusual_use(problem: Problem, days: Sequence[Day], broken: Violation) -> str:
    stations = list(_stations(broken))
    counts = [len(day.vehicles) or day.cycles for day in days]
    today, *known = (int(day.demand[stations].sum()) / count for day, count in zip(days, counts, strict=True))
    if not _is_far_above(today, max(known), counts[0]):
        return ""
    place = span(problem, broken.zone) if stations[1:] else problem.stations[stations[0]].name
    now, most = (figure(round(x, 2)) for x in (today, max(known)))
    return f"This day uses {now} parts a vehicle at {place}, against {_known(days, most)}."


def _known(days: Sequence[Day], most: str) -> str:
    return f"at most {most} on the known days" if days[2:] else f"{most} on {days[1].name}"


def causes(scheduled: Scheduled, day: DaySchedule) -> list[str]:
    """What is unusual about the day, and then what binds in each zone that leaves its rhythm."""
    problem, today = scheduled.problem, scheduled.problem.days[day.day]
    unusual, limits = list[str](), []
    find_unusual = _unusual_mix if problem.has_part_list else _unusual_use
    for number, each in enumerate(day.zones, 1):
        if each.obstacle or (each.starts and not each.changes):
            continue
        broken = replay_schedule(problem, each.zone, day.day, range(0, today.cycles, each.zone.interval))
        broken.sort(key=lambda x: x.allowed / x.needed)
        worst = [x for n, x in enumerate(broken) if x.rule is Rule.BIN or all(y.rule != x.rule for y in broken[:n])]
        unusual += [find_unusual(problem, [today, *scheduled.known], x) for x in worst if scheduled.known]
        if worst and each.starts:  # With no schedule, the least help says what binds.
            needs = [_limit_text(problem, x) for x in worst[:_NAMED_LIMITS]]
            needs += [f"more room or time in {counted(len(worst) - len(needs), 'other place')}"] * (
                len(worst) > len(needs)
            )
            limits.append(f"Zone {number}: the usual trips would need {' and '.join(needs)}.")
    if found := list(dict.fromkeys(filter(None, unusual)))[:_NAMED_LIMITS]:
        limits.insert(0, f"{' '.join(found)} Add it to the known days, and new plans will allow for it.")
    return limits
