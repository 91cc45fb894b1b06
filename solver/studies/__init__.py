"""Many runs at once: the paper's experiments, and methods compared on one line."""

from solver.model.study_results import Findings, Plot, Series
from solver.studies.batch import Trial, run_trials
from solver.studies.comparison import compare_methods
from solver.studies.paper import FULL, QUICK, STUDIES, Scale, run_studies

__all__ = [
    "FULL",
    "QUICK",
    "STUDIES",
    "Findings",
    "Plot",
    "Scale",
    "Series",
    "Trial",
    "compare_methods",
    "run_studies",
    "run_trials",
]
