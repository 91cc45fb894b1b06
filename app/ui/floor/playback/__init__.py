"""The day played on the floor plan."""
