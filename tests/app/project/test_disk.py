import errno
import os
import stat
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from app.project.storage import disk
from app.project.storage.temporaries import temporary_beside, writing
from solver import InputError
from tests.lines import ROOT, case_path

TEAM, OWNER, SAVER, COLLEAGUE, STRANGER = 61000, 61001, 61002, 61003, 61004
as_root = pytest.mark.skipif(sys.platform != "linux" or os.geteuid() != 0, reason="only root can act as other users")

# Imports first: the other user may not be able to read the checkout.
AS_USER = """
import encodings.ascii, fcntl, os, sys
from pathlib import Path
from app.project.storage import access
from app.project.storage import disk
from app.project.file import recovery
from app.project import load_project
from solver import InputError
path, user, *groups = Path(sys.argv[1]), *map(int, sys.argv[3:])
os.setgroups(groups), os.setgid(user), os.setuid(user)
try:
    exec(sys.argv[2])
except InputError as error:
    print(error)
"""
SAVE, MAY_USE = "disk.write_atomically(path, b'new')", "print(os.access(path, os.R_OK | os.W_OK))"


def run_as(user, groups, code, path):
    command = [sys.executable, "-c", AS_USER, str(path), code, *map(str, [user, *groups])]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout.strip()


@pytest.fixture
def shared():
    """A team's file, in a folder that everyone can reach."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o777)
        path = Path(folder, "line.linefeed")
        path.write_bytes(case_path("worked-trip-time").read_bytes())
        os.chown(path, OWNER, TEAM)
        path.chmod(0o660)
        yield path


def set_attribute(path, name, value):
    try:
        os.setxattr(path, name, value)
    except OSError:
        pytest.skip(f"this drive does not keep {name}")


def needs_access_lists(path):
    set_attribute(
        path, "system.posix_acl_access", bytes.fromhex("0200000001000600ffffffff04000600ffffffff20000000ffffffff")
    )


@as_root
def test_a_save_keeps_owner_group_mode_and_attributes(shared):
    set_attribute(shared, "user.note", b"kept")
    disk.write_atomically(shared, b"new")
    status = shared.stat()
    assert (status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)) == (OWNER, TEAM, 0o660)
    assert os.getxattr(shared, "user.note") == b"kept"


@as_root
def test_a_colleagues_save_keeps_the_group(shared):
    assert run_as(SAVER, [TEAM], SAVE, shared) == ""
    assert (shared.read_bytes(), shared.stat().st_gid, stat.S_IMODE(shared.stat().st_mode)) == (b"new", TEAM, 0o660)


@as_root
@pytest.mark.parametrize(("saver", "groups"), [(SAVER, [TEAM]), (OWNER, [])])
def test_a_save_locks_nobody_out_and_lets_nobody_in(shared, saver, groups):
    needs_access_lists(shared)
    assert run_as(saver, groups, SAVE, shared) == ""
    users = [(OWNER, []), (COLLEAGUE, [TEAM]), (STRANGER, [saver])]
    assert [run_as(*user, MAY_USE, shared) for user in users] == ["True", "True", "False"]


@as_root
def test_with_no_access_lists_a_save_that_would_drop_the_group_is_refused(shared):
    before = shared.read_bytes()
    assert "not in its group" in run_as(OWNER, [], f"access._set_attribute = lambda *_: False; {SAVE}", shared)
    assert (shared.read_bytes(), list(shared.parent.iterdir())) == (before, [shared])


@as_root
def test_a_folder_that_cannot_be_entered_is_named_as_the_cause(shared):
    shared.parent.chmod(0o700)
    for code in (SAVE, "load_project(path)", "disk.make_folder(path / 'out')"):
        assert "may not enter its folder" in run_as(SAVER, [], code, shared)
    looks = "disk.refuse_to_overwrite(path, [path]); print(disk.is_file(path), recovery.copies_in(path))"
    assert run_as(SAVER, [], looks, shared) == "False []"
    shared.parent.chmod(0o755)
    assert "may not write in its folder" in run_as(SAVER, [], SAVE, shared.with_name("other"))


def test_a_folder_is_called_a_folder_even_where_it_gives_access_denied(tmp_path, monkeypatch):
    def deny(*_):
        raise PermissionError(errno.EACCES, "")

    with monkeypatch.context() as patch, pytest.raises(InputError, match="a folder, not a file"):
        patch.setattr(disk, "open_to_read", deny)
        disk.read_bytes(tmp_path)


def test_only_our_own_dead_temporary_files_are_swept(tmp_path):
    dead, young, live = (temporary_beside(tmp_path / "line") for _ in range(3))
    foreign = tmp_path / ".linefeed-notes.tmp"
    with writing(live):
        for path in (dead, young, foreign):
            path.write_bytes(b"half")
        for path in (dead, live, foreign):
            os.utime(path, (time.time() - 3600,) * 2)
        disk.write_atomically(tmp_path / "line", b"new")
    assert set(tmp_path.iterdir()) == {young, live, foreign, tmp_path / "line"}
