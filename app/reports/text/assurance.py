"""The strongest true thing that can be said about how a plan holds. The window, the pages and the workbook all say it.

In order: a guarantee; the record on real days; a risk, where the days look random; and else that nothing is known.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import IntEnum

from app.project import Project
from app.project.daily.days_run import days_run
from app.project.model import assumptions
from app.reports.text.boxes import boxes_can_run_out
from app.reports.text.risk_text import days_in
from app.words import tr, tr_n, written
from solver import Plan, Zone
from solver.model.monitor import Monitor
from solver.model.problem import RHYTHM
from solver.reserve.schedule import Verdict
from solver.what_if import BackTest, Evidence, gather_evidence

# A record is good from so many days on, if this share of them needed no change.
_TELLING_DAYS, _GOOD_SHARE = 10, 0.9
_LOW_RISK = 0.05


class Tone(IntEnum):
    """How far a statement may reassure. The lower of two is the more cautious."""

    BAD = 0
    WARNING = 1
    PLAIN = 2
    GOOD = 3


@dataclass(frozen=True)
class Assurance:
    """`title` and `caption` fit the window's headline. `explanation` adds what is assumed, and what to do."""

    title: str
    caption: str
    tone: Tone
    explanation: str

    @property
    def in_one_line(self) -> str:
        """The title with its caption."""
        return tr("{title}: {caption}", title=self.title, caption=self.caption)


@dataclass(frozen=True)
class Record:
    """How real days went: held on the rhythm, mended by a schedule with the same staff, or neither."""

    held: int
    mended: int
    failed: int

    @classmethod
    def of(cls, changes: Sequence[int | None]) -> "Record":
        """From each day's changes, with None where no schedule exists."""
        held, failed = changes.count(0), changes.count(None)
        return cls(held, len(changes) - held - failed, failed)

    @classmethod
    def of_back_test(cls, tests: Sequence[BackTest]) -> "Record":
        """From the days that a plan met."""
        days = [test.schedule for test in tests if test.schedule]
        return cls.of([None if day.status is Verdict.IMPOSSIBLE else day.changes for day in days])

    @property
    def days(self) -> int:
        """All the days in the record."""
        return self.held + self.mended + self.failed

    @property
    def is_poor(self) -> bool:
        """Whether a day failed, or many needed changes."""
        return self.failed > 0 or self.held < _GOOD_SHARE * self.days

    @property
    def other_days(self) -> str:
        """Sentences on the days that did not hold."""
        said = []
        if self.mended:
            said.append(
                tr_n(
                    "A schedule mended {count} day, with the same staff.",
                    "A schedule mended {count} days, with the same staff.",
                    self.mended,
                )
            )
        if self.failed:
            said.append(
                tr_n("On {count} day no schedule was enough.", "On {count} days no schedule was enough.", self.failed)
            )
        return _joined(*said)


def assurance(project: Project, plan: Plan, monitor: Monitor) -> Assurance | None:
    """What may be said of a plan for this project. It takes a few solves, and is None if stopped."""
    evidence = gather_evidence(project.problem, plan, monitor, project.locks)
    return assurance_from(project, plan.zones, evidence) if evidence else None


def assurance_from(project: Project, zones: Sequence[Zone], evidence: Evidence) -> Assurance:
    """As `assurance`, at once, from evidence that was gathered before."""
    if not evidence.works:
        explanation = tr("This plan breaks a limit on a day that it should be made for. Solve for one that works.")
        return Assurance(tr("Fails on the planning days"), tr("it breaks a limit"), Tone.BAD, explanation)
    if not any(day.demand.any() for day in project.problem.days):
        explanation = tr("No station uses any part on the planning days. Type or import the demand first.")
        return Assurance(tr("Nothing to test yet"), tr("the line has no demand"), Tone.PLAIN, explanation)
    said = _strongest(project, _days_run(project, zones), evidence)
    if boxes_can_run_out(project.problem):
        return boxes_warning(said)
    if cautions(project):
        return replace(said, tone=min(said.tone, Tone.PLAIN), caption=_doubts(project) or said.caption)
    return said


def boxes_warning(otherwise: Assurance | None = None) -> Assurance:
    """What comes before all else under forecast boxes. `otherwise` is what would be said without them."""
    explanation = tr(
        "Boxes are brought by a forecast that takes every box in use to be half full each morning. From the second"
        " day on that is not so, and parts can run out. Switch to kanban, which replaces what was used."
    )
    if otherwise:
        rest = tr("Apart from the boxes: {statement}.", statement=otherwise.title)
        explanation = _joined(explanation, rest, otherwise.explanation)
    return Assurance(tr("Boxes can run out"), tr("they come by forecast, not by kanban"), Tone.WARNING, explanation)


def cautions(project: Project) -> list[str]:
    """A sentence each on made-up days, values that are still assumed and the import's open warnings, if any."""
    said, assumed = [], assumptions.remaining(project)
    if project.problem.has_made_up_rules:
        said.append(tr("The plan is for a made-up day, which uses the listed amounts. No real sequence was seen."))
    elif _is_made_up(project):
        said.append(tr("The plan is for made-up days only."))
    if assumed:
        said.append(tr("All this rests on assumed values, not the plant's own: {values}.", values=assumed))
    if project.import_warnings:
        said.append(
            tr_n(
                "{count} warning of the import is still open, so the demand may be wrong.",
                "{count} warnings of the import are still open, so the demand may be wrong.",
                len(project.import_warnings),
            )
        )
    return said


def _doubts(project: Project) -> str:
    count = len(project.import_warnings)
    if count and _is_made_up(project):
        return tr_n(
            "on a made-up day, with {count} open warning", "on a made-up day, with {count} open warnings", count
        )
    if count:
        return tr_n("but {count} import warning is open", "but {count} import warnings are open", count)
    return tr("on a made-up day") if _is_made_up(project) else tr("on assumed values")


def _is_made_up(project: Project) -> bool:
    return all(day.made_up for day in project.problem.days)


def _days_run(project: Project, zones: Sequence[Zone]) -> Record:
    standing = project.standing_plan
    is_standing = standing is not None and standing.zones == tuple(zones)
    return Record.of([day.changes for day in days_run(project, date.today())] if is_standing else [])


def _strongest(project: Project, run: Record, evidence: Evidence) -> Assurance:
    tested = Record.of_back_test(evidence.back_test)
    if evidence.guarantee:
        return _guarantee(project, evidence.guarantee, run)
    if run.days or tested.days:
        return _on_real_days(run, tested)
    if evidence.risk is not None:
        return _risk(evidence.risk, evidence.is_simulated)
    return _not_tested(project)


def _guarantee(project: Project, level: str, run: Record) -> Assurance:
    if level == RHYTHM:
        title, caption = tr("Same rhythm on any day"), tr("proven for any order and mix")
        promise = tr("No trip has to change, whatever a day's order, mix and length.")
        exceptions = run.mended + run.failed
    else:
        title, caption = tr("Same staff on any day"), tr("proven, with a schedule for each day")
        promise = tr(
            "A schedule with the same people exists, whatever a day's order, mix and length. Make it under Day."
        )
        exceptions = run.failed
    if project.problem.has_part_list:
        limit = tr(
            "This holds while trips are on time, and no vehicle takes more of a part family"
            " than the most that one takes now."
        )
    else:
        limit = tr(
            "This holds while trips are on time, and no station uses more in a cycle than the most that it uses now."
        )
    if project.problem.has_cards.any():
        limit = _joined(limit, tr("Each free kanban card's box must come on the next trip."))
    if not exceptions:
        return Assurance(title, caption, Tone.GOOD, _joined(promise, limit))
    broken = tr_n(
        "Yet {count} day that was run went beyond that. Add such days to the planning days.",
        "Yet {count} days that were run went beyond that. Add such days to the planning days.",
        exceptions,
    )
    return Assurance(
        title, tr("but real days have gone beyond its limits"), Tone.WARNING, _joined(promise, limit, broken)
    )


def _on_real_days(run: Record, tested: Record) -> Assurance:
    """The longer record gives the figure. A poor one is never hidden behind it."""
    if run.days >= tested.days:
        record, caption = run, tr("as the standing plan, with no trip changed")
        title = tr_n("Held on {held} of {count} day run", "Held on {held} of {count} days run", run.days, held=run.held)
        source = tr("These are the days that were scheduled with this plan under Day.")
        other = tr("Plans made in this way did poorly in the back-test.") if tested.is_poor else ""
    else:
        record, caption = tested, tr("back-test: planned on the days before")
        title = tr_n(
            "Held on {held} of {count} later day", "Held on {held} of {count} later days", tested.days, held=tested.held
        )
        source = tr("Plans with this reserve were made on the earlier planning days, and met the later ones unseen.")
        other = tr("On the floor, the standing plan has needed changes on days that it ran.") if run.is_poor else ""
    if record.is_poor or other:
        tone, advice = Tone.WARNING, tr("For fewer changes, plan on more days or take a higher step of safety.")
    elif record.days < _TELLING_DAYS:
        tone, advice = Tone.PLAIN, tr("So few days say little: add more, or take a step of safety for any day.")
    else:
        tone, advice = Tone.GOOD, tr("This is a record, not a guarantee: a new mix can still need changes.")
    return Assurance(title, caption, tone, _joined(source, record.other_days, other, advice))


def _risk(share: float, is_simulated: bool) -> Assurance:
    if is_simulated:
        title = tr("Changes on about {share}", share=days_in(max(share, 0.01)))
        caption, source = tr("simulated, for the same mix in random order"), tr("The share is simulated.")
    else:
        title = tr("Changes on at most {share}", share=days_in(share))
        caption, source = tr("proven, for the same mix in random order"), tr("The share is a proven bound.")
    explanation = tr(
        "It is for days with the planning days' mix of vehicles, in random order. Another mix is not covered, and"
        " the plan has met no other real day. Import more days, or take a step of safety for any day."
    )
    return Assurance(title, caption, Tone.PLAIN if share <= _LOW_RISK else Tone.WARNING, _joined(source, explanation))


def risk_does_not_apply() -> str:
    """Why no risk is given for a line whose days are plainly not random."""
    return tr("The planning days come in batches or differ in their mix, so a risk for random days says nothing here.")


def _not_tested(project: Project) -> Assurance:
    if len(project.problem.days) > 1:
        caption = tr("the back-test covers only the best plan")
        advice = tr(
            "Solve for the best plan, which can be back-tested, or make this one standing and run it under Day."
        )
    else:
        caption = tr("import more days, or take a guarantee")
        advice = tr("Import more days for a back-test, or take a step of safety for any day.")
    return Assurance(tr("Not tested on other days"), caption, Tone.WARNING, _joined(risk_does_not_apply(), advice))


def _joined(*said: str) -> str:
    return written(said, "sentences")
