"""A made-up plant that builds in batches, of any size. Its mix changes from day to day."""

from random import Random

from solver import BuildSequence, Day, Part, Problem, Station, WorkerType

_VALUES = {"Model": 9, "Trim": 16, "Colour": 12, "Roof": 4, "Battery": 20}
_MEAN_RUN = {"Model": 115, "Trim": 30, "Colour": 8, "Roof": 20, "Battery": 40}


def batch_day(number, vehicles=1000):
    dice, columns = Random(f"day {number}"), {}
    for title, count in _VALUES.items():
        shares, cells = [dice.random() / (1 + n) for n in range(count)], []
        while len(cells) < vehicles:
            value = f"{title[0]}{dice.choices(range(count), shares)[0]}"
            cells += [value] * (1 + int(dice.expovariate(1 / _MEAN_RUN[title])))
        columns[title] = cells[:vehicles]
    ids = [f"V{number}-{n}" for n in range(vehicles)]
    return Day(f"Day {number + 1}", sequence=BuildSequence(ids, columns.pop("Model"), (), columns))


def _rules(dice, variants):
    """Rules that share out the values of one column."""
    title = dice.choice(list(_VALUES))
    values = dice.sample(range(_VALUES[title]), _VALUES[title])
    groups = [values[n::variants] for n in range(min(variants, len(values)))]
    return [f"{title} IN ({', '.join(f'{title[0]}{n}' for n in sorted(group))})" for group in groups]


def batch_plant(days, stations=300, rows=2800, vehicles=1000, families=2, **settings):
    """Each station has some families of three loose variants. The other rows come in boxes."""
    dice, parts = Random(0), []
    for station in range(stations):
        for family in range(families):
            quantity, size = dice.choice([1, 1, 2]), dice.choice([0.5, 1, 2, 2.5])
            room = quantity * dice.choice([20, 30, 40])
            parts += [
                Part(f"S{station}", f"L{len(parts)}-{n}", room, f"F{family}", rule, quantity, size=size)
                for n, rule in enumerate(_rules(dice, 3))
            ]
        while len(parts) < rows * (station + 1) // stations:
            quantity, pack = dice.randint(1, 4), dice.choice([50, 100, 200])
            parts.append(Part(f"S{station}", f"B{len(parts)}", 3, "", _rules(dice, 2)[0], quantity, pack, 3))
    line = [Station(f"S{n}", 1, 6) for n in range(stations)]
    cart = WorkerType("cart", 300, 500, 45, 3, stop_s=8)
    known = [batch_day(number, vehicles) for number in range(days)]
    return Problem(60, 20, 0.002, line, [cart], known, margin_s=30, max_utilisation=0.85, parts=parts, **settings)
