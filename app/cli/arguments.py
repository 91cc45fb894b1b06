"""The command line's grammar. docs/commands.md describes it."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from app import __version__
from app.cli.exit_status import BAD_INPUT
from app.cli.parser_words import translate_argparse
from app.project.model.numbers import parse_number
from app.words import tr
from solver import METHODS
from solver.model.problem import ANY_SEQUENCE_LEVELS, FORECAST, KANBAN

NO_GUARANTEE = "none"


def _whole_number(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(tr("must be a whole number, not {value}", value=repr(text))) from None


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        complaint = tr("{command}: {cause} (see '{command} --help')", command=self.prog, cause=message)
        self.exit(BAD_INPUT, complaint + "\n")


def language_asked_for(arguments: Sequence[str]) -> tuple[str | None, list[str]]:
    """The code after `--language`, and the other words. It is read first, since help and errors are in it too."""
    parser = _Parser(prog="linefeed", add_help=False, allow_abbrev=False)
    parser.add_argument("--language")
    known, others = parser.parse_known_args(arguments)
    return known.language, list(arguments) if known.language is None else others


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """The command and its options. Exits with a message where the words make no sense."""
    translate_argparse()
    parser = _Parser(
        prog="linefeed",
        usage="linefeed [PROJECT]\n       linefeed COMMAND ...",
        description=tr("Plans part feeding for assembly lines. With no command, it opens the window."),
        epilog=tr("Exit status: 0 done, 1 a failed self-test, 2 bad input, 3 no plan, 130 stopped."),
    )
    parser.add_argument("--version", action="version", version=f"Linefeed {__version__}", help=tr("print the version"))
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="linefeed")

    window = commands.add_parser("open", help=tr("open the window (the default)"))
    window.add_argument("project", metavar="PROJECT", type=Path, nargs="?")

    solve = commands.add_parser("solve", help=tr("print a project's plan"))
    solve.add_argument("project", metavar="PROJECT", type=Path)
    _add_solve_options(solve)
    meaning = tr("switch to kanban, with more cards where the standing or the best plan needs them")
    solve.add_argument("--add-cards", action="store_true", help=meaning)
    solve.add_argument("--json", action="store_true", help=tr("print one JSON object"))
    solve.add_argument("--keep", metavar="NAME", help=tr("save the plan in the project, as the standing plan"))

    _add_design(commands.add_parser("design", help=tr("choose bins within the racks, and boxes or sequence")))
    _add_schedule(commands.add_parser("schedule", help=tr("fit the standing plan to a day's sequence")))

    _add_mix(commands.add_parser("mix", help=tr("try the standing plan on another volume or mix")))

    screen = commands.add_parser("screen", help=tr("open the supermarket screen"))
    screen.add_argument("project", metavar="PROJECT", type=Path, nargs="?", help=tr("by default, the last one shown"))
    screen.add_argument(
        "--worker", metavar="LABEL", help=tr("one worker, as 3 or 4.2, or all; by default, the last shown")
    )
    screen.add_argument("--day", metavar="NAME", help=tr("a planning day, instead of the running day"))
    screen.add_argument("--windowed", action="store_true", help=tr("in a window, not full screen"))

    _add_import(commands.add_parser("import", help=tr("make a project from Excel or CSV tables")))

    export = commands.add_parser("export", help=tr("write a project's plan as a workbook, PDF, CSV or picture"))
    export.add_argument("project", metavar="PROJECT", type=Path)
    _add_output(export, "FILE", tr("ends in .xlsx, .pdf, .csv, .png or .svg"))
    export.add_argument("--plan", metavar="NAME", help=tr("a plan saved in the project, instead of solving"))
    export.add_argument(
        "--floor", action="store_true", help=tr("draw the floor plan in a .png or .svg, not the diagram")
    )
    export.add_argument("--kanban-cards", action="store_true", help=tr("a PDF of only the kanban cards, to cut out"))
    _add_sheet_options(export)
    _add_solve_options(export)

    template = commands.add_parser("template", help=tr("write a workbook to fill in and import"))
    template.add_argument("kind", choices=("demand", "sequence", "parts"))
    _add_output(template, "FILE", tr("an .xlsx file"))

    generate = commands.add_parser("generate", help=tr("make a random test line"))
    generate.add_argument("--stations", metavar="N", type=_whole_number, required=True)
    generate.add_argument("--cycles", metavar="N", type=_whole_number, required=True)
    generate.add_argument("--seed", metavar="N", type=_whole_number, default=0)
    _add_output(generate, "OUT", tr("the project to write"))

    study = commands.add_parser("study", help=tr("run the paper's experiments"))
    study.add_argument("names", metavar="STUDY", nargs="*", help=tr("table1, table2, fig4, fig5, fig6, fig7, or all"))
    study.add_argument("--quick", action="store_true", help=tr("fewer and shorter runs"))
    study.add_argument("--runs", metavar="N", type=_whole_number, help=tr("runs of each setting"))
    study.add_argument("--evaluations", metavar="N", type=_whole_number, help=tr("each run's budget of plans"))
    study.add_argument("-o", "--output", metavar="FOLDER", type=Path, help=tr("write CSV files and pictures here"))

    self_test = commands.add_parser("self-test", help=tr("check that Linefeed works on this computer"))
    self_test.add_argument("--screenshot", metavar="FILE", type=Path, help=tr("save a picture of the window"))
    self_test.add_argument("--start-only", action="store_true", help=tr("check only that the window opens with a plan"))

    for command in (parser, *commands.choices.values()):
        meaning = tr("of messages and files: en, zh or de")
        command.add_argument("--language", metavar="CODE", default=argparse.SUPPRESS, help=meaning)

    words = list(arguments)
    if not words or (not words[0].startswith("-") and words[0] not in commands.choices and len(words) == 1):
        words.insert(0, "open")
    return parser.parse_args(words)


def _add_output(parser: argparse.ArgumentParser, name: str, meaning: str) -> None:
    parser.add_argument("-o", "--output", metavar=name, type=Path, required=True, help=meaning)


def _add_box_supply(parser: argparse.ArgumentParser) -> None:
    meaning = tr("how boxes come: for each free kanban card, or by a forecast, which can run out")
    parser.add_argument("--box-supply", choices=(KANBAN, FORECAST), help=meaning)


def _add_import(parser: argparse.ArgumentParser) -> None:
    days = parser.add_mutually_exclusive_group()
    for flag, meaning in (
        ("--demand", tr("parts by station and cycle; one for each day")),
        ("--sequence", tr("one vehicle a row; one for each day")),
    ):
        days.add_argument(flag, metavar="FILE", type=Path, action="extend", nargs="+", help=meaning)
    parts = parser.add_mutually_exclusive_group()
    parts.add_argument("--parts", metavar="FILE", type=Path, help=tr("the part list: a row for each part at a station"))
    parts.add_argument("--columns", metavar="PATTERNS", help=tr("the sequence's station columns, as 'HPRC*,LPRC*'"))
    parts.add_argument("--usage", metavar="FILE", type=Path, help=tr("parts by model and station"))
    parser.add_argument("--stations", metavar="FILE", type=Path, help=tr("name, part, bin, walk and offset"))
    parser.add_argument("--base", metavar="PROJECT", type=Path, help=tr("gives the settings, workers, line and plans"))
    parser.add_argument("--rule-signs", choices=("and_first", "or_first"), help=tr("which binds first in A+B/C"))
    _add_box_supply(parser)
    parser.add_argument("--add-days", action="store_true", help=tr("keep the base's days too"))
    parser.add_argument("--split-days", action="store_true", help=tr("make a day of each date in a sequence"))
    parser.add_argument("--speed", metavar="M/S", type=_decimal, help=tr("walking speed, for distances in metres"))
    parser.add_argument(
        "--sheet", metavar="NAME", action="append", help=tr("the sheet to read; repeat it for several days")
    )
    parser.add_argument("--header-row", metavar="N", type=_whole_number, help=tr("its header row; 0 for none"))
    parser.add_argument("--separator", metavar="X", help=tr("its separator: a character, tab or space"))
    parser.add_argument("--encoding", metavar="NAME", help=tr("of text files, such as gbk or cp1250"))
    meaning = tr("with no sequence: make up a day of so many from the part list's daily usage or take rates")
    parser.add_argument("--vehicles", metavar="N", type=_whole_number, help=meaning)
    parser.add_argument("--start", metavar="HH:MM", help=tr("when the line starts"))
    parser.add_argument("--breaks", metavar="LIST", help=tr("as 09:00-09:15,12:00-12:30"))
    parser.add_argument("--shift-changes", metavar="LIST", help=tr("when the next crew takes over, as 14:00,22:00"))
    meaning = tr("take the gaps in a sequence's planned start times as breaks")
    parser.add_argument("--gaps-as-breaks", action="store_true", help=meaning)
    parser.add_argument("--dry-run", action="store_true", help=tr("write nothing, and list all that would change"))
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, help=tr("the project to write"))


def _add_mix(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT", type=Path)
    parser.add_argument(
        "--vehicles", metavar="N", type=_whole_number, help=tr("by default, those of the longest planning day")
    )
    meaning = tr("a percentage and a rule, as '40% SUV'; repeat it for several").replace("%", "%%")
    parser.add_argument("--share", metavar="SHARE", action="append", help=meaning)
    order = parser.add_mutually_exclusive_group()
    order.add_argument("--levelled", action="store_true", help=tr("in a levelled order, not a random one"))
    order.add_argument("--batches", metavar="N", type=_whole_number, help=tr("in batches of so many"))
    parser.add_argument("--same-hours", action="store_true", help=tr("change the takt, not the day's length"))
    parser.add_argument("--seed", metavar="N", type=_whole_number, default=0, help=tr("another draw of the vehicles"))
    parser.add_argument("--plan", metavar="NAME", help=tr("a saved plan other than the standing one"))
    parser.add_argument("--keep", metavar="NAME", help=tr("save the day in the project, as a planning day"))
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))


def _add_design(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT", type=Path)
    _add_output(parser, "OUT", tr("the project to write"))
    parser.add_argument("--least-bins", action="store_true", help=tr("leave spare room in the racks free"))
    parser.add_argument("--sheets", metavar="FILE", type=Path, help=tr("write a PDF for rebuilding the racks"))
    parser.add_argument("--paper", type=str.lower, choices=("a4", "letter"), help=tr("by default, the region's"))
    parser.add_argument("--time-limit", metavar="S", type=_decimal, help=tr("stop after so many seconds"))
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))


def _add_schedule(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT", type=Path)
    parser.add_argument("--plan", metavar="NAME", help=tr("a saved plan other than the standing one"))
    days = parser.add_mutually_exclusive_group()
    for flag, meaning in (
        ("--sequence", tr("a new build sequence, not the project's days")),
        ("--demand", tr("a new demand table, not the project's days")),
    ):
        days.add_argument(flag, metavar="FILE", type=Path, action="append", help=meaning)
    days.add_argument("--running", action="store_true", help=tr("the running day that is saved in the project"))
    parser.add_argument("--columns", metavar="PATTERNS", help=tr("the sequence's station columns, as 'HPRC*,LPRC*'"))
    meaning = tr("keep the running day's trips up to this vehicle; by default the first that differs")
    parser.add_argument("--from-vehicle", metavar="ID", nargs="?", const="", help=meaning)
    meaning = tr("all workers who are off, as 3,5.2; the others cover this day. With no list, nobody is off")
    parser.add_argument("--absent", metavar="LIST", nargs="?", const="", help=meaning)
    parser.add_argument("--save", action="store_true", help=tr("keep the day and its schedule as the running day"))
    parser.add_argument(
        "--date", metavar="YYYY-MM-DD", help=tr("when its shift starts; by default the next not yet begun")
    )
    parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help=tr("as for export"))
    parser.add_argument("--revised", action="store_true", help=tr("write only the workers who need new sheets"))
    _add_sheet_options(parser)


def _add_sheet_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--paper", type=str.lower, choices=("a4", "letter"), help=tr("by default, the region's"))
    parser.add_argument("--pick-lists", action="store_true", help=tr("add each trip's pick list to a PDF"))
    parser.add_argument("--picks-by-part", action="store_true", help=tr("add them with one line for each part number"))
    parser.add_argument("--overview-only", action="store_true", help=tr("a PDF of only the manager's or leader's page"))
    parser.add_argument("--days", metavar="LIST", help=tr("only these days, by name or number, as Monday,3"))
    parser.add_argument("--workers", metavar="LIST", help=tr("only these workers, as 1,4.2; 4 is all of a team"))
    parser.add_argument("--between", metavar="TIMES", help=tr("only trips that start then, as 06:00-10:00"))
    parser.add_argument("--shift", type=_whole_number, metavar="N", help=tr("only this shift's trips, from 1"))


def _decimal(text: str) -> float:
    """A comma is a decimal mark too, unless it could be a thousands mark."""
    try:
        return parse_number(text) if "," in text else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(tr("must be a number, not {value}", value=repr(text))) from None


def _share(text: str) -> float:
    try:
        share = float(text.strip().removesuffix("%").replace(",", ".")) / (100 if text.strip().endswith("%") else 1)
    except ValueError:
        share = -1
    if not (0 <= share < 1 or (share == 1 and "%" in text)):
        cause = tr("must be a share below 1 or a percentage, as 0.01 or 1%, not {value}", value=repr(text))
        raise argparse.ArgumentTypeError(cause)
    return share


def _add_solve_options(parser: argparse.ArgumentParser) -> None:
    meaning = tr("room for peaks: the limits must hold wherever in the day a trip starts")
    parser.add_argument("--any-start", action=argparse.BooleanOptionalAction, help=meaning)
    meaning = tr("of random days that may fail, as 0.01 or 1%").replace("%", "%%")  # argparse reads % as a value.
    parser.add_argument("--risk", metavar="SHARE", type=_share, help=meaning)
    meaning = tr("what stays the same in any order and mix of vehicles: the staff, or the rhythm too")
    parser.add_argument("--any-sequence", choices=(*ANY_SEQUENCE_LEVELS, NO_GUARANTEE), help=meaning)
    _add_box_supply(parser)
    parser.add_argument("--algorithm", metavar="NAME", choices=METHODS, help=tr(", ").join(METHODS))
    parser.add_argument("--seed", metavar="N", type=_whole_number, help=tr("seed of a search method"))
    parser.add_argument("--evaluations", metavar="N", type=_whole_number, help=tr("a search method's budget of plans"))
    parser.add_argument("--time-limit", metavar="S", type=_decimal, help=tr("stop after so many seconds"))
