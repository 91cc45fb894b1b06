"""The first stage of an import: bytes become sheets of raw cells."""
