"""Puts what the tables hold together, as a project."""
