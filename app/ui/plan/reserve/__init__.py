"""The Reserve tab: how well a plan holds on other days, and what it costs to make it hold better."""
