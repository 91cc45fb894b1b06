"""The window. It presents the project and the solver's results, and holds no planning logic."""

import PySide6.QtCore  # noqa: F401  Loaded first, or pyqtgraph would prefer PyQt.
