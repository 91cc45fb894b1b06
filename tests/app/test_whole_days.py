"""Seeded days with stops, swaps, pulled vehicles and an absence, on a floor that does only what its sheets say."""

import os
import random
from collections import Counter
from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest

from app.project import Project
from app.project.daily import absences, mid_shift, routine, running_dates, sequence_edits
from app.project.file.project_file import parse_project, project_bytes
from app.project.model.project import SavedPlan
from app.project.model.shift import Shift, clock_text
from app.reports.handout.paper import brought_up_to_date
from app.reports.handout.revised_trips import handover_list
from app.reports.handout.schedule_text import schedule_report
from app.reports.handout.selection import Selection
from app.reports.handout.trip_times import printed_times
from solver import BuildSequence, Day, Part, Problem, Rule, Station, WorkerType, solve
from solver.model.monitor import Monitor
from tests.app.shop_floor import CardRow, Errand, Paper, PaperList, ShopFloor, Vehicle

TODAY, MIDNIGHT = date(2026, 3, 3), datetime(2026, 3, 3)
MODELS = ("SUV", "VAN", "CAB")
SEEDS = int(os.environ.get("LINEFEED_WHOLE_DAYS", "6"))  # For each kind of box supply.


def random_vehicles(dice, count=70):
    return [Vehicle(f"V{n}", dice.choice(MODELS), ("ROOF",) * (dice.random() < 0.3)) for n in range(count)]


def as_day(vehicles, name="Today"):
    return Day(name, sequence=BuildSequence(*zip(*vehicles, strict=True)))


def random_project(dice, supply):
    """Mirrors in sequence, a rare roof, and clips in boxes, with little to spare in carts, bins and kanban loops."""
    takt_s, parts = dice.choice([45, 60, 72]), []
    stations = [Station(f"S{n}", 0, dice.randint(3, 14)) for n in range(dice.randint(5, 7))]
    for name in (station.name for station in stations):
        size, pack = dice.randint(7, 12), dice.randint(3, 6)
        if dice.random() < 0.7:
            parts += [Part(name, f"{name}-{model}", size, "Mirror", model) for model in MODELS]
        parts.append(Part(name, f"{name}-roof", size, rule="ROOF", quantity=dice.randint(1, 2)))
        if dice.random() < 0.7:
            parts.append(Part(name, f"{name}-clip", 16 // pack, rule=dice.choice(["", "SUV", "VAN"]), pack=pack))
    cart = WorkerType("cart", dice.randint(18, 34), 100, dice.randint(20, 50), dice.randint(3, 7))
    days = [as_day(random_vehicles(dice), f"Day {n}") for n in range(2)]
    settings = {"max_team": 2, "max_utilisation": 0.75, "any_start": True, "margin_s": dice.choice([0, 30])}
    problem = Problem(takt_s, dice.randint(15, 50), 0.01, stations, [cart], days, parts=parts, box_supply=supply)
    problem = replace(problem, **settings)
    plans = (SavedPlan("Standing", solve(problem).plan.zones),)
    return Project(problem, plans=plans, shift=Shift("06:00", ("06:30-06:40",)))


def line_s(printed):
    """A time on paper, in seconds of running line."""
    hours, minutes, seconds = [*map(int, printed.split(":")), 0][:3]
    since_start = (hours - 6) * 3600 + minutes * 60 + seconds
    return since_start - min(max(since_start - 1800, 0), 600)


def paper_list(pick_list):
    racks = {}
    for rack in pick_list.racks:
        slots = {}
        for pick in rack.picks:
            slots.setdefault(pick.slot, (pick.cycle, Counter()))[1][pick.article.number] += pick.pieces
        racks[rack.station, rack.family] = list(slots.values())
    return PaperList(racks, {(x.station, x.article.number): x.boxes for x in pick_list.boxes})


def errands(report, trip):
    for x in trip.corrections:
        order = paper_list(handover_list(report.problem, [x])) if x.handed_over_until else None
        cycles = range(x.cycle, x.handed_over_until) if order else trip.cycles
        yield Errand(x.revision, range(x.first, x.last + 1), x.number, x.count, x.is_boxed, order, cycles)


def papers(report):
    """What the printer puts out for each selected worker."""
    for day, index, zone, trips in report.selected_trips():
        times, picks = printed_times(report, day, index), report.picks(day, index)
        for name in filter(report.selection.has_worker, report.crew(index)):
            own = [trip for trip in trips if trip.worker == name]
            rows = [CardRow(*map(line_s, times[x.number][:2]), x.has_begun, list(errands(report, x))) for x in own]
            minutes = {x.number: line_s(times[x.number].load) // 60 for x in own}
            lists = {minutes[x.number]: paper_list(picks.pick_list(x.cycles)) for x in report.to_pick(own)}
            cart, revision = report.problem.workers[zone.worker], report.sheets.revisions[name]
            yield name, Paper(revision, zone.stations, cart, rows, lists, report.crew(index))


class WholeDay:
    """The team leader uses the program, and hands out what it prints. `habit` names a way in which the floor fails."""

    def __init__(self, seed, supply, habit=""):
        self.dice, self.habit = random.Random(seed), habit
        self.project = random_project(self.dice, supply)
        self.problem, self.pulled, self.lost_s = self.project.problem, [], 0
        self.floor = ShopFloor(self.problem, random_vehicles(self.dice), self.first_fill)
        self.warned_from, self.events = {}, Counter()
        self.issue(routine.new_running_day(self.project, as_day(self.floor.vehicles), on=TODAY), 0)
        for cycle in sorted(self.dice.sample(range(1, 62), 9)):
            self.floor.run_until(cycle * self.problem.takt_s)
            event = self.dice.choice([self.stop, self.swap, self.swap, self.pull, self.put_back, self.absence])
            changed = event(cycle)
            if changed:
                self.events[event.__name__] += 1
                self.issue(changed, cycle)
        self.floor.run_until(float("inf"))

    def first_fill(self, part):
        """A forecast holds only for a half-full box, as its sheets say. Kanban must hold for any."""
        return self.dice.randint(0, part.pack) if self.problem.box_supply == "kanban" else -(-part.pack // 2)

    @property
    def unannounced(self):
        return [x for x in self.floor.faults if x.cycle < self.warned_from.get(x.station, float("inf"))]

    def issue(self, running, cycle):
        scheduled = routine.schedule_running_day(self.project, self.project.standing_plan, running, Monitor())
        stuck = [x for each in scheduled.days[0].zones if each.starts is None for x in each.zone.stations]
        short = [x.station for x in scheduled.overloads if x.rule is Rule.BIN and self.floor.is_kanban]
        self.warned_from = dict.fromkeys(stuck + short, cycle) | self.warned_from
        revision = scheduled.revision
        self.events["cover"] += bool(running.absent and not running.stand_ins and not self.project.running_day.absent)
        selection = Selection(workers=revision.to_hand_out if revision.issued else None)
        report = replace(
            schedule_report(scheduled, ""), may_lack_zones=True, selection=selection, only_changed_lists=True
        )
        printed = dict(papers(report))
        for paper in printed.values() if self.habit == "passes over marks" else ():
            paper.rows = [row._replace(errands=[]) for row in paper.rows]
        if self.habit != "keeps old sheets" or not cycle:
            self.floor.hand_out(
                printed, revision.withdrawn, lambda x: line_s(clock_text(report.applies_from_s(x) or 0))
            )
        issued = routine.as_issued(scheduled, brought_up_to_date(report))
        self.project = parse_project(project_bytes(replace(self.project, running_day=issued)))

    def entering(self, cycle):
        """The vehicle that Day offers as the next to enter the line, a moment before it does."""
        line_s = cycle * self.problem.takt_s + self.lost_s - 1
        now = MIDNIGHT + timedelta(seconds=float(self.project.shift.clock_s(line_s)))
        behind_s = 0 if self.habit == "reports no stops" else self.lost_s
        return running_dates.planned_place(self.project, self.project.running_day, now, behind_s)

    def continued(self, later, cycle):
        assert later.vehicles == tuple(vehicle.name for vehicle in self.floor.vehicles)
        earlier, zones = self.project.running_day, self.project.standing_plan.zones
        return mid_shift.continuing(self.project, zones, earlier, later, self.entering(cycle))

    def soon(self, cycle):
        return min(cycle + self.dice.choice([0, 0, 1, 2, 4, 9]), len(self.floor.vehicles) - 1)

    def stop(self, _):
        self.events["stop"] += 1
        self.lost_s += self.dice.randint(60, 900)

    def swap(self, cycle):
        """It comes as a new file."""
        vehicles = self.floor.vehicles
        one, other = self.soon(cycle), self.dice.randrange(min(cycle, len(vehicles) - 1), len(vehicles))
        if cycle < len(vehicles):
            vehicles[one], vehicles[other] = vehicles[other], vehicles[one]
        later = routine.new_running_day(self.project, as_day(vehicles))
        return self.continued(replace(later, pulled=self.project.running_day.pulled), cycle)

    def pull(self, cycle):
        place = self.soon(cycle)
        self.pulled.append(self.floor.vehicles.pop(place))
        return self.continued(sequence_edits.pulled_out(self.project.running_day, place), cycle)

    def put_back(self, cycle):
        if not self.pulled:
            return self.pull(cycle)
        place = self.soon(cycle)
        self.floor.vehicles.insert(place, self.pulled.pop(0))
        return self.continued(sequence_edits.put_back(self.project.running_day, 0, place), cycle)

    def absence(self, cycle):
        running, plan = self.project.running_day, self.project.standing_plan
        if running.absent:
            return None
        off = self.dice.choice(list(absences.workers_of(plan)))
        return absences.with_absent(self.project, plan, running, [off], Monitor(), self.entering(cycle))


@pytest.mark.parametrize("supply", ["forecast", "kanban"])
def test_no_vehicle_gets_a_wrong_part_or_none_unless_the_program_said_so(supply):
    days = [WholeDay(seed, supply) for seed in range(SEEDS)]
    assert [day.unannounced for day in days] == [[]] * SEEDS
    events = sum((day.events for day in days), Counter())
    assert set(events) == {"stop", "swap", "pull", "put_back", "absence", "cover"}
    assert sum(day.floor.errands_run for day in days) > 5 * SEEDS
    # Warnings must not be what makes this pass.
    assert sum(len(day.floor.faults) for day in days) < 0.05 * sum(day.floor.fitted.total() for day in days)


@pytest.mark.parametrize(
    "seed", [54, 114, 366], ids=["cards come back late", "a team loads out of turn", "a change before cover"]
)
def test_rare_handovers_lose_no_part(seed):
    day = WholeDay(seed, "kanban")
    assert day.events["cover"] and not day.unannounced


@pytest.mark.parametrize("habit", ["keeps old sheets", "passes over marks", "reports no stops"])
def test_a_floor_that_does_otherwise_is_found_out(habit):
    assert WholeDay(1, "forecast", habit).unannounced
