"""Example projects and icons, read with importlib.resources."""
