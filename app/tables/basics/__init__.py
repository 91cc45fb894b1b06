"""What every stage of an import shares: its files, its messages, and how it is watched and stopped."""
