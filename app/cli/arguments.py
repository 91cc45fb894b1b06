"""The command line's grammar. docs/commands.md describes it."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from app import __version__
from app.cli.commands import BAD_INPUT
from solver import METHODS


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see '{self.prog} --help')\n")


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="linefeed",
        usage="linefeed [PROJECT]\n       linefeed COMMAND ...",
        description="Plans part feeding for assembly lines. With no command, it opens the window.",
        epilog="Exit status: 0 done, 2 bad input, 3 no plan.",
    )
    parser.add_argument("--version", action="version", version=f"Linefeed {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="linefeed")

    window = commands.add_parser("open", help="open the window (the default)")
    window.add_argument("project", metavar="PROJECT", type=Path, nargs="?")

    solve = commands.add_parser("solve", help="print a project's plan")
    solve.add_argument("project", metavar="PROJECT", type=Path)
    _add_solve_options(solve)
    solve.add_argument("--json", action="store_true", help="print one JSON object")

    generate = commands.add_parser("generate", help="make a random line of the paper's kind")
    generate.add_argument("--stations", metavar="N", type=int, required=True)
    generate.add_argument("--cycles", metavar="N", type=int, required=True)
    generate.add_argument("--seed", metavar="N", type=int, default=0)
    generate.add_argument("-o", "--output", metavar="OUT", type=Path, required=True)

    study = commands.add_parser("study", help="run the paper's experiments")
    study.add_argument("names", metavar="STUDY", nargs="*", help="table1, table2, fig4, fig5, fig6, fig7, or all")
    study.add_argument("--quick", action="store_true", help="fewer and shorter runs")
    study.add_argument("--runs", metavar="N", type=int, help="runs of each setting")
    study.add_argument("--evaluations", metavar="N", type=int, help="each run's budget of plans")
    study.add_argument("-o", "--output", metavar="FOLDER", type=Path, help="write CSV files and pictures here")

    self_test = commands.add_parser("self-test", help="check that Linefeed works on this computer")
    self_test.add_argument("--screenshot", metavar="FILE", type=Path, help="save a picture of the window")

    words = list(arguments)
    if not words or (not words[0].startswith("-") and words[0] not in commands.choices and len(words) == 1):
        words.insert(0, "open")
    return parser.parse_args(words)


def _add_solve_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--algorithm", metavar="NAME", choices=METHODS, help=", ".join(METHODS))
    parser.add_argument("--seed", metavar="N", type=int, help="seed of a search method")
    parser.add_argument("--evaluations", metavar="N", type=int, help="a search method's budget of plans")
    parser.add_argument("--time-limit", metavar="S", type=float, help="stop after so many seconds")
