"""The station-assignment diagram."""
