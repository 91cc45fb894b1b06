import runpy
import shutil
import struct
import sys
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from app.ui.market import autostart
from tests.lines import ROOT

PACKAGING = ROOT / "packaging"


def library(path, *version):
    """Only the start of a DLL's version record."""
    major, minor, build = version
    record = "VS_VERSION_INFO\0\0".encode("utf-16-le") + struct.pack(
        "<4I", 0xFEEF04BD, 1 << 16, major << 16 | minor, build << 16
    )
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(b"MZ" + record)
    return str(path)


def test_every_copy_of_the_visual_cpp_runtime_becomes_the_newest(tmp_path):
    versions = {
        "python/VCRUNTIME140.dll": (14, 38, 33126),
        "python/vcruntime140_1.dll": (14, 50, 1),
        "numpy/msvcp140-a4c2229bdc2a2a63.dll": (14, 40, 33810),
        "qt/msvcp140.dll": (14, 44, 35211),
        "qt/msvcp140_1.dll": (14, 44, 35211),
        "qt/vcruntime140_1.dll": (14, 44, 35211),
        "qt/Qt6Core.dll": (6, 12, 1),
    }
    binaries = [(place, library(tmp_path / place, *version), "BINARY") for place, version in versions.items()]
    spare = library(tmp_path / "qt/vcruntime140.dll", 14, 44, 35211)
    chosen = runpy.run_path(str(PACKAGING / "visual_cpp.py"))["with_newest_runtime"](binaries, [spare])
    assert [place for place, *_ in chosen] == list(versions)
    assert [Path(source).relative_to(tmp_path).as_posix() for _, source, _ in chosen] == [
        "qt/vcruntime140.dll",
        "python/vcruntime140_1.dll",
        "qt/msvcp140.dll",
        "qt/msvcp140.dll",
        "qt/msvcp140_1.dll",
        "python/vcruntime140_1.dll",
        "qt/Qt6Core.dll",
    ]


@pytest.mark.parametrize("minor", range(11, 16))
def test_each_python_gets_one_pin_of_each_package(minor):
    lines = (PACKAGING / "requirements.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    chosen = [pin.name for pin in pins if not pin.marker or pin.marker.evaluate({"python_version": f"3.{minor}"})]
    assert sorted(chosen) == sorted({pin.name for pin in pins})


def test_a_package_with_no_wheel_is_named_and_not_compiled(tmp_path, monkeypatch):
    (source := tmp_path / "source").mkdir()
    (source / "setup.py").write_text(f"open({str(tmp_path / 'compiled')!r}, 'w')")
    shutil.make_archive(str(tmp_path / "unbuilt-1.0"), "gztar", tmp_path, "source")
    (pinned := tmp_path / "pins.txt").write_text("unbuilt==1.0")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", tmp_path.as_uri())
    install = runpy.run_path(str(PACKAGING / "bootstrap.py"))["install"]
    install.__globals__["PYTHON"] = sys.executable
    with pytest.raises(SystemExit, match=rf"no ready-made unbuilt==1\.0 for Python 3\.{sys.version_info.minor}"):
        install(pinned)
    assert not (tmp_path / "compiled").exists()


def test_the_uninstaller_knows_the_screens_login_entry():
    script = (PACKAGING / "linefeed.iss").read_text()
    assert f"'{autostart._NAME}'" in script
    assert f"'{autostart._RUN_KEY.removeprefix('HKEY_CURRENT_USER').lstrip(chr(92))}'" in script
