"""Reserves and schedules, against a plain solve."""

from dataclasses import replace

import numpy as np

from solver import Day, Status, plan_risk, schedule, solve
from tests.benchmarks.measuring import interleaved, line, print_targets


def main():
    plant = line("plant-500x1500")
    zones, demand = solve(plant).plan.zones, plant.days[0].demand
    tomorrow = replace(plant, days=[Day("Tomorrow", demand[:, np.random.default_rng(0).permutation(demand.shape[1])])])
    assert solve(replace(plant, risk=0.01)).status is Status.OPTIMAL
    fitted = schedule(tomorrow, zones)
    jobs = {
        "plain": lambda: solve(replace(plant)),
        "any_start": lambda: solve(replace(plant, any_start=True)),
        "risk": lambda: solve(replace(plant, risk=0.01)),
        "both": lambda: solve(replace(plant, any_start=True, risk=0.01)),
        "bound": lambda: plan_risk(plant, zones),
        "schedule": lambda: schedule(tomorrow, zones),
    }
    time = interleaved(jobs, 5)
    rows = [
        ("any_start", "any_start", 2),
        ("risk 1%", "risk", 30),
        ("any_start and risk 1%", "both", 30),
        ("the risk bound of a plan", "bound", None),
        (f"a schedule for a shuffled day ({fitted.status}, {fitted.changes} changes)", "schedule", 20),
    ]
    title = f"Reserves on plant-500x1500, against its plain solve of {time['plain'] * 1e3:.0f} ms"
    print_targets(title, [(what, time[job] / time["plain"], "x", most) for what, job, most in rows])
