"""Risks in plain words."""

import re

import numpy as np
import pytest

from app.reports.text.risk_text import days_in, risk_in_words


@pytest.mark.parametrize(
    ("bound", "simulated", "words"),
    [
        (0.01, None, "needs changes on at most 1 day in 100"),
        (0.0101, 0.0, "needs changes on at most 1 day in 99"),
        (0, None, "needs changes on at most 1 day in 10,000"),
        (0.28, None, "needs changes on at most 28 days in 100"),
        (0.701, None, "needs changes on at most 71 days in 100"),
        (2.4, None, "may need changes on any day"),
        (2.4, 0.855, "needs changes on about 86 days in 100 (simulated)"),
        (0.6, 0.0, "needs changes on about 1 day in 100 (simulated)"),
    ],
)
def test_words(bound, simulated, words):
    assert risk_in_words(bound, simulated) == words


def test_the_words_never_understate_a_risk_and_stay_near_it():
    for share in np.geomspace(1e-4, 1, 500).tolist():
        days, among = map(int, re.findall(r"\d+", days_in(share).replace(",", "")))
        assert share <= days / among + 1e-12 <= share * 1.11
