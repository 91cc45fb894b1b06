"""The project file: its records, its versions, the examples and copies of unsaved work."""
