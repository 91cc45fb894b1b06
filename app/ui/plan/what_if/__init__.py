"""The What if tab: a page for each question."""
