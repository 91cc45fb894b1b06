"""What the text in a cell means: numbers, titles, marks and units."""
