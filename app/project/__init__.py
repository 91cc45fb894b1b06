"""The project and its file."""

from app.project.file import load_project, save_project
from app.project.model import Project

__all__ = ["Project", "load_project", "save_project"]
