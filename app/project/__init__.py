"""The project and its file."""

from app.project.file.project_file import load_project, save_project
from app.project.model.project import Project

__all__ = ["Project", "load_project", "save_project"]
