"""A plan as text, tables, pictures and pages."""

import os

# Left to itself, pyqtgraph prefers PyQt.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
