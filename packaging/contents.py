"""What goes into the packaged program and what stays out. The spec file calls this."""

import re
import shutil
import subprocess
import sys
import sysconfig
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from PyInstaller.depend.bindepend import get_imports

Entry = tuple[str, str, str]  # Its place in the program, its source, and its kind.

UNUSED_MODULES = [
    *(
        f"PySide6.Qt{name}"
        for name in (
            "OpenGL",
            "OpenGLWidgets",
            "Network",
            "Qml",
            "Quick",
            "Test",
            "UiTools",
            "DBus",
            "Xml",
            "Sql",
            "Concurrent",
        )
    ),
    *("pyqtgraph.opengl", "pyqtgraph.examples", "pyqtgraph.jupyter"),
    *("numpy.f2py", "numpy.testing", "numpy.distutils"),
    *(
        "tkinter",
        "ssl",
        "_ssl",
        "_hashlib",
        "sqlite3",
        "readline",
        "curses",
        "setuptools",
        "pkg_resources",
        "packaging",
    ),
    # Optional extras of our libraries, which a build environment may happen to hold.
    *("matplotlib", "scipy", "pandas", "PIL", "lxml", "h5py", "numba", "cupy", "IPython", "OpenGL", "pytest", "yaml"),
]
_UNUSED_FILES = re.compile(
    r"/translations/(?!qtbase_(de|zh_CN)\.qm)|icuuc\.dll$|opengl32sw\.dll$|pyqtgraph/(colors/maps|icons/peegee)/",
    re.IGNORECASE,
)
_USED_PLUGINS = re.compile(
    r"/plugins/(platforms/(lib)?q(xcb|wayland[-\w]*|offscreen|windows|cocoa)\.|printsupport/|"
    r"imageformats/(lib)?q(ico|jpeg)\.|platforminputcontexts/lib(compose|ibus)|platformthemes/libqxdg|wayland-shell-integration/libxdg|wayland-decoration)"
)
_COPY_ALL = """
    for o in dir(src):
        if not hasattr(dst, o):
            setattr(dst, o, getattr(src, o))
"""
_COPY_ON_DEMAND = """
    dst.__getattr__ = lambda name: vars(dst).setdefault(name, getattr(src, name))
"""


def data_files(root: Path) -> list[tuple[str, str]]:
    folders = [each for each in (root / "resources").iterdir() if each.is_dir() and each.name != "__pycache__"]
    return [*((str(each), f"resources/{each.name}") for each in folders), (str(root / "docs"), "resources/manual")]


def _is_wanted(entry: Entry) -> bool:
    place = entry[0].replace("\\", "/")
    return not _UNUSED_FILES.search(place) and ("/plugins/" not in place or bool(_USED_PLUGINS.search(place)))


def trimmed(binaries: list[Entry], datas: list[Entry], scratch: Path) -> tuple[list[Entry], list[Entry]]:
    """Without the plug-ins that we do not use and, on Linux, without the libraries that only those needed."""
    binaries, datas = list(filter(_is_wanted, binaries)), list(filter(_is_wanted, datas))
    if sys.platform == "linux":
        roots = [x for x in binaries if x[2] == "EXTENSION" or "/plugins/" in x[0] or x[0].startswith("libpython")]
        # A computer that can print has its own CUPS libraries.
        linked = (name for x in roots if "printsupport/" not in x[0] for name, _ in get_imports(x[1]))
        needed = {Path(name).name for name in (*linked, *(x[0] for x in roots))}
        binaries = [_stripped(entry, scratch) for entry in binaries if Path(entry[0]).name in needed]
        datas = [entry for entry in datas if entry[2] != "SYMLINK" or Path(entry[0]).name in needed]
    return binaries, datas


def _stripped(entry: Entry, scratch: Path) -> Entry:
    """Only these: `strip` can break a library that was patched to fit in a wheel."""
    if not (entry[0].startswith("libpython") or "lib-dynload" in entry[0]):
        return entry
    copy = scratch / Path(entry[0]).name
    subprocess.run(["strip", "--strip-unneeded", "-o", copy, entry[1]], check=True)
    return entry[0], str(copy), entry[2]


def with_qt_on_demand(modules: list[Entry], scratch: Path) -> list[Entry]:
    """On loading, pyqtgraph copies every class of Qt, which makes PySide build them all. Ours fetches those it uses."""
    name, path, kind = original = next(entry for entry in modules if entry[0] == "pyqtgraph.Qt")
    source = Path(path).read_text(encoding="utf-8")
    if _COPY_ALL not in source:
        raise SystemExit(f"{path} has changed, so with_qt_on_demand must follow.")
    (copy := scratch / "on_demand" / "__init__.py").parent.mkdir(exist_ok=True)
    copy.write_text(source.replace(_COPY_ALL, _COPY_ON_DEMAND), encoding="utf-8")
    return [(name, str(copy), kind) if entry == original else entry for entry in modules]


def licence_files(binaries: list[Entry], scratch: Path) -> list[Entry]:
    """The licence of Python, of each package, and of each system library that Debian can name."""
    pinned = (Path(__file__).parent / "requirements.txt").read_text()
    sources: dict[str, list[Path]] = {}
    for name in dict.fromkeys([*re.findall(r"^([\w-]+)==", pinned, re.MULTILINE), "pyinstaller"]):
        found = [x for x in distribution(name).files or () if re.search("LICEN[CS]E|COPYING", x.name, re.IGNORECASE)]
        sources[name] = [Path(str(each.locate())) for each in found if each.suffix not in (".py", ".pyc")]
    places = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    sources["Python"] = [each for each in places if each.exists()][:1]
    system = [f"*/{Path(x[1]).resolve().name}" for x in binaries if x[1].startswith(("/lib", "/usr/lib"))]
    if system and shutil.which("dpkg-query"):
        owners = subprocess.run(["dpkg-query", "--search", *system], capture_output=True, text=True).stdout
        notices = (
            Path("/usr/share/doc", name, "copyright") for name in re.findall(r"^([\w.+-]+):", owners, re.MULTILINE)
        )
        sources["System libraries"] = sorted({each for each in notices if each.exists()})
    entries = []
    for name, paths in sources.items():
        if paths:
            texts = (f"== {x.parent.name}/{x.name}\n\n{x.read_text(encoding='utf-8', errors='replace')}" for x in paths)
            (scratch / f"{name}.txt").write_text("\n\n".join(texts), encoding="utf-8")
            entries.append((f"resources/licences/{name}.txt", str(scratch / f"{name}.txt"), "DATA"))
    return entries


def windows_version(version: str, name: str) -> Any:
    """What Explorer shows under Properties."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, version.split(".")), 0)
    texts = {
        "ProductName": "Linefeed",
        "FileDescription": "Linefeed",
        "ProductVersion": version,
        "FileVersion": version,
        "OriginalFilename": f"{name}.exe",
    }
    strings = info.StringTable("040904B0", [info.StringStruct(*each) for each in texts.items()])
    kids = [info.StringFileInfo([strings]), info.VarFileInfo([info.VarStruct("Translation", [0x409, 1200])])]
    return info.VSVersionInfo(ffi=info.FixedFileInfo(filevers=numbers, prodvers=numbers), kids=kids)
