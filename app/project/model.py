"""A project: the problem, and what else its owner keeps with it. It is frozen; an edit makes a new one."""

from dataclasses import dataclass, field

from solver import Problem, Settings, checks


@dataclass(frozen=True)
class Project:
    problem: Problem
    title: str = ""
    notes: str = ""
    search: Settings = field(default_factory=Settings)

    def __post_init__(self) -> None:
        checks.text("title", self.title, may_be_empty=True)
        checks.text("notes", self.notes, may_be_empty=True)
