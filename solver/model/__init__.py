"""What every part of the solver speaks of: the problem, a plan, checks on input, and progress."""
