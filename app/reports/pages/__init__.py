"""Printed pages: the manager's page, work cards and pick lists."""
