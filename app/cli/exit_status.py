"""What a command tells the shell."""

DONE, FAILED, BAD_INPUT, NO_PLAN = 0, 1, 2, 3
