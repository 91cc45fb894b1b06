"""Several shifts a day: their wages, their cards, and breaks from a sequence's planned times."""

import io
import json
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from app.cli import main
from app.project import Project, load_project, save_project
from app.project.model.planned_times import break_offer
from app.project.model.shift import Shift, clock_text
from app.reports.exporting import export_bytes
from app.reports.handout.report import Report
from app.reports.handout.selection import Selection
from solver import BuildSequence, InputError, Zone, replay, solve
from solver.methods.reuse import Memory
from tests import oracle
from tests.app.test_exports import card_trips, pages
from tests.app.test_scheduled_exports import csv_rows, line
from tests.lines import case, random_line, random_part_line

THREE = Shift("06:00", ["06:20-06:25", "07:30-07:40"], ["06:49", "07:55-08:30"])


@pytest.mark.parametrize("seed", range(16))
def test_the_best_plan_pays_every_shift(seed):
    problem, crews = (random_line if seed % 2 else random_part_line)(seed), 2 + seed % 3 // 2
    # For the exhaustive search, which knows no shifts: one crew at so many times the wage.
    dearer = replace(problem, workers=[replace(x, fixed_cost=crews * x.fixed_cost) for x in problem.workers])
    least, memory = oracle.least_cost(dearer), Memory()
    solve(problem, memory=memory)
    result = solve(replace(problem, crews=crews), memory=memory)
    assert result.cost == (None if least is None else pytest.approx(float(least)))
    searched = solve(replace(problem, crews=crews), "sa", evaluations=60).plan
    assert searched is None or searched.cost == pytest.approx(replay(dearer, searched.zones).cost)


def test_a_second_shift_can_change_the_plan():
    """A worker saves 100 s of walking between the two stations, which is worth one wage of 80, but not two."""
    problem = line([[1], [1]])
    stations = [problem.stations[0], replace(problem.stations[1], walk_s=50)]
    worker = replace(problem.workers[0], fixed_cost=80, handling_s=0)
    problem = replace(problem, takt_s=200, approach_s=0, cost_per_s=1, stations=stations, workers=[worker])
    one, two = (solve(Project(problem, shift=Shift(handovers=x)).problem).plan for x in ([], ["14:00"]))
    assert [(plan.workers, plan.cost) for plan in (one, two)] == [(2, 160), (1, 260)]


def test_the_file_and_the_commands_agree_on_shifts(tmp_path, capsys):
    path, worked = tmp_path / "line.linefeed", Project(case("worked-trip-time"))
    for shift, version, cost in ((Shift(), 1, 1390), (Shift(handovers=["14:00", "22:00"]), 3, 3390)):
        save_project(replace(worked, shift=shift), path)
        assert (json.loads(path.read_bytes())["version"], load_project(path).shift) == (version, shift)
        assert main(["solve", str(path), "--json"]) == 0
        found = json.loads(capsys.readouterr().out)
        assert [found[key] for key in ("cost", "delivery_cost", "workers", "shifts")] == [cost, 390, 2, shift.count]
    assert main(["solve", str(path)]) == 0
    assert "2 workers × 3 shifts, cost 3,390" in capsys.readouterr().out
    assert main(["export", str(path), "-o", str(tmp_path / "trips.csv"), "--shift", "4"]) == 2
    assert "--shift" in capsys.readouterr().err


def test_shifts_survive_the_workbook(tmp_path, export):
    book = export(Project(case("worked-trip-time"), shift=THREE), ".xlsx")
    assert main(["import", "--demand", str(book), "-o", str(tmp_path / "back.linefeed")]) == 0
    back = load_project(tmp_path / "back.linefeed")
    assert (back.shift, solve(back.problem).cost) == (THREE, 3390)


@pytest.mark.parametrize(
    ("handovers", "words"),
    [
        (["10:00", "14:00", "22:00"], "at most 3"),
        (["06:00"], "leaves a shift no time"),
        (["14:00", "14:00"], "leaves a shift no time"),
        (["14:00-15:00", "14:30"], "leaves a shift no time"),
        (["22:00-07:00"], "leaves a shift no time"),
        (["08:55-09:05"], "overlaps the change of shift"),
        (["2 pm"], "time of day"),
        ("14:00", "must be a list"),
    ],
)
def test_shifts_that_cannot_be_are_refused(handovers, words):
    with pytest.raises(InputError, match=words):
        Shift("06:00", ["09:00-09:15"], handovers)


def test_each_crew_has_its_own_cards_and_together_they_bring_everything_once(qapp):
    problem = line(np.random.default_rng(1).integers(1, 3, (2, 150)), 30)
    problem = replace(problem, approach_s=110)  # Most of the time is spent on trips, so some meet a change of shift.
    project = Project(problem, shift=THREE)
    plan = replay(project.problem, [Zone(0, 1, 0, 1, 5)])
    report = Report(project, plan, "Line", "standing", "a4", overview=False)
    cards = pages(io.BytesIO(export_bytes(report, ".pdf")))
    assert [card.split(" · ")[0] for card in cards] == ["Shift 1", "Shift 2", "Shift 3"]
    assert [card.count("Break, ") for card in cards] == [1, 1, 0] and "from 06:49 to 07:55" in " ".join(
        cards[1].split()
    )
    trips, brought = [list(card_trips(card, problem.stations)) for card in cards], Counter()
    for ending, starting in pairwise(trips):
        assert ending[-1][0] == starting[0][0] and "Hand it over" in ending[-1][4] and "Take it over" in starting[0][4]
    for _, _, _, drops, text in (trip for own in trips for trip in own):
        if "Take it over" not in text:
            brought += drops
    assert list(brought.values()) == problem.days[0].demand.sum(axis=1).tolist()
    rows = csv_rows(report)
    assert not any("07:55" <= row["Starts loading"] < "08:30" for row in rows)
    assert all(int(x["Shift"]) == 1 + sum(x["Starts loading"] >= end for end in ("06:49", "07:55")) for x in rows)
    second = replace(report, selection=Selection(shift=1))
    assert pages(io.BytesIO(export_bytes(second, ".pdf"))) == [cards[1]]


def planned(shift, takt_s=66, count=400, *, with_seconds=True):
    times = [clock_text(x, with_seconds=with_seconds) for x in shift.clock_s(np.arange(count) * takt_s)]
    return BuildSequence([f"V{n}" for n in range(count)], columns={"Planned start": [f"2026-03-03 {x}" for x in times]})


@pytest.mark.parametrize("with_seconds", [True, False])
@pytest.mark.parametrize(
    "true",
    [
        Shift("06:00", ["08:00-08:15", "10:30-11:30", "13:00-13:15"]),
        Shift("22:00", ["23:50-00:20", "03:00-04:00"]),
    ],
)
def test_gaps_in_planned_times_are_offered_as_breaks(true, with_seconds):
    sequence = planned(true, with_seconds=with_seconds)
    offer = break_offer(Shift(), sequence)
    assert abs(offer.minutes - 90) <= (0 if with_seconds else 2) and offer.shift.start == true.start
    assert np.abs(np.array(offer.shift.pauses) - true.pauses).max() <= (60 if with_seconds else 120)
    assert break_offer(offer.shift, sequence) is None and break_offer(true, sequence) is None


def test_no_breaks_are_made_up():
    sequence = planned(Shift())
    times = list(sequence.columns["Planned start"])
    times[100], times[130] = times[130], times[100]
    for each in (sequence, replace(sequence, columns={"Planned start": times}), BuildSequence(["A"]), None):
        assert break_offer(Shift(), each) is None
    between_shifts = Shift(handovers=["10:00-10:30"])
    assert break_offer(between_shifts, planned(between_shifts)) is None


def test_import_takes_shifts_and_offers_gaps(tmp_path, capsys):
    true, path = Shift("05:00", ["08:00-08:15"], ["10:00"]), tmp_path / "line.linefeed"
    times = planned(true, 60).columns["Planned start"]
    (table := tmp_path / "day.csv").write_text(
        "VIN,Planned start,Model\n" + "".join(f"V{n},{x},SUV\n" for n, x in enumerate(times))
    )
    (parts := tmp_path / "parts.csv").write_text("Station,Part number,Quantity\nS1,4711,1\n")
    command = ["import", "--sequence", str(table), "--parts", str(parts), "-o", str(path)]
    assert main([*command, "--shift-changes", "10:00"]) == 0
    assert "08:00-08:15" in capsys.readouterr().err and load_project(path).shift == Shift(handovers=["10:00"])
    assert main([*command, "--base", str(path), "--gaps-as-breaks"]) == 0
    assert "08:00-08:15" not in capsys.readouterr().err and load_project(path).shift == true
    assert main([*command, "--start", "05:00", "--breaks", "08:00-08:15", "--shift-changes", "10:00"]) == 0
    assert load_project(path).shift == true
    assert main([*command, "--shift-changes", "2 pm"]) == 2 and "--shift-changes" in capsys.readouterr().err
