"""Controls, tables and charts that any workspace may use."""
