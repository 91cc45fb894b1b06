# PyInstaller's recipe for the one-folder program. `python packaging/bootstrap.py build` runs it.
import runpy
import sys
from importlib.metadata import distribution
from pathlib import Path

PACKAGING = Path(SPECPATH)
ROOT = PACKAGING.parent
contents = runpy.run_path(str(PACKAGING / "contents.py"))
version = runpy.run_path(str(ROOT / "app/__init__.py"))["__version__"]

analysis = Analysis(
    [str(ROOT / "app/__main__.py")],
    pathex=[str(ROOT)],
    datas=contents["data_files"](ROOT),
    hiddenimports=["resources"],
    runtime_hooks=[str(PACKAGING / "without_opengl.py")],
    excludes=contents["UNUSED_MODULES"],
)
binaries, datas = contents["trimmed"](analysis.binaries, analysis.datas, Path(workpath))
if sys.platform == "win32":
    from_qt = [str(each.locate()) for each in distribution("PySide6_Essentials").files]
    binaries = runpy.run_path(str(PACKAGING / "visual_cpp.py"))["with_newest_runtime"](binaries, from_qt)
datas += contents["licence_files"](binaries, Path(workpath))
modules = PYZ(contents["with_qt_on_demand"](analysis.pure, Path(workpath)))


def program(name, console):
    return EXE(
        modules,
        analysis.scripts,
        [("X utf8", None, "OPTION")],  # Paths with any letters work, whatever the locale.
        exclude_binaries=True,
        name=name,
        console=console,
        upx=False,
        icon=str(ROOT / "resources/icons/linefeed.ico") if sys.platform == "win32" else None,
        version=contents["windows_version"](version, name) if sys.platform == "win32" else None,
    )


programs = [program("linefeed", console=True)]
if sys.platform == "win32":
    programs.append(program("linefeedw", console=False))
COLLECT(*programs, binaries, datas, name="linefeed", upx=False)
