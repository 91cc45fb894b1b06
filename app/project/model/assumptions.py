"""Which of a project's figures still rest on what an import assumed."""

from dataclasses import replace

from app.project.model.assumed_values import PHRASES, all_assumed
from app.project.model.project import Project
from app.words import msg


def remaining(project: Project) -> list[str]:
    """What is still assumed, as messages such as "wage", with those first that bear most on a cost."""
    problem = project.problem
    keys = {each.key for each in project.assumed} - ({"approach_s"} if problem.floor else set())
    has_walks = not problem.floor and any(station.walk_is_assumed for station in problem.stations[1:])
    phrases: list[str] = [phrase for key, phrase in PHRASES.items() if key in keys]
    if has_walks:
        phrases.append(msg("walks between stations"))
    return phrases


def is_assumed(project: Project, key: str, worker: str = "") -> bool:
    """Whether this setting, or this value of a worker type, is still what an import made up."""
    return any((each.key, each.worker) == (key, worker) for each in project.assumed)


def confirmed(project: Project, key: str, worker: str = "") -> Project:
    """The project without the mark on a value that somebody has typed, be it the same one."""
    if not is_assumed(project, key, worker):
        return project
    return replace(project, assumed=tuple(x for x in project.assumed if (x.key, x.worker) != (key, worker)))


def with_all_assumed(project: Project) -> Project:
    """The project with its settings, its workers' values and its walks marked as nobody's own figures."""
    stations = [replace(station, walk_is_assumed=True) for station in project.problem.stations]
    problem = replace(project.problem, stations=stations)
    return replace(project, problem=problem, assumed=tuple(all_assumed(problem)))
