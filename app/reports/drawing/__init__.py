"""Diagrams, maps and plots, painted the same for the window, pages and pictures."""
