"""Reads the tables that plants have, and makes a project of them. docs/importing.md gives the rules."""
