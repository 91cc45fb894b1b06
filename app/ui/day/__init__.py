"""The Day page: from tomorrow's sequence to the cards on the floor."""
