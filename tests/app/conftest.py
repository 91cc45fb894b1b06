import pytest

from app.cli import main
from app.project import Project, save_project


@pytest.fixture
def export(tmp_path, qapp):
    def exported(project, suffix, *options):
        save_project(project if isinstance(project, Project) else Project(project), tmp_path / "line.linefeed")
        assert main(["export", str(tmp_path / "line.linefeed"), "-o", str(tmp_path / f"out{suffix}"), *options]) == 0
        return tmp_path / f"out{suffix}"

    return exported
