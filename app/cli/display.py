"""Finds out whether a window can open, because Qt aborts the whole process when it cannot."""

import ctypes
import os
import sys
from pathlib import Path

# Library, and the Debian package that holds it.
_FOR_QT = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libglib-2.0.so.0": "libglib2.0-0",
}
_FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def why_no_window() -> str | None:
    """What stands in the way, or None."""
    if not sys.platform.startswith("linux"):
        return None
    platform = os.environ.get("QT_QPA_PLATFORM", "").split(":")[0]
    wants_x11 = platform == "xcb" or (platform in ("", "wayland") and not _has_wayland())
    if wants_x11 and not os.environ.get("DISPLAY"):
        return "there is no display."
    if obstacle := why_no_drawing(for_x11=wants_x11):
        return obstacle
    if wants_x11 and not _x_server_answers():
        return f"there is no display at {os.environ['DISPLAY']}."
    return None


def why_no_drawing(*, for_x11: bool = False) -> str | None:
    if sys.platform.startswith("linux") and (missing := missing_packages(for_x11=for_x11)):
        return f"system libraries are missing. On Debian, run: sudo apt-get install {' '.join(missing)}"
    return None


def missing_packages(*, for_x11: bool) -> list[str]:
    missing = []
    for library, package in (_FOR_QT | _FOR_X11 if for_x11 else _FOR_QT).items():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(package)
    return missing


def _has_wayland() -> bool:
    name = os.environ.get("WAYLAND_DISPLAY")
    return bool(name) and os.access(Path(os.environ.get("XDG_RUNTIME_DIR", ""), name or ""), os.F_OK)


def _x_server_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    # Left open: a server that loses its last client resets, and would refuse Qt a moment later.
    return not xcb.xcb_connection_has_error(connection)
