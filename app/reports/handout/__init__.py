"""What a report holds, whatever it is written to: trips on the clock, picks, changes and figures."""
