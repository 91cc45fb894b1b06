"""A line and its workers, played second by second. It knows nothing of windows, schedules or revisions.

Workers have only their paper: a card with times and marks, and a binder of pick lists. Vehicles take whatever is
next in the rack. Times are seconds of running line, since the workers wait while it stands.
"""

from bisect import insort
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

WORKERS, CARDS, NEW_SHEETS, FITTING = range(4)  # The order of what happens in the same instant.


class Vehicle(NamedTuple):
    name: str
    model: str
    options: tuple[str, ...]

    def takes(self, part):
        return part.quantity if part.rule in ("", self.model, *self.options) else 0


class PaperList(NamedTuple):
    """`racks` has, by station and family, each slot's cycle and pieces. `boxes` goes by station and part number."""

    racks: dict
    boxes: dict


class Errand(NamedTuple):
    """A mark to check: `count` of a part to bring or take back, or else racks to sort.

    It is about the trip for `cycles`. Only racks that were handed over have an `order` of their own.
    """

    revision: int
    stations: range
    number: str
    count: int
    is_boxed: bool
    order: PaperList | None
    cycles: range


class CardRow(NamedTuple):
    load_s: float
    leave_s: float
    has_begun: bool
    errands: list


@dataclass
class Paper:
    """One worker's new sheets. `lists` go by the minute of loading."""

    revision: int
    stations: range
    worker_type: object
    rows: list
    lists: dict
    crew: list


@dataclass(eq=False)
class Worker:
    paper: Paper | None = None
    binder: dict = field(default_factory=dict)
    to_do: list = field(default_factory=list)
    back_s: float = float("-inf")
    corrected_up_to: int = 0
    cards: Counter = field(default_factory=Counter)


class Slot(NamedTuple):
    cycle: int
    pieces: Counter
    arrives_s: float
    trip: tuple  # The worker, and the minute of loading.


class Fault(NamedTuple):
    cycle: int
    vehicle: str
    station: int
    family: str


class ShopFloor:
    """`fills` gives the pieces in a boxed part's box in use at the start of the day."""

    def __init__(self, problem, vehicles, fills):
        self.problem, self.vehicles, self.is_kanban = problem, list(vehicles), problem.box_supply == "kanban"
        self.places = {station.name: place for place, station in enumerate(problem.stations)}
        self.families = defaultdict(list)
        for part in problem.parts:
            self.families[self.places[part.station], part.family or part.number].append(part)
        boxed = {(self.places[x.station], x.number): x for x in problem.parts if x.pack > 1}
        self.in_use = {key: fills(part) for key, part in boxed.items()}
        self.full_boxes = Counter({key: part.bin for key, part in boxed.items()} if self.is_kanban else {})
        self.free_cards, self.card_tray = Counter(), Counter()  # At the stations, and in the supermarket.
        self.racks = defaultdict(list)  # By station and family, the next slot first.
        self.loose = Counter()  # By station and part: the pieces that were loaded or brought, and not yet fitted.
        self.workers = defaultdict(Worker)
        self.faults, self.fitted, self.errands_run = [], Counter(), 0
        self.now_s, self._events, self._order = float("-inf"), [], count()
        for cycle in range(len(vehicles) + 9 + max(problem.shifts)):
            self._at(cycle * problem.takt_s, self._fit, cycle, rank=FITTING)

    def _at(self, time_s, action, *arguments, rank=WORKERS):
        heappush(self._events, (max(time_s, self.now_s), rank, next(self._order), action, arguments))

    def run_until(self, time_s):
        while self._events and self._events[0][:2] < (time_s, NEW_SHEETS):
            if self._events[0][0] == time_s and self._events[0][3] == self._load:
                break  # The new sheets are there in time.
            self.now_s, _, _, action, arguments = heappop(self._events)
            action(*arguments)
        self.now_s = time_s

    def hand_out(self, papers, withdrawn, applies_from_s):
        for name in [*papers, *withdrawn]:
            worker, new = self.workers[name], papers.get(name)
            while worker.to_do and worker.to_do[0].load_s < applies_from_s(name):
                self._make_trip(worker)
            worker.to_do = []
            if worker.paper and (new is None or (new.stations, new.crew) != (worker.paper.stations, worker.paper.crew)):
                self._at(worker.back_s, self._put_cards_down, worker)
        for name, paper in papers.items():
            self._read(self.workers[name], paper)

    def _put_cards_down(self, worker):
        self.card_tray += worker.cards
        worker.cards.clear()

    def _read(self, worker, paper):
        worker.paper, worker.binder = paper, worker.binder | paper.lists
        worker.to_do = [row for row in paper.rows if not row.has_begun]
        for row in paper.rows:
            for errand in row.errands:
                if errand.revision > worker.corrected_up_to:
                    self._run_errand(errand, worker, row.load_s // 60)
        worker.corrected_up_to = paper.revision
        self._wait_for_next(worker)

    def _wait_for_next(self, worker):
        if worker.to_do:
            self._at(max(worker.to_do[0].load_s, worker.back_s), self._load, worker, worker.to_do[0])

    def _run_errand(self, errand, worker, minute):
        self.errands_run += 1
        change = {(errand.stations[0], errand.number): errand.count}
        if not errand.count:
            self._wait_for_racks(errand, worker)
            self._sort(errand, errand.order or worker.binder[minute], (worker, minute))
        elif not errand.is_boxed:
            self.loose.update(change)
        else:  # A box can be taken back only once its trip has brought it.
            when_s = errand.cycles.start * self.problem.takt_s if errand.count < 0 else self.now_s
            self._at(when_s, self.full_boxes.update, change)

    def _wait_for_racks(self, errand, worker):
        """Handed-over racks are sorted once they are there. Their trips keep their times, though made here."""

        def brings_some(other, row):
            racks = other.binder[row.load_s // 60].racks
            return any(
                at in errand.stations and x in errand.cycles for (at, _), slots in racks.items() for x, _ in slots
            )

        for other in (x for x in self.workers.values() if errand.order and x is not worker):
            while any(brings_some(other, row) for row in other.to_do):
                self._make_trip(other)
                self._wait_for_next(other)

    def _sort(self, errand, order, trip):
        for station, family in self.families:
            if station in errand.stations:
                rack = self.racks[station, family]
                meant = [x for x in rack if (x.cycle in errand.cycles if errand.order else x.trip == trip)]
                arrives_s = max([self.now_s, *(slot.arrives_s for slot in meant)])
                slots = [
                    Slot(*slot, arrives_s, () if errand.order else trip)
                    for slot in order.racks.get((station, family), ())
                ]
                ahead = [slot for slot in slots if slot.cycle * self.problem.takt_s >= self.now_s]
                rack[:] = sorted([*(slot for slot in rack if slot not in meant), *ahead], key=lambda x: x.cycle)

    def _load(self, worker, row):
        if worker.to_do and worker.to_do[0] is row:  # Or else new sheets have come since.
            self._make_trip(worker)
            self._wait_for_next(worker)

    def _make_trip(self, worker):
        row = worker.to_do.pop(0)
        paper, listed, trip = worker.paper, worker.binder[row.load_s // 60], (worker, row.load_s // 60)
        load_s, boxes = max(self.now_s, row.load_s, worker.back_s), Counter({} if self.is_kanban else listed.boxes)
        self._at(load_s, self._fill_cards, worker, paper.stations, boxes, rank=CARDS)
        pieces = sum(slot.total() for slots in listed.racks.values() for _, slot in slots)
        picking_s = paper.worker_type.handling_s + paper.worker_type.pick_s * (pieces + sum(listed.boxes.values()))
        leave_s = max(row.leave_s, load_s + picking_s)
        arrives_s = leave_s + self.problem.approach_s
        for station in paper.stations:
            arrives_s += self.problem.stations[station].walk_s if station != paper.stations[0] else 0
            for (at, family), slots in listed.racks.items():
                for cycle, slot in slots if at == station else ():
                    insort(self.racks[station, family], Slot(cycle, slot, arrives_s, trip), key=lambda x: x.cycle)
                    self.loose.update({(station, number): amount for number, amount in slot.items()})
            self._at(arrives_s, self._drop, worker, station, boxes)
        worker.back_s = arrives_s + arrives_s - leave_s

    def _fill_cards(self, worker, stations, boxes):
        for cards in (worker.cards, self.card_tray):
            boxes.update({key: cards.pop(key) for key in list(cards) if key[0] in stations})

    def _drop(self, worker, station, boxes):
        self.full_boxes.update({key: amount for key, amount in boxes.items() if key[0] == station})
        for key in [key for key in self.free_cards if key[0] == station]:
            worker.cards[key] += self.free_cards.pop(key)

    def _fit(self, cycle):
        for (station, family), parts in self.families.items():
            place = cycle - self.problem.shifts[station]
            if 0 <= place < len(self.vehicles):
                vehicle = self.vehicles[place]
                needed = Counter({part.number: vehicle.takes(part) for part in parts if vehicle.takes(part)})
                if needed:
                    self.fitted[station] += 1
                    take = self._from_box if parts[0].pack > 1 else self._from_rack
                    if not take(station, family, needed):
                        self.faults.append(Fault(cycle, vehicle.name, station, family))

    def _from_rack(self, station, family, needed):
        rack = self.racks[station, family]
        if not rack or rack[0].arrives_s > self.now_s:
            return False
        pieces = rack.pop(0).pieces
        self.loose.subtract({(station, number): amount for number, amount in pieces.items()})
        return pieces == needed and all(self.loose[station, number] >= 0 for number in pieces)

    def _from_box(self, station, family, needed):
        for part in self.families[station, family]:
            key = station, part.number
            while self.in_use[key] < needed[part.number]:
                if self.full_boxes[key] <= 0:
                    return False
                self.full_boxes[key] -= 1
                self.free_cards[key] += self.is_kanban
                self.in_use[key] += part.pack
            self.in_use[key] -= needed[part.number]
        return True
