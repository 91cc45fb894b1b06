"""A project as the tables that people edit."""
