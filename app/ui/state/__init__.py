"""What the panels share: the open project, the plan on show, the selection and running jobs."""
