"""The rules of docs/model.md, word for word and in exact fractions, and exhaustive search over them."""

from collections import Counter, namedtuple
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate, pairwise, product
from math import ceil, hypot, inf

from solver import Zone

Flow = namedtuple("Flow", "station family bin size kg pick_s units card_pack pieces", defaults=[0, ()])


class _Same:
    """A cache key for these very objects."""

    def __init__(self, problem, day):
        self.problem, self.day = problem, day

    def __hash__(self):
        return id(self.day)

    def __eq__(self, other):
        return self.problem is other.problem and self.day is other.day


@cache
def exactly(value):
    return Fraction(str(value))


def matches(rule, vehicle):
    """Test rules are one code, or NOT and one code. The rule parser has a test of its own."""
    return not rule or (rule.removeprefix("NOT ") in vehicle) != rule.startswith("NOT ")


@lru_cache(maxsize=64)
def _flows(key):
    problem, day = key.problem, key.day
    if not day.sequence:
        return [
            [Flow(s, "", x.bin, 1, 0, 0, row)]
            for s, (x, row) in enumerate(zip(problem.stations, day.demand.tolist(), strict=True))
        ]
    shifts = [s if station.shift is None else station.shift for s, station in enumerate(problem.stations)]
    flows = [[] for _ in shifts]
    for part in (part for part in problem.parts if not part.left_out):
        s = [station.name for station in problem.stations].index(part.station)
        used = list(
            accumulate((part.quantity * matches(part.rule, codes) for codes in day.sequence.options), initial=0)
        )
        padding = [0] * shifts[s], [0] * (max(shifts) - shifts[s])
        fitted = padding[0] + [b - a for a, b in pairwise(used)] + padding[1]
        if part.pack > 1:
            used = [max(0, ceil(Fraction(pieces - ceil(Fraction(part.pack, 2)), part.pack))) for pieces in used]
        units = padding[0] + [b - a for a, b in pairwise(used)] + padding[1]
        measures = exactly(part.size), exactly(part.weight_kg) * part.pack, exactly(part.pick_s)
        card_pack = part.pack if problem.box_supply == "kanban" and part.pack > 1 else 0
        family = part.number if card_pack else part.family or part.number
        flows[s].append(Flow(s, family, part.bin, *measures, units, card_pack, fitted))
    return flows


def flows(problem, day):
    """For each station, what leaves its bins in each cycle."""
    return _flows(_Same(problem, day))


@cache
def paced(seconds, worker):
    return Fraction(ceil(exactly(seconds) * exactly(worker.pace) * 1000), 1000)


@lru_cache(maxsize=8)
def _millimetres(points, aisles):
    """Between every two points, by Floyd and Warshall."""
    table = [[0 if a == b else inf for b in range(len(points))] for a in range(len(points))]
    for aisle in aisles:
        length = round(1000 * hypot(*(a - b for a, b in zip(points[aisle.start], points[aisle.end], strict=True))))
        table[aisle.start][aisle.end] = min(table[aisle.start][aisle.end], length)
        if not aisle.one_way:
            table[aisle.end][aisle.start] = min(table[aisle.end][aisle.start], length)
    for via, a, b in product(range(len(points)), repeat=3):
        table[a][b] = min(table[a][b], table[a][via] + table[via][b])
    return table


def _legs(problem, zone):
    """The walks between the zone's stations, and the whole round trip. None if there is no way."""
    worker, floor = problem.workers[zone.worker], problem.floor
    if floor is None:
        walks = [paced(problem.stations[x].walk_s, worker) for x in zone.stations[1:]]
        return walks, 2 * (paced(problem.approach_s, worker) + sum(walks))
    table, stops = (
        _millimetres(floor.points, floor.aisles),
        [floor.stations.get(problem.stations[x].name) for x in zone.stations],
    )
    tours = [
        [table[a][b] for a, b in pairwise([x.point, *stops, x.point])] for x in floor.supermarkets if None not in stops
    ]
    timed = [
        [paced(Fraction(ceil(length / exactly(floor.walking_speed)), 1000), worker) for length in tour]
        for tour in tours
        if inf not in tour
    ]
    return (timed[0][1:-1], min(map(sum, timed))) if timed else None


def timing(problem, zone):
    """A trip's base time, and each station's lead. None if there is no way."""
    if (legs := _legs(problem, zone)) is None:
        return None
    worker, (walks, round_trip) = problem.workers[zone.worker], legs
    walk = {s: sum(walks[s - zone.first :]) for s in zone.stations}
    stop, margin = exactly(worker.stop_s), exactly(problem.margin_s)
    lead = {s: (walk[s] + stop * (zone.last - s) + margin) // exactly(problem.takt_s) for s in zone.stations}
    return exactly(worker.handling_s) + round_trip + stop * len(zone.stations), lead


def trip(problem, zone, day, start, end):
    """The units and the duration of the trip for this window, or None if it breaks the load or the bin rule."""
    worker, (base, lead) = problem.workers[zone.worker], timing(problem, zone)
    own, stock = [flow for s in zone.stations for flow in flows(problem, day)[s]], Counter()
    for flow in own:
        stock[flow.station, flow.family] += sum(flow.units[max(0, start - lead[flow.station]) : end])
    if any(stock[flow.station, flow.family] > flow.bin for flow in own if not flow.card_pack):
        return None
    brought = [(flow, units) for flow in own if (units := sum(flow.units[start:end]))]
    if sum(flow.size * units for flow, units in brought) > worker.capacity:
        return None
    if worker.max_kg is not None and sum(flow.kg * units for flow, units in brought) > exactly(worker.max_kg):
        return None
    picking = sum((exactly(worker.pick_s) + flow.pick_s) * units for flow, units in brought)
    return sum(units for _, units in brought), base + picking if brought or cards(problem, zone, day) else 0


def cards(problem, zone, day):
    """The zone's flows that come by kanban."""
    return [flow for s in zone.stations for flow in flows(problem, day)[s] if flow.card_pack]


def cards_last(problem, zone, day, collected, end):
    """Whether every kanban part's cards cover its pieces from a lead before `collected` up to `end`."""
    lead = timing(problem, zone)[1]
    return all(
        flow.bin >= 1 and sum(flow.pieces[max(0, collected - lead[flow.station]) : end]) <= flow.bin * flow.card_pack
        for flow in cards(problem, zone, day)
    )


def worst_cycles(problem, station, count):
    """For each bin of a station: its size, its pack if it has cards, and so many cycles' units, space, kg and s."""
    if not problem.has_part_list:
        most = max(int(day.demand[station].max()) for day in problem.days)
        return [(problem.stations[station].bin, 0, [count * most, count * most, 0, 0])]
    vehicles = [codes for day in problem.days for codes in day.sequence.options]
    bins = {}
    for part in problem.parts:
        if part.station == problem.stations[station].name and not part.left_out:
            has_cards = problem.box_supply == "kanban" and part.pack > 1
            bins.setdefault((has_cards, part.number if has_cards else part.family or part.number), []).append(part)
    found = []
    for (has_cards, _), rows in bins.items():
        load = []
        for measure in range(4):
            each = {x: (1, exactly(x.size), exactly(x.weight_kg) * x.pack, exactly(x.pick_s))[measure] for x in rows}
            loose = {x: x.quantity * each[x] for x in rows if x.pack == 1}
            by_vehicle = [sum(amount for x, amount in loose.items() if matches(x.rule, codes)) for codes in vehicles]
            boxes = sum(ceil(Fraction(count * x.quantity, x.pack)) * each[x] for x in rows if x.pack > 1)
            load.append(count * max([*by_vehicle, *loose.values()]) + boxes)
        found.append((rows[0].bin, rows[0].pack * has_cards, load))
    return found


def holds_in_the_worst_sequence(problem, zone, interval, share):
    """The cart and the bins, and the time."""
    worker, (base, lead) = problem.workers[zone.worker], timing(problem, zone)
    bins = [each for s in zone.stations for each in worst_cycles(problem, s, interval)]
    units, space, kg, picking = (sum(load[measure] for _, _, load in bins) for measure in range(4))
    fits = space <= worker.capacity and (worker.max_kg is None or kg <= exactly(worker.max_kg))
    for s in zone.stations:
        window, loop = (worst_cycles(problem, s, turns * interval + lead[s]) for turns in (1, zone.team + 1))
        fits &= all((b if pack else a)[0] <= size for (size, pack, a), (_, _, b) in zip(window, loop, strict=True))
    has_trip = units or any(pack for _, pack, _ in bins)
    duration = base + exactly(worker.pick_s) * units + picking if has_trip else 0
    return fits, duration <= share * zone.team * interval * exactly(problem.takt_s)


def holds_in_any_sequence(problem, zone):
    if problem.any_sequence == "rhythm":
        return all(holds_in_the_worst_sequence(problem, zone, zone.interval, exactly(problem.max_utilisation)))
    for interval in range(1, 10**6):
        fits, is_in_time = holds_in_the_worst_sequence(problem, zone, interval, 1)
        if is_in_time or not fits:  # Longer windows hold no less.
            return fits
    return False


def zone_cost(problem, zone):
    """None if the zone is not feasible."""
    worker, stations = problem.workers[zone.worker], problem.stations
    if zone.team > problem.max_team or any(stations[s].new_section for s in zone.stations[1:]):
        return None
    if timing(problem, zone) is None:
        return None
    names = {stations[s].name for s in zone.stations}
    if any(x.station in names and not x.left_out and x.workers and worker.name not in x.workers for x in problem.parts):
        return None
    time_allowed = exactly(problem.max_utilisation) * zone.team * zone.interval * exactly(problem.takt_s)
    seconds = 0
    for day in problem.days:
        trips = []
        for start in range(0, day.cycles, 1 if problem.any_start else zone.interval):
            made = trip(problem, zone, day, start, start + zone.interval)
            if made is None or made[1] > time_allowed:
                return None
            if start % zone.interval == 0:
                trips.append(made)
        if not all(cards_last(problem, zone, day, x, x + (zone.team + 1) * zone.interval) for x in range(day.cycles)):
            return None
        if problem.objective == "trip_time":
            seconds += sum(duration for _, duration in trips)
        else:
            worst = max((duration / load for load, duration in trips if load), default=0)
            seconds += sum(load * worst if load else duration for load, duration in trips)
    if problem.any_sequence and not holds_in_any_sequence(problem, zone):
        return None
    return zone.team * exactly(worker.fixed_cost) + exactly(problem.cost_per_s) * Fraction(seconds) / len(problem.days)


def all_zones(problem, first, last):
    crews = product(range(len(problem.workers)), range(1, problem.max_team + 1), problem.intervals)
    return [Zone(first, last, *crew) for crew in crews]


def least_costs_by_head_count(problem, cost_of=zone_cost):
    """Tries every cut of the line with every crew."""
    count = len(problem.stations)
    offers = {}
    for first in range(count):
        for last in range(first, count):
            for zone in all_zones(problem, first, last):
                if (cost := cost_of(problem, zone)) is not None:
                    crew = (last, zone.worker, zone.team)
                    offers.setdefault(first, {})[crew] = min(cost, offers.get(first, {}).get(crew, cost))
    best = {}

    def extend(first, used, cost):
        if first == count:
            best[sum(used)] = min(cost, best.get(sum(used), cost))
        for (last, worker, team), price in offers.get(first, {}).items():
            available = problem.workers[worker].available
            if available is None or used[worker] + team <= available:
                extend(last + 1, (*used[:worker], used[worker] + team, *used[worker + 1 :]), cost + float(price))

    extend(0, (0,) * len(problem.workers), 0.0)
    return best


def least_cost(problem, cost_of=zone_cost):
    return min(least_costs_by_head_count(problem, cost_of).values(), default=None)
