"""Plans that hold on days that they have not seen: the risk of a plan, and each day's schedule."""
