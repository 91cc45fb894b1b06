"""The command line's grammar. docs/commands.md describes it."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from app import __version__
from app.cli.exit_status import BAD_INPUT
from solver import METHODS


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see '{self.prog} --help')\n")


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="linefeed",
        usage="linefeed [PROJECT]\n       linefeed COMMAND ...",
        description="Plans part feeding for assembly lines. With no command, it opens the window.",
        epilog="Exit status: 0 done, 1 a failed self-test, 2 bad input, 3 no plan, 130 stopped.",
    )
    parser.add_argument("--version", action="version", version=f"Linefeed {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="linefeed")

    window = commands.add_parser("open", help="open the window (the default)")
    window.add_argument("project", metavar="PROJECT", type=Path, nargs="?")

    solve = commands.add_parser("solve", help="print a project's plan")
    solve.add_argument("project", metavar="PROJECT", type=Path)
    _add_solve_options(solve)
    solve.add_argument("--json", action="store_true", help="print one JSON object")
    solve.add_argument("--keep", metavar="NAME", help="save the plan in the project, as the standing plan")

    _add_schedule(commands.add_parser("schedule", help="fit the standing plan to a day's sequence"))

    screen = commands.add_parser("screen", help="open the supermarket screen")
    screen.add_argument("project", metavar="PROJECT", type=Path, nargs="?", help="by default, the last one shown")
    screen.add_argument("--worker", metavar="LABEL", help="one worker, as 3 or 4.2, or all; by default, the last shown")
    screen.add_argument("--day", metavar="NAME", help="a known day, instead of the running day")
    screen.add_argument("--windowed", action="store_true", help="in a window, not full screen")

    _add_import(commands.add_parser("import", help="make a project from Excel or CSV tables"))

    export = commands.add_parser("export", help="write a project's plan as a workbook, PDF, CSV or picture")
    export.add_argument("project", metavar="PROJECT", type=Path)
    _add_output(export, "FILE", "ends in .xlsx, .pdf, .csv, .png or .svg")
    export.add_argument("--plan", metavar="NAME", help="a plan saved in the project, instead of solving")
    export.add_argument("--floor", action="store_true", help="draw the floor plan in a .png or .svg, not the diagram")
    _add_sheet_options(export)
    _add_solve_options(export)

    template = commands.add_parser("template", help="write a workbook to fill in and import")
    template.add_argument("kind", choices=("demand", "sequence", "parts"))
    _add_output(template, "FILE", "an .xlsx file")

    generate = commands.add_parser("generate", help="make a random line of the paper's kind")
    generate.add_argument("--stations", metavar="N", type=int, required=True)
    generate.add_argument("--cycles", metavar="N", type=int, required=True)
    generate.add_argument("--seed", metavar="N", type=int, default=0)
    _add_output(generate, "OUT", "the project to write")

    study = commands.add_parser("study", help="run the paper's experiments")
    study.add_argument("names", metavar="STUDY", nargs="*", help="table1, table2, fig4, fig5, fig6, fig7, or all")
    study.add_argument("--quick", action="store_true", help="fewer and shorter runs")
    study.add_argument("--runs", metavar="N", type=int, help="runs of each setting")
    study.add_argument("--evaluations", metavar="N", type=int, help="each run's budget of plans")
    study.add_argument("-o", "--output", metavar="FOLDER", type=Path, help="write CSV files and pictures here")

    self_test = commands.add_parser("self-test", help="check that Linefeed works on this computer")
    self_test.add_argument("--screenshot", metavar="FILE", type=Path, help="save a picture of the window")
    self_test.add_argument("--start-only", action="store_true", help="check only that the window opens with a plan")

    words = list(arguments)
    if not words or (not words[0].startswith("-") and words[0] not in commands.choices and len(words) == 1):
        words.insert(0, "open")
    return parser.parse_args(words)


def _add_output(parser: argparse.ArgumentParser, name: str, meaning: str) -> None:
    parser.add_argument("-o", "--output", metavar=name, type=Path, required=True, help=meaning)


def _add_import(parser: argparse.ArgumentParser) -> None:
    days = parser.add_mutually_exclusive_group()
    for flag, meaning in (("--demand", "parts by station and cycle"), ("--sequence", "one vehicle a row")):
        days.add_argument(
            flag, metavar="FILE", type=Path, action="extend", nargs="+", help=f"{meaning}; one for each day"
        )
    parts = parser.add_mutually_exclusive_group()
    parts.add_argument("--parts", metavar="FILE", type=Path, help="the part list: a row for each part at a station")
    parts.add_argument("--columns", metavar="PATTERNS", help="the sequence's station columns, as 'HPRC*,LPRC*'")
    parts.add_argument("--usage", metavar="FILE", type=Path, help="parts by model and station")
    parser.add_argument("--stations", metavar="FILE", type=Path, help="name, part, bin, walk and shift")
    parser.add_argument("--base", metavar="PROJECT", type=Path, help="gives the settings, workers, line and plans")
    parser.add_argument("--rule-signs", choices=("and_first", "or_first"), help="which binds first in A+B/C")
    parser.add_argument("--add-days", action="store_true", help="keep the base's days too")
    parser.add_argument("--split-days", action="store_true", help="make a day of each date in a sequence")
    parser.add_argument("--speed", metavar="M/S", type=float, help="walking speed, for distances in metres")
    parser.add_argument(
        "--sheet", metavar="NAME", action="append", help="the sheet to read; repeat it for several days"
    )
    parser.add_argument("--header-row", metavar="N", type=int, help="its header row; 0 for none")
    parser.add_argument("--separator", metavar="X", help="its separator: a character, tab or space")
    parser.add_argument("--encoding", metavar="NAME", help="of text files, such as gbk or cp1250")
    _add_output(parser, "OUT", "the project to write")


def _add_schedule(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT", type=Path)
    parser.add_argument("--plan", metavar="NAME", help="a saved plan other than the standing one")
    days = parser.add_mutually_exclusive_group()
    for flag, meaning in (("--sequence", "a new build sequence"), ("--demand", "a new demand table")):
        days.add_argument(flag, metavar="FILE", type=Path, action="append", help=f"{meaning}, not the project's days")
    days.add_argument("--running", action="store_true", help="the running day that is saved in the project")
    parser.add_argument("--columns", metavar="PATTERNS", help="the sequence's station columns, as 'HPRC*,LPRC*'")
    meaning = "keep the running day's trips up to this vehicle; by default the first that differs"
    parser.add_argument("--from-vehicle", metavar="ID", nargs="?", const="", help=meaning)
    parser.add_argument("--save", action="store_true", help="keep the day and its schedule as the running day")
    parser.add_argument("--date", metavar="YYYY-MM-DD", help="when its shift starts; by default the next not yet begun")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="as for export")
    _add_sheet_options(parser)


def _add_sheet_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--paper", type=str.lower, choices=("a4", "letter"), help="by default, the region's")
    parser.add_argument("--pick-lists", action="store_true", help="add each trip's pick list to a PDF")
    parser.add_argument("--picks-by-part", action="store_true", help="add them with one line for each part number")
    parser.add_argument("--overview-only", action="store_true", help="a PDF of only the manager's or leader's page")
    parser.add_argument("--days", metavar="LIST", help="only these days, by name or number, as Monday,3")
    parser.add_argument("--workers", metavar="LIST", help="only these workers, as 1,4.2; 4 is all of a team")
    parser.add_argument("--between", metavar="TIMES", help="only trips that start then, as 06:00-10:00")


def _share(text: str) -> float:
    try:
        share = float(text.strip().removesuffix("%")) / (100 if text.strip().endswith("%") else 1)
    except ValueError:
        share = -1
    if not (0 <= share < 1 or (share == 1 and "%" in text)):
        raise argparse.ArgumentTypeError(f"must be a share below 1 or a percentage, as 0.01 or 1%, not {text!r}")
    return share


def _add_solve_options(parser: argparse.ArgumentParser) -> None:
    meaning = "the rules must hold wherever in the day a trip starts"
    parser.add_argument("--any-start", action=argparse.BooleanOptionalAction, help=f"room for peaks: {meaning}")
    parser.add_argument("--risk", metavar="SHARE", type=_share, help="of random days that may fail, as 0.01 or 1%%")
    parser.add_argument("--algorithm", metavar="NAME", choices=METHODS, help=", ".join(METHODS))
    parser.add_argument("--seed", metavar="N", type=int, help="seed of a search method")
    parser.add_argument("--evaluations", metavar="N", type=int, help="a search method's budget of plans")
    parser.add_argument("--time-limit", metavar="S", type=float, help="stop after so many seconds")
