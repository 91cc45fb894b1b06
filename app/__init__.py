"""Linefeed: the command line, project files, reports and the window."""

import os

# Our matrices are small, and on a busy computer BLAS's threads make them many times slower. Set before numpy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

__version__ = "1.0.0"
