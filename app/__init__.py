"""Linefeed: the command line, project files, reports and the window."""

__version__ = "1.0.0"
