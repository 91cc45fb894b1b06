"""The Floor workspace: the hall, its aisles and zones, and the day played on it."""
