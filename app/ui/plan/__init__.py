"""The plan: its diagram, and the tabs under it."""
