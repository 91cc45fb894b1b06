"""Why there is no plan, what holds a zone back, and how two plans differ."""
