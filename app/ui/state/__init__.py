"""What the panels share: the open project, the current plan, the selection and running jobs."""
