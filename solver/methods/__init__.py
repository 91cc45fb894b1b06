"""Choosing and running a method: its settings, locked zones, reuse after an edit, and edits by hand."""
