"""Every change to a project, as a function from project to project."""
