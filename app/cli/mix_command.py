"""`linefeed mix`."""

import json
import sys
from argparse import Namespace

from app.cli.exit_status import DONE, NO_PLAN
from app.project.daily.other_mix import parse_shares, try_mix, usual_vehicles, with_day_kept
from app.project.daily.routine import saved_plan
from app.project.file.versions import load_version, save_version
from app.reports.text.mix_text import day_words, trial_json, trial_lines
from app.reports.text.results import printable
from app.words import tr
from solver.model import checks
from solver.model.checks import blaming
from solver.model.monitor import Monitor
from solver.what_if.mix import BuildOrder, Mix


def run_mix(options: Namespace) -> int:
    """Tries the standing plan on a made-up day, and prints how it goes and what the best plan would cost."""
    if options.keep is not None:
        checks.text("--keep", options.keep.strip())
    project, fingerprint = load_version(options.project)
    with blaming(str(options.project)):
        plan = project.standing_plan if options.plan is None else saved_plan(project, options.plan)
    vehicles = usual_vehicles(project.problem) if options.vehicles is None else options.vehicles
    shares = parse_shares("; ".join(options.share or ()))
    if options.batches is None:
        mix = Mix(vehicles, shares, BuildOrder.LEVELLED if options.levelled else BuildOrder.RANDOM, seed=options.seed)
    else:
        mix = Mix(vehicles, shares, BuildOrder.BATCHES, options.batches, options.seed)
    trial = try_mix(project, mix, plan, Monitor(), same_hours=options.same_hours)
    assert trial is not None
    if options.keep is not None:
        with blaming("--keep"):
            kept = with_day_kept(project, trial, options.keep.strip())
        save_version(kept, options.project, fingerprint)
        words = tr("Kept in {file} as the planning day {name}.", file=options.project, name=kept.problem.days[-1].name)
        print(printable(words), file=sys.stderr)
    lines = [day_words(trial), *trial_lines(trial, project.currency)]
    print(json.dumps(trial_json(trial)) if options.json else "\n".join(map(printable, lines)))
    copes = trial.scheduled.is_possible if trial.scheduled else trial.best.plan is not None
    return DONE if copes else NO_PLAN
