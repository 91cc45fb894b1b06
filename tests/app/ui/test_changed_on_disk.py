import os

import pytest
from PySide6.QtWidgets import QApplication, QWidget

from app.project import load_project, save_project
from app.project.edits import line_edits
from app.project.file.recovery import RecoveryCopy
from tests.app.ui.user import clicking, typing

CHANGED = "was changed by another"


@pytest.fixture
def path(user, tmp_path):
    save_project(user.bench.project, path := tmp_path / "line.linefeed")
    assert user.window.files.open(path)
    user.wait()
    return path


def change_on_disk(path, size=9):
    """Neither the file's size nor its time gives the change away."""
    before = path.stat()
    save_project(line_edits.with_station(load_project(path), 0, bin=size), path)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert path.stat().st_size == before.st_size


def bin_in(path):
    return load_project(path).problem.stations[0].bin


def edit(user, size=7):
    user.enter(user.window.spaces.inputs.line, 0, 2, str(size))
    user.wait()


def leave_and_return(user):
    other = QWidget()
    other.show()
    with user.qtbot.waitActive(other):
        other.activateWindow()
    user.window.activateWindow()
    user.qtbot.waitUntil(lambda: not other.isActiveWindow())
    other.close()
    user.wait()


@pytest.mark.parametrize(
    ("button", "on_disk", "in_window", "unsaved"),
    [("Cancel", 9, 7, True), ("Overwrite", 7, 7, False), ("Reload", 9, 9, False)],
)
def test_saving_over_a_change_asks_first(user, path, button, on_disk, in_window, unsaved):
    edit(user)
    change_on_disk(path)
    with user.answering(clicking(button, CHANGED)):
        user.press("Ctrl+S")
    assert (bin_in(path), user.problem.stations[0].bin, user.window.isWindowModified()) == (on_disk, in_window, unsaved)


def test_a_copy_keeps_both_and_the_same_name_is_no_copy(user, path):
    edit(user)
    change_on_disk(path)
    copy = path.with_name("mine.linefeed")
    same = typing(path.with_suffix(""))
    with user.answering(clicking("copy"), same, clicking("Yes"), clicking("copy", CHANGED), typing(copy)):
        user.press("Ctrl+S")
    assert (bin_in(path), bin_in(copy), user.bench.document.path) == (9, 7, copy)


def test_a_second_change_during_the_question_is_not_overwritten(user, path):
    def change_again(box):
        change_on_disk(path, 8)
        clicking("Overwrite")(box)

    change_on_disk(path)
    with user.answering(change_again, clicking("Cancel", CHANGED)):
        user.press("Ctrl+S")
    assert bin_in(path) == 8


def test_coming_back_notices_a_change_and_reload_can_be_undone(user, path):
    edit(user)
    change_on_disk(path)
    with user.answering(clicking("Reload", CHANGED)):
        leave_and_return(user)
    assert user.problem.stations[0].bin == 9
    user.press("Ctrl+Z", "Ctrl+S")
    assert bin_in(path) == 7


def test_a_deleted_file_is_told_of_once_and_counts_as_unsaved(user, path):
    path.unlink()
    with user.answering(clicking("Cancel", "no longer there")):
        leave_and_return(user)
    leave_and_return(user)
    assert user.window.isWindowModified() and QApplication.activeModalWidget() is None
    with user.answering(clicking("Save it again")):
        user.press("Ctrl+S")
    assert load_project(path) == user.bench.project


def test_the_next_project_does_not_inherit_the_unsaved_mark(user, path):
    change_on_disk(path)
    with user.answering(clicking("Cancel", CHANGED), clicking("Discard")):
        user.press("Ctrl+S")
        user.window.files.open(path)
    assert user.problem.stations[0].bin == 9 and not user.window.isWindowModified()


def test_own_saves_and_a_new_time_are_no_change(user, path):
    for size in (7, 8):
        edit(user, size)
        os.utime(path, (1e9, 1e9))
        leave_and_return(user)
        user.press("Ctrl+S")
        assert bin_in(path) == size


@pytest.mark.parametrize("is_changed", [False, True])
def test_recovered_work_knows_which_file_it_came_from(user, path, is_changed):
    mine = line_edits.with_station(user.bench.project, 0, bin=7)
    left = RecoveryCopy(user.window.autosave.copy.path.with_name("crashed.linefeed"))
    left.write(mine, path, user.bench.document.fingerprint)
    user.load(user.problem)
    if is_changed:
        change_on_disk(path)
    with user.answering(clicking("Recover"), *[clicking("Cancel", CHANGED)] * 2 * is_changed):
        user.window.autosave.offer_recovery()
        leave_and_return(user)
        user.press("Ctrl+S")
    assert bin_in(path) == (9 if is_changed else 7)
