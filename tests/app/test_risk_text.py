"""Risks in plain words."""

import re

import numpy as np
import pytest

from app.reports.text.risk_text import days_in


@pytest.mark.parametrize(
    ("share", "words"),
    [
        (0.01, "1 day in 100"),
        (0.0101, "1 day in 99"),
        (0, "1 day in 10,000"),
        (0.28, "28 days in 100"),
        (0.701, "71 days in 100"),
    ],
)
def test_words(share, words):
    assert days_in(share) == words


def test_the_words_never_understate_a_risk_and_stay_near_it():
    for share in np.geomspace(1e-4, 1, 500).tolist():
        days, among = map(int, re.findall(r"\d+", days_in(share).replace(",", "")))
        assert share <= days / among + 1e-12 <= share * 1.11
