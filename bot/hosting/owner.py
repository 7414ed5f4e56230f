"""Whose a data folder is. What root makes there is given to that user, or the bot could not open it."""

import logging
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from bot.store.layout import GUILDS

log = logging.getLogger(__name__)

_ROOT = 0


class Owner(NamedTuple):
    user: int
    group: int

    @property
    def name(self) -> str:
        if sys.platform != "win32":
            import pwd

            try:
                return pwd.getpwuid(self.user).pw_name
            except KeyError:
                pass
        return f"user {self.user}"


def nearest_existing(path: Path) -> Path:
    return next(one for one in (path, *path.absolute().parents) if one.exists())


def owner_of(folder: Path) -> Owner | None:
    """The user that the bot runs as, judging by its folder or by where that would be made.

    None unless this is root and that is not, as anybody else can only keep what they make.
    """
    if sys.platform == "win32" or os.geteuid() != _ROOT:
        return None
    found = [path.stat() for path in (folder / GUILDS, nearest_existing(folder)) if path.exists()]
    return next((Owner(stat.st_uid, stat.st_gid) for stat in found if stat.st_uid != _ROOT), None)


def yet_to_make(path: Path) -> list[Path]:
    return [one for one in (path, *path.absolute().parents) if not one.exists()]


def kept_by_root(paths: Iterable[Path]) -> list[Path]:
    """Those of the paths, and of all within them, that belong to root. Links are left out."""
    found = []
    for path in paths:
        if path.is_symlink() or not path.exists():
            continue
        if (stat := path.lstat()).st_uid == _ROOT and (path.is_dir() or stat.st_nlink == 1):
            found.append(path)
        if path.is_dir():
            found += kept_by_root(path.iterdir())
    return found


def hand_over(paths: Iterable[Path], owner: Owner | None) -> None:
    if owner and sys.platform != "win32":
        for path in kept_by_root(paths):
            try:
                os.lchown(path, *owner)
            except PermissionError:  # as in a container that has dropped the right
                log.warning("Could not give %s to %s.", path, owner.name)
