"""Several methods over several seeds, on one line."""

from collections.abc import Sequence
from dataclasses import replace

from solver.methods.settings import Settings
from solver.model import checks
from solver.model.messages import msg, msg_n
from solver.model.monitor import Monitor
from solver.model.problem import Problem
from solver.model.study_results import Findings, Plot
from solver.studies import summary
from solver.studies.batch import Trial, run_trials


def compare_methods(
    problem: Problem, settings: Settings, methods: Sequence[str], seeds: int, monitor: Monitor
) -> Findings | None:
    """Seeds count up from that in `settings`, whose budget, rule and parameters apply. None if stopped."""
    checks.whole("seeds", seeds, 1, 1000)
    proof = Trial(Settings())
    trials = {
        method: [
            Trial(replace(settings, method=method, seed=(settings.seed + run) % (checks.MAX_SEED + 1)))
            for run in range(seeds)
        ]
        for method in methods
    }
    scores = run_trials([proof, *(trial for runs in trials.values() for trial in runs)], monitor, problem)
    if scores is None:
        return None
    optima = [scores[proof]] * seeds
    by_method = {method: [scores[trial] for trial in runs] for method, runs in trials.items()}
    curves = [summary.gap_curve(method, runs, optima, settings.evaluations) for method, runs in by_method.items()]
    optimum = scores[proof].cost
    if optimum is not None:
        remark = msg("The proven optimum is {cost:,.2f} a day.", cost=optimum)
    else:
        remark = msg("No plan exists.") if problem.risk is None else msg("No plan is proven to keep every limit.")
    plot = Plot(msg("Mean over the seeds, shaded from best to worst"), summary.EVALUATIONS, summary.GAP, curves, True)
    return Findings(
        "comparison",
        msg_n("Methods compared over {count} seed", "Methods compared over {count} seeds", seeds),
        [summary.METHOD, *summary.COLUMNS],
        [[method, *summary.figures(runs, optima)] for method, runs in by_method.items()],
        [plot],
        remark,
    )
