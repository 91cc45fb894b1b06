"""The running day: its schedule, its date, and changes in mid-shift."""
