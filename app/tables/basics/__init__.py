"""What every stage of an import shares: its files, its findings, and how it is watched and stopped."""
