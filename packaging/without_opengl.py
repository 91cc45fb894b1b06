"""Runs first in the packaged program. pyqtgraph imports Qt's OpenGL modules, 10 MB that we never draw with.

All that it does with them on loading is to subclass QOpenGLWidget, so empty ones will do.
"""

import sys
from types import ModuleType

for _name in ("PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"):
    sys.modules[_name] = ModuleType(_name)
vars(sys.modules["PySide6.QtOpenGLWidgets"])["QOpenGLWidget"] = type("QOpenGLWidget", (), {})
