"""The packaged program's size, and its start beside a bare PySide6 and pyqtgraph window, frozen the same way."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

from app.cli.display import why_no_window
from tests.benchmarks.measuring import print_targets
from tests.lines import ROOT

PROGRAM = ROOT / "dist/linefeed/linefeed"
BARE = """
from PySide6.QtWidgets import QApplication
import pyqtgraph
app = QApplication([])
window = pyqtgraph.PlotWidget()
window.plot([1, 3, 2])
window.resize(1366, 768)
window.show()
app.processEvents()
window.repaint()
print("shown", flush=True)
"""


def seconds_to_each_line(command):
    started, times = perf_counter(), []
    environment = os.environ | ({"QT_QPA_PLATFORM": "offscreen"} if why_no_window() else {})
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        times += [perf_counter() - started for line in process.stdout if line.startswith((b"ok", b"shown"))]
    assert not process.returncode
    return times


def main():
    if not PROGRAM.parent.exists():
        print("\nThe packaged program is left out: build it first.")
        return
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "bare.py").write_text(BARE)
        subprocess.run([sys.executable, "-m", "PyInstaller", "bare.py"], cwd=folder, check=True, capture_output=True)
        commands = [PROGRAM, "self-test", "--start-only"], [Path(folder, "dist/bare/bare")]
        times = [[x for command in commands for x in seconds_to_each_line(command)] for _ in range(16)][1:]
    first, ours, bare = map(median, zip(*times, strict=True))
    size = sum(each.lstat().st_size for each in PROGRAM.parent.rglob("*"))
    rows = [
        ("unpacked size", size / 1e6, "MB", 190),
        ("a bare window is painted after", bare * 1e3, "ms", None),
        ("ours, on its start page", first * 1e3, "ms", None),
        ("  as a share of that", 100 * first / bare, "%", 150),
        ("ours, with the example solved", ours * 1e3, "ms", None),
        ("  as a share of that", 100 * ours / bare, "%", 150),
    ]
    print_targets("The packaged program", rows)
