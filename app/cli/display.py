"""Finds out whether a window can open, because Qt aborts the whole process when it cannot."""

import ctypes
import os
import sys
from pathlib import Path

from app.cli.system_libraries import missing_packages
from app.words import tr


def why_no_window() -> str | None:
    """What keeps a window from opening on this computer, or None."""
    if not sys.platform.startswith("linux"):
        return None
    platform = os.environ.get("QT_QPA_PLATFORM", "").split(":")[0]
    wants_x11 = platform == "xcb" or (platform in ("", "wayland") and not _has_wayland())
    if wants_x11 and not os.environ.get("DISPLAY"):
        return tr("there is no display.")
    if obstacle := why_no_drawing(for_x11=wants_x11):
        return obstacle
    if wants_x11 and not _x_server_answers():
        return tr("there is no display at {display}.", display=os.environ["DISPLAY"])
    return None


def why_no_drawing(*, for_x11: bool = False) -> str | None:
    """What keeps Qt from drawing on this computer, even into a file, or None."""
    if sys.platform.startswith("linux") and (missing := missing_packages(for_x11=for_x11)):
        command = f"sudo apt-get install {' '.join(missing)}"
        return tr("system libraries are missing. On Debian, run: {command}", command=command)
    return None


def _has_wayland() -> bool:
    name = os.environ.get("WAYLAND_DISPLAY")
    return bool(name) and os.access(Path(os.environ.get("XDG_RUNTIME_DIR", ""), name or ""), os.F_OK)


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # Left open: a server that loses its last client resets, and would refuse Qt a moment later.
    return not xcb.xcb_connection_has_error(connection)
