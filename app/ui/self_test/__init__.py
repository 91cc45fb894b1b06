"""`linefeed self-test`."""
