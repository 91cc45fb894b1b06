"""Plays days in a row, piece by piece, with workers who do only what their sheets say.

It shares no code with the solver but the matching of rules and the times of the drops.
"""

from collections import defaultdict

from solver import timetable


class Loop:
    """One boxed part at a station: the pieces in the open box, the full boxes, and where the free cards are."""

    def __init__(self, part, dice):
        self.pack, self.cards = part.pack, part.bin
        self.open = dice.randrange(part.pack)
        self.fill_up()

    def fill_up(self):
        self.full, self.free, self.with_worker = self.cards, 0, defaultdict(int)

    def visit(self, worker):
        """Returns the boxes that this worker brings."""
        brought = self.with_worker[worker]
        self.full += brought
        self.with_worker[worker], self.free = self.free, 0
        return brought

    def take(self, pieces):
        """Returns whether there were enough."""
        while self.open < pieces and self.full:
            self.open, self.full, self.free = self.open + self.pack, self.full - 1, self.free + 1
        had_enough, self.open = self.open >= pieces, max(0, self.open - pieces)
        return had_enough


class ShopFloor:
    """The open boxes start at random fills, and carry over from each day to the next."""

    def __init__(self, problem, dice):
        self.loops = {(x.station, x.number): Loop(x, dice) for x in problem.parts if x.pack > 1 and not x.left_out}
        self.faults = []  # Run-outs and overfull bins.
        self.trips = self.too_full = 0

    def play(self, problem, zones, day, starts=None):
        """On the rhythm, or on a schedule's starts for each zone."""
        for loop in self.loops.values():
            loop.fill_up()
        for index, zone in enumerate(zones):
            sheet = timetable(problem, zone, day, starts[index] if starts else None)
            space = [0.0] * len(sheet.cycle)
            for station, drop_s in zip(zone.stations, sheet.drop_s.tolist(), strict=True):
                self._play_station(problem, day, station, sheet, drop_s, space)
            self.trips += len(space)
            self.too_full += sum(load > problem.workers[zone.worker].capacity + 1e-6 for load in space)

    def _play_station(self, problem, day, station, sheet, drop_s, space):
        name, sequence = problem.stations[station].name, problem.days[day].sequence
        parts = [x for x in problem.parts if x.station == name and not x.left_out]
        fitted = defaultdict(list)
        for part in parts:
            for vehicle in sequence.matching(part.rule, problem.rule_signs).nonzero()[0].tolist():
                fitted[vehicle + problem.shifts[station]].append(part)
        boxed, stock = {x.number: x for x in parts if x.pack > 1}, defaultdict(int)
        drops = [(round(time * 1000), 0, trip) for trip, time in enumerate(drop_s)]
        for _, is_fitting, number in sorted([*drops, *((cycle * problem.takt_ms, 1, cycle) for cycle in fitted)]):
            if is_fitting:
                for part in fitted[number]:
                    if part.pack == 1:
                        stock[part.bin_name] -= part.quantity
                        had_enough = stock[part.bin_name] >= 0
                    else:
                        had_enough = self.loops[name, part.number].take(part.quantity)
                    if not had_enough:
                        self.faults.append(("runs out", day, name, part.number, number))
                continue
            for part in boxed.values():
                space[number] += part.size * self.loops[name, part.number].visit(int(sheet.member[number]))
            window = range(sheet.cycle[number], sheet.end_cycle[number])
            for part in (x for cycle in window for x in fitted.get(cycle, ()) if x.pack == 1):
                stock[part.bin_name] += part.quantity
                space[number] += part.size * part.quantity
                if stock[part.bin_name] > part.bin:
                    self.faults.append(("overflows", day, name, part.number, window.start))
