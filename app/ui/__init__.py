"""The window. It presents the project and the solver's results, and holds no planning logic."""

import app.reports  # noqa: F401  It tells pyqtgraph which Qt to use.
