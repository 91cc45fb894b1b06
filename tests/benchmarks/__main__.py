"""python -m tests.benchmarks [PART ...]. docs/performance.md explains the figures."""

import platform
import subprocess
import sys
from importlib import import_module

import app  # noqa: F401  Before numpy, so that it runs on one thread, as in the program.

PARTS = (
    "speed",
    "parts",
    "reserve",
    "real_days",
    "quarter",
    "day",
    "design",
    "floor",
    "files",
    "window",
    "rivals",
    "frozen",
)

if __name__ == "__main__":
    parts = sys.argv[1:] or PARTS
    if not set(parts) <= set(PARTS):
        sys.exit(f"{__doc__} The parts are {', '.join(PARTS)}.")
    if len(parts) == 1:
        import_module(f"tests.benchmarks.{parts[0]}").main()
    else:
        print(platform.platform(), "Python", platform.python_version(), flush=True)
        # Each in its own process: Qt, HiGHS and OR-Tools then share no threads, memory or libraries.
        sys.exit(max([subprocess.call([sys.executable, "-m", "tests.benchmarks", part]) for part in parts]))
