"""The paper's experiments, on random test lines. Run r of a setting uses line r and seed r."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from statistics import correlation, fmean, linear_regression

from solver.methods.settings import DEFAULT_EVALUATIONS, MAX_EVALUATIONS, PAPER, Settings
from solver.model import checks
from solver.model.messages import msg, msg_n
from solver.model.monitor import Monitor
from solver.model.study_results import Findings, Plot, Series, Value
from solver.studies import summary
from solver.studies.batch import RandomLine, Score, Trial, run_trials

Size = tuple[int, int]  # stations and cycles


@dataclass(frozen=True)
class Scale:
    """How large a study is: the runs of each setting, and each run's budget of plans."""

    runs: int
    evaluations: int

    def __post_init__(self) -> None:
        checks.whole("runs", self.runs, 1, 1000)
        checks.whole("evaluations", self.evaluations, 1, MAX_EVALUATIONS)


FULL, QUICK = Scale(20, DEFAULT_EVALUATIONS), Scale(3, 5_000)

_SMALL_LINES = [(5, 10), (10, 20), (15, 20), (20, 30), (30, 40)]
_GROWING_LINES = [(10, 20), (40, 50), (80, 100), (120, 100)]
_PAPER_STEPS = Settings("mhsa", parameters={"mhsa": {"splice": False, "restarts": 0}})
_BOTH_MHSA = {"mhsa": Settings("mhsa"), msg("mhsa, paper's steps"): _PAPER_STEPS}
_NATURE = _BOTH_MHSA | {name: Settings(name) for name in ("aco", "sa")}
_HARMONIES = _BOTH_MHSA | {name: Settings(name) for name in ("hs", "ihs", "ghs", "nghs")}
_EXACT = Settings()
_STATIONS, _CYCLES = msg("Stations"), msg("Cycles")
_GAPS_TO_REACH = (5, 1, 0.1)
_WAGE = msg("F/u, the wage in seconds of delivery")


class _Lab:
    """Takes the studies' orders, so that all their trials run as one batch."""

    def __init__(self, scale: Scale) -> None:
        self.scale = scale
        self.asked: list[Trial] = []
        self.scores: dict[Trial, Score] = {}

    def runs(self, settings: Settings, size: Size, wage: float = 500) -> Callable[[], list[Score]]:
        trials = [
            Trial(replace(settings, seed=run, evaluations=self.scale.evaluations), RandomLine(*size, run, wage))
            for run in range(self.scale.runs)
        ]
        self.asked += trials
        return lambda: [self.scores[trial] for trial in trials]


Table = tuple[Sequence[str], Sequence[Sequence[Value]], Sequence[Plot], str]
# A study orders its runs, and returns the function that writes them up once they are done.
Study = Callable[[_Lab], Callable[[], Table]]


def _table_1(lab: _Lab) -> Callable[[], Table]:
    nested, as_published = Settings("nested"), replace(_PAPER_STEPS, interval_rule=PAPER)
    pairs = {
        msg("paper's mhsa to nested"): (as_published, nested),
        msg("nested to optimum"): (nested, _EXACT),
        msg("paper's steps to optimum"): (_PAPER_STEPS, _EXACT),
        msg("mhsa to optimum"): (Settings("mhsa"), _EXACT),
    }
    ordered = {name: [[lab.runs(x, size) for x in pair] for size in _SMALL_LINES] for name, pair in pairs.items()}

    def write_up() -> Table:
        means = {name: [fmean(summary.gaps(a(), b())) for a, b in runs] for name, runs in ordered.items()}
        rows = [[*size, *(means[name][row] for name in pairs)] for row, size in enumerate(_SMALL_LINES)]
        series = [Series(name, [size[0] for size in _SMALL_LINES], means[name]) for name in pairs]
        columns = [_STATIONS, _CYCLES, *(msg("Gap, {pair} (%)", pair=name) for name in pairs)]
        return columns, rows, [Plot(msg("Small lines"), _STATIONS, summary.MEAN_GAP, series)], ""

    return write_up


def _contest(entrants: dict[str, Settings]) -> Study:
    def study(lab: _Lab) -> Callable[[], Table]:
        optima = {size: lab.runs(_EXACT, size) for size in _GROWING_LINES}
        ordered = {(size, name): lab.runs(each, size) for size in _GROWING_LINES for name, each in entrants.items()}

        def write_up() -> Table:
            rows: list[list[Value]] = []
            means: dict[str, list[float]] = {name: [] for name in entrants}
            for (size, name), runs in ordered.items():
                behind = summary.gaps(runs(), optima[size]())
                means[name].append(fmean(behind))
                cost, seconds = fmean(x.cost or 0 for x in runs()), fmean(x.seconds for x in runs())
                rows.append([*size, name, cost, fmean(behind), max(behind), behind.count(0), seconds])
            columns = [_STATIONS, _CYCLES, summary.METHOD, summary.MEAN_COST, summary.MEAN_GAP, summary.WORST_GAP]
            series = [Series(name, [size[0] for size in _GROWING_LINES], means[name]) for name in entrants]
            plot = Plot(msg("Mean gap as lines grow"), _STATIONS, summary.GAP, series)
            return [*columns, msg("Optimal runs"), summary.TIME], rows, [plot], ""

        return write_up

    return study


def _figure_4(lab: _Lab) -> Callable[[], Table]:
    sizes = [_GROWING_LINES[0], _GROWING_LINES[-1]]
    ordered = {size: {name: lab.runs(each, size) for name, each in _NATURE.items()} for size in sizes}
    optima = {size: lab.runs(_EXACT, size) for size in sizes}

    def write_up() -> Table:
        rows: list[list[Value]] = []
        plots = []
        for size, by_name in ordered.items():
            budget = lab.scale.evaluations
            curves = [summary.gap_curve(name, runs(), optima[size](), budget) for name, runs in by_name.items()]
            plots.append(Plot(_size_title(*size), summary.EVALUATIONS, summary.GAP, curves, log_x=True))
            rows += [[*size, curve.name, *(_first_within(curve, gap) for gap in _GAPS_TO_REACH)] for curve in curves]
        columns = [
            _STATIONS,
            _CYCLES,
            summary.METHOD,
            *(msg("Evaluations to a gap of {gap}%", gap=gap) for gap in _GAPS_TO_REACH),
        ]
        return columns, rows, plots, msg("Curves are means, shaded from the best run to the worst.")

    return write_up


def _stations(count: int) -> str:
    return msg_n("{count} station", "{count} stations", count)


def _cycles(count: int) -> str:
    return msg_n("{count} cycle", "{count} cycles", count)


def _size_title(stations: int, cycles: int) -> str:
    return msg("{stations}, {cycles}", stations=_stations(stations), cycles=_cycles(cycles))


def _first_within(curve: Series, gap: float) -> int | None:
    return next((int(x) for x, y in zip(curve.x, curve.y, strict=True) if y <= gap), None)


def _figure_6(lab: _Lab) -> Callable[[], Table]:
    wages = list(range(0, 1001, 100))
    ordered = [lab.runs(_EXACT, (10, 20), wage) for wage in wages]

    def write_up() -> Table:
        costs = [fmean(score.cost or 0 for score in runs()) for runs in ordered]
        slope, intercept = linear_regression(wages, costs)
        rows = list(zip(wages, costs, (_mean_workers(runs()) for runs in ordered), strict=True))
        series = [
            Series(msg("least cost"), wages, costs),
            Series(msg("the paper's fit"), [0, 1000], [6028.54, 13568.54]),
        ]
        remark = msg(
            "Slope {slope:.2f}, intercept {intercept:,.0f}, R² {fit:.4f}.",
            slope=slope,
            intercept=intercept,
            fit=correlation(wages, costs) ** 2,
        )
        return (
            ["F/u", summary.MEAN_COST, msg("Mean workers")],
            rows,
            [Plot(_size_title(10, 20), _WAGE, msg("Cost a day"), series)],
            remark,
        )

    return write_up


def _figure_7(lab: _Lab) -> Callable[[], Table]:
    wages, lengths = list(range(0, 3001, 250)), range(20, 121, 20)
    ordered = {stations: [lab.runs(_EXACT, (stations, 20), wage) for wage in wages] for stations in lengths}

    def write_up() -> Table:
        series = [Series(_stations(n), wages, [_mean_workers(runs()) for runs in ordered[n]]) for n in lengths]
        rows = list(zip(wages, *(each.y for each in series), strict=True))
        share = fmean(each.y[-1] / stations for each, stations in zip(series, lengths, strict=True))
        columns = ["F/u", *(msg("Workers, {line}", line=each.name) for each in series)]
        remark = msg("At {wage}: {share:.2f} workers a station.", wage=wages[-1], share=share)
        return columns, rows, [Plot(_cycles(20), _WAGE, msg("Workers"), series)], remark

    return write_up


def _mean_workers(scores: Sequence[Score]) -> float:
    return fmean(score.workers or 0 for score in scores)


_STUDIES: dict[str, tuple[str, Study]] = {
    "table1": (msg("Table 1: MHSA against the dynamic program"), _table_1),
    "table2": (msg("Table 2: MHSA, ant colony and annealing"), _contest(_NATURE)),
    "fig4": (msg("Figure 4: convergence"), _figure_4),
    "fig5": (msg("Figure 5: the harmony searches"), _contest(_HARMONIES)),
    "fig6": (msg("Figure 6: cost against F/u"), _figure_6),
    "fig7": (msg("Figure 7: workers against F/u"), _figure_7),
}
STUDIES = {name: title for name, (title, _) in _STUDIES.items()}


def run_studies(names: Sequence[str], scale: Scale, monitor: Monitor) -> list[Findings] | None:
    """The findings of the named studies, or None if stopped. Studies that need the same runs share them."""
    lab = _Lab(scale)
    write_ups = {name: _STUDIES[checks.one_of(msg("study"), name, STUDIES)][1](lab) for name in names}
    scores = run_trials(lab.asked, monitor)
    if scores is None:
        return None
    lab.scores = scores
    return [Findings(name, STUDIES[name], *write_up()) for name, write_up in write_ups.items()]
