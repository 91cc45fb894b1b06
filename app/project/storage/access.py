"""A save puts a new file in the old one's place. Whoever could use the old one must be able to use the new."""

import errno
import os
import stat
import struct
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from app.words import tr

if sys.platform == "win32":
    import _winapi
    import ctypes
    import msvcrt

    from app.project.storage.cut_short import backup_name

    _SHARE_ALL = 7  # Others may read, write, and rename or delete.
    _IGNORE_MERGE_ERRORS = 2

    def open_to_read(path: Path) -> BinaryIO:
        """Opens a file so that a save can replace it meanwhile, which Python's own way forbids."""
        handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, _SHARE_ALL, 0, _winapi.OPEN_EXISTING, 0, 0)
        return os.fdopen(msvcrt.open_osfhandle(handle, os.O_RDONLY), "rb")

    def hand_on_access(old: Path, new: int) -> None:
        """`replace_file` does it."""

    def replace_file(new: Path, old: Path) -> None:
        """ReplaceFileW keeps the access list and the attributes, which a plain move drops."""
        if old.exists():
            # Without a backup name, a failure half way would lose the old file.
            backup = backup_name(old)
            kernel = ctypes.WinDLL("kernel32", use_last_error=True)
            if kernel.ReplaceFileW(str(old), str(new), str(backup), _IGNORE_MERGE_ERRORS, None, None):
                with suppress(OSError):
                    backup.unlink()
                return
            error = ctypes.WinError(ctypes.get_last_error())
            if backup.exists():
                backup.rename(old)
            if isinstance(error, PermissionError):
                raise error
        new.replace(old)  # There is no old file, or this drive cannot do better.

else:
    # Linux keeps an access list as a version number, then a kind, rights and an id for each entry.
    _ACL = "system.posix_acl_access"
    _HEADER, _ENTRY = struct.pack("<I", 2), struct.Struct("<HHI")
    _NO_ID = 2**32 - 1
    _NAMED_USER, _NAMED_GROUP = 2, 8
    _OWNER, _GROUP, _MASK, _OTHERS = (1, _NO_ID), (4, _NO_ID), (16, _NO_ID), (32, _NO_ID)

    def open_to_read(path: Path) -> BinaryIO:
        """Opens a file so that a save can replace it meanwhile."""
        return path.open("rb")

    def replace_file(new: Path, old: Path) -> None:
        """Puts the new file in the old one's place, in one step."""
        new.replace(old)

    def hand_on_access(old: Path, new: int) -> None:
        """Gives the open file `new` the owner, group, mode and attributes of `old`, as far as this user may."""
        try:
            before = old.stat()
        except FileNotFoundError:
            return
        for owner, group in ((-1, before.st_gid), (before.st_uid, -1)):
            with suppress(OSError):
                os.fchown(new, owner, group)
        with suppress(OSError):
            os.fchmod(new, stat.S_IMODE(before.st_mode))
        attributes = _attributes(old)
        if _ACL not in attributes and sys.platform == "linux":
            with suppress(OSError):
                os.removexattr(new, _ACL)  # The folder's default, which the old file did not follow.
        for name, value in attributes.items():
            _set_attribute(new, name, value)
        after = os.fstat(new)
        if (after.st_uid, after.st_gid) == (before.st_uid, before.st_gid):
            return
        is_listed = _set_attribute(new, _ACL, _list_naming_the_former(before, after, attributes.get(_ACL)))
        if not is_listed and after.st_gid != before.st_gid and (before.st_mode >> 3) & ~before.st_mode & 0o6:
            cause = tr("you are not in its group, whose members would lose their access; save under another name")
            raise OSError(errno.EPERM, cause)

    def _attributes(path: Path) -> dict[str, bytes]:
        found = {}
        if sys.platform == "linux":
            with suppress(OSError):
                for name in os.listxattr(path):
                    with suppress(OSError):
                        found[name] = os.getxattr(path, name)
        return found

    def _set_attribute(file: int, name: str, value: bytes) -> bool:
        if sys.platform == "linux":
            with suppress(OSError):
                os.setxattr(file, name, value)
                return True
        return False

    def _list_naming_the_former(before: os.stat_result, after: os.stat_result, old_list: bytes | None) -> bytes:
        """An access list in which an owner or a group that could not be kept has the rights that it had."""
        rights = {_OWNER: before.st_mode >> 6 & 7, _GROUP: before.st_mode >> 3 & 7, _OTHERS: before.st_mode & 7}
        rights |= {(kind, who): may for kind, may, who in _ENTRY.iter_unpack((old_list or b"")[len(_HEADER) :])}
        mask = rights.pop(_MASK, 7)
        rights = {key: may if key in (_OWNER, _OTHERS) else may & mask for key, may in rights.items()}
        if after.st_uid != before.st_uid:
            rights[_NAMED_USER, before.st_uid] = rights[_OWNER]
        if after.st_gid != before.st_gid:
            rights[_NAMED_GROUP, before.st_gid] = rights.get((_NAMED_GROUP, before.st_gid), 0) | rights[_GROUP]
            rights[_GROUP] = rights[_OTHERS]
        mask = 0
        for key in rights.keys() - {_OWNER, _OTHERS}:
            mask |= rights[key]
        rights[_MASK] = mask
        return _HEADER + b"".join(_ENTRY.pack(kind, may, who) for (kind, who), may in sorted(rights.items()))
