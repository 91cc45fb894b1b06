"""Sets Linefeed up in a virtual environment of its own, and runs it. Needs only Python 3.11 or later.

python packaging/bootstrap.py run [ARGS]    start Linefeed, or one of its commands
python packaging/bootstrap.py test [ARGS]   run the tests; ARGS go to pytest
python packaging/bootstrap.py build         make the packaged program and its archive, in dist
python packaging/bootstrap.py benchmark [PARTS]
"""

import hashlib
import importlib.util
import os
import platform
import re
import runpy
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path

PACKAGING = Path(__file__).resolve().parent
ROOT = PACKAGING.parent
DIST = ROOT / "dist"
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
COMMANDS_WITHOUT_QT = {"solve", "generate", "import", "template", "--help", "--version"}


def say(message: str) -> None:
    # Standard output belongs to the command that is run: `solve --json` must be all there is on it.
    print(f"bootstrap: {message}", file=sys.stderr, flush=True)


def succeeds(command: Sequence[str | Path], **variables: str) -> bool:
    environment = os.environ | variables
    return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=sys.stderr, env=environment).returncode == 0


def install_system_packages(packages: Sequence[str]) -> None:
    """Install them if that needs no password; otherwise print the command."""
    names = " ".join(packages)
    if not shutil.which("apt-get"):
        say(f"please install your system's equivalents of these Debian packages: {names}")
        return
    prefix = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if not prefix or (shutil.which("sudo") and subprocess.run([*prefix, "true"], capture_output=True).returncode == 0):
        say(f"installing missing system packages with apt-get: {names}")
        apt = [*prefix, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        succeeds([*apt, "update"])
        if succeeds([*apt, "install", "-y", "--no-install-recommends", *packages]):
            return
    say(f"system packages are missing. Run: sudo apt-get update && sudo apt-get install -y {names}")


def provide_qt_libraries() -> None:
    if sys.platform.startswith("linux"):
        missing = runpy.run_path(str(ROOT / "app/cli/system_libraries.py"))["missing_packages"](for_x11=True)
        if not any(Path("/usr/share/fonts").rglob("*.[ot]tf")):
            missing.append("fonts-dejavu-core")
        if missing:
            install_system_packages(missing)


def create_environment() -> None:
    if importlib.util.find_spec("ensurepip") is None and sys.platform.startswith("linux"):
        install_system_packages([f"python{sys.version_info.major}.{sys.version_info.minor}-venv"])
    say(f"creating a virtual environment in {VENV}")
    if not succeeds([sys.executable, "-m", "venv", "--clear", VENV]):
        shutil.rmtree(VENV, ignore_errors=True)
        sys.exit("bootstrap: the virtual environment could not be created; see the message above.")


def provide_packages(*lists: str) -> None:
    """Each list is installed once, and again when it changes."""
    if not PYTHON.exists():
        create_environment()
    for name in ("requirements.txt", *lists):
        pinned, stamp = PACKAGING / name, VENV / f"{name}.installed"
        digest = hashlib.sha256(pinned.read_bytes()).hexdigest()
        if not stamp.exists() or stamp.read_text() != digest:
            say(f"installing the packages in {name}; this is needed only once")
            install(pinned)
            stamp.write_text(digest)


def install(pinned: Path) -> None:
    """Only wheels: compiling numpy or HiGHS takes long, and fails without a compiler."""
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--only-binary=:all:"]
    done = subprocess.run([*pip, "-r", pinned], stdin=subprocess.DEVNULL, stdout=sys.stderr, stderr=subprocess.PIPE)
    if done.returncode == 0:
        return
    complaint = done.stderr.decode(errors="replace")
    print(complaint, end="", file=sys.stderr)
    unfit = re.search(r"No matching distribution found for ([\w.=-]+)", complaint)
    # pip ends with those words when it is offline, too.
    if not unfit or re.search("Retrying|Could not fetch", complaint):
        sys.exit(f"bootstrap: the packages in {pinned.name} could not be installed; see the message above.")
    python = subprocess.run([PYTHON, "--version"], capture_output=True, text=True).stdout.strip()
    sys.exit(
        f"bootstrap: pip finds no ready-made {unfit[1]} for {python} on {sysconfig.get_platform()}, and Linefeed "
        f"compiles nothing. docs/installing.md lists the Pythons and systems that fit. Delete {VENV} before you try "
        "another Python."
    )


def run(arguments: list[str]) -> int:
    provide_packages()
    if not COMMANDS_WITHOUT_QT.intersection(arguments[:1]):
        provide_qt_libraries()
    # The caller's folder stays the working one, so that relative paths mean what they say.
    return subprocess.call([PYTHON, "-P", "-m", "app", *arguments], env=os.environ | {"PYTHONPATH": str(ROOT)})


def test(arguments: list[str]) -> int:
    provide_packages("requirements-test.txt")
    provide_qt_libraries()
    return subprocess.call([PYTHON, "-m", "pytest", *(arguments or ["-n", "auto"])], cwd=ROOT)


def build(arguments: list[str]) -> int:
    provide_packages("requirements-build.txt")
    provide_qt_libraries()  # PyInstaller bundles them from this computer.
    if sys.platform == "linux" and not shutil.which("objdump"):
        install_system_packages(["binutils"])
    recipe = ["--noconfirm", "--clean", "--log-level", "WARN", *arguments, str(PACKAGING / "linefeed.spec")]
    say("building; this takes about a minute")
    if status := subprocess.call([PYTHON, "-P", "-m", "PyInstaller", *recipe], cwd=ROOT):
        return status
    version = runpy.run_path(str(ROOT / "app/__init__.py"))["__version__"]
    name = f"linefeed-{version}-{platform.system()}-{platform.machine()}".lower()
    kind = "zip" if os.name == "nt" else "gztar"
    archive = Path(shutil.make_archive(str(DIST / name), kind, DIST, "linefeed"))
    digest = hashlib.sha256(archive.read_bytes()).hexdigest()
    Path(f"{archive}.sha256").write_text(f"{digest}  {archive.name}\n", newline="\n")
    say(f"built {DIST / 'linefeed'} and {archive.name}, with its checksum")
    return 0


def benchmark(arguments: list[str]) -> int:
    rivals = ["requirements-benchmark.txt"] if "rivals" in arguments or not arguments else []
    provide_packages("requirements-test.txt", "requirements-build.txt", *rivals)
    provide_qt_libraries()
    return subprocess.call([PYTHON, "-m", "tests.benchmarks", *arguments], cwd=ROOT)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"bootstrap: Linefeed needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    commands = {"run": run, "test": test, "build": build, "benchmark": benchmark}
    if not arguments or arguments[0] not in commands:
        print(__doc__, file=sys.stderr)
        return 0 if arguments[:1] in (["-h"], ["--help"]) else 2
    try:
        return commands[arguments[0]](arguments[1:])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
