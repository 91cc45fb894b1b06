"""Today's staffing, or any saved plan, as a table to type or paste."""
