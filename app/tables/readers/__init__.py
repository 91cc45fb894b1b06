"""From a table with roles to records."""
