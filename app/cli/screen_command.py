"""`linefeed screen`."""

import gc
import signal
from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from functools import partial

from app.cli.display import why_no_window
from app.cli.exit_status import DONE
from app.project import Project, load_project
from app.project.daily.running_dates import running_days
from app.project.storage.background import in_background
from app.words import msg
from solver import InputError
from solver.model import checks
from solver.model.wording import usual_crew

_PATIENCE_S = 10


def run_screen_command(options: Namespace) -> int:
    """Opens the supermarket screen, and returns the exit status once it is closed."""
    if options.project:
        _check_project(options)
    elif options.worker or options.day:
        raise InputError("--worker" if options.worker else "--day", msg("needs a PROJECT"))
    if obstacle := why_no_window():
        raise InputError("", msg("cannot open the screen: {cause}", cause=obstacle))
    gc.disable()  # The window collects garbage itself.
    from app.ui.market import memory
    from app.ui.market.opening import run_screen
    from app.ui.shell.start import application
    from app.ui.widgets.languages import speak_in_windows

    application()
    with suppress(InputError):  # A slip in a catalogue must not keep an unattended screen shut.
        speak_in_windows(options.language)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    worker = "" if options.worker == "all" else options.worker
    view = memory.view_of(options.project, worker, options.day) if options.project else memory.last_view()
    if view is None:
        raise InputError("", msg("no screen has been open on this computer yet; name a PROJECT"))
    run_screen(replace(view, windowed=options.windowed, language=options.language or view.language))
    return DONE


def _check_project(options: Namespace) -> None:
    """If the drive does not answer, the screen opens all the same, and says so."""
    with suppress(TimeoutError):
        _check_names(in_background(partial(load_project, options.project)).result(_PATIENCE_S), options)


def _check_names(project: Project, options: Namespace) -> None:
    if options.day is not None:
        days = [*project.problem.days, *(x.day for x in running_days(project))]
        checks.one_of("--day", options.day, [day.name for day in days])
    if options.worker is not None and project.standing_plan:
        zones = enumerate(project.standing_plan.zones)
        labels = [label for index, zone in zones for label in usual_crew(index, zone)]
        labels += [label for running in running_days(project) for zone in running.zones for label in zone.crew]
        checks.one_of("--worker", options.worker, [*dict.fromkeys(labels), "all"])
