"""What a study gives back: a table, and the numbers for its plots."""

from collections.abc import Sequence
from dataclasses import dataclass

Value = str | int | float | None


@dataclass(frozen=True)
class Series:
    """`low` and `high`, where given, are the spread around `y`. NaN leaves a gap."""

    name: str
    x: Sequence[float]
    y: Sequence[float]
    low: Sequence[float] = ()
    high: Sequence[float] = ()


@dataclass(frozen=True)
class Plot:
    """One chart of a study: its titles and its series."""

    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    log_x: bool = False


@dataclass(frozen=True)
class Findings:
    """A study's result: a table, its plots and a remark."""

    name: str
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Value]]
    plots: Sequence[Plot]
    remark: str = ""
