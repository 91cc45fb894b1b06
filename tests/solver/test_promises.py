"""What kanban and any sequence promise, tried as the floor meets it."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from solver import BuildSequence, Day, least_bins, replay, schedule, solve
from solver.model.mosts import over_most
from tests.floor_play import ShopFloor
from tests.lines import outside, random_real_line, real_batches


@pytest.fixture(scope="module")
def batches():
    return real_batches(outside("batches"))


@pytest.mark.parametrize("level", ["staff", "rhythm"])
def test_a_plan_from_one_day_runs_twenty_real_days_with_no_run_out(batches, level):
    zones = solve(replace(batches, days=batches.days[:1], any_sequence=level)).plan.zones
    floor, changes = ShopFloor(batches, Random(level)), 0
    for day in range(len(batches.days)):
        fitted = schedule(batches, zones, day)
        assert fitted.status != "impossible"
        floor.play(batches, zones, day, [each.starts for each in fitted.zones])
        changes += fitted.changes
    assert floor.faults == [] and (changes == 0) == (level == "rhythm")


def test_the_floor_runs_out_with_a_card_too_few(batches):
    month = replace(batches, days=batches.days[:6])
    zones = solve(month).plan.zones
    cards = {index: size for index, size in least_bins(month, zones).items() if month.card_packs[index]}
    for fewer in (0, 1):
        line = month.with_bins({index: size - fewer for index, size in cards.items()})
        floor = ShopFloor(line, Random(0))
        for day in range(len(line.days)):
            floor.play(line, zones, day)
        assert bool(floor.faults) == bool(fewer)


def hard_days(planned, dice):
    """Long runs of each kind of vehicle that the guarantee covers, and mixes of those kinds."""

    def day(options):
        return Day("Hard", sequence=BuildSequence([f"V{n}" for n in range(len(options))], (), options))

    kinds = [[code for code, has in zip("ABC", flags, strict=True) if has] for flags in product([0, 1], repeat=3)]
    kinds = [kind for kind in kinds if not over_most(planned, replace(planned, days=[day([kind])]))]
    runs = [[kind] * 30 for kind in kinds]
    mixes = [[kind for _ in range(8) for kind in [dice.choice(kinds)] * dice.randint(1, 7)] for _ in range(2)]
    return [day(options) for options in runs + mixes]


@pytest.mark.parametrize("level", ["staff", "rhythm"])
def test_the_hardest_sequences_keep_the_guarantee(level):
    tried = changed = 0
    for seed in range(45):
        planned = replace(random_real_line(seed, 3), any_sequence=level, any_start=False)
        if not planned.has_part_list or not (plan := solve(planned).plan):
            continue
        # Each of these days is longer than any that was planned for.
        hard = replace(planned, days=hard_days(planned, Random(seed)), any_sequence=None)
        floor = ShopFloor(hard, Random(seed))
        for day in range(len(hard.days)):
            fitted = schedule(hard, plan.zones, day)
            assert fitted.status != "impossible"
            changed += fitted.changes > 0
            if hard.box_supply == "kanban":
                floor.play(hard, plan.zones, day, [each.starts for each in fitted.zones])
        assert floor.faults == []
        assert level == "staff" or replay(hard, plan.zones).feasible
        tried += 1
    assert tried >= 10 and (changed == 0) == (level == "rhythm")
