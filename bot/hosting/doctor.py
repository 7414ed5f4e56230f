"""`tablehand doctor`: check the installation and every campaign, without contacting Discord."""

import os
import platform
import shutil
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from bot import __version__
from bot.config import Settings
from bot.hosting.folder import contents, describe_strays, servers, strays
from bot.hosting.owner import kept_by_root, nearest_existing, owner_of
from bot.refusal import Refusal
from bot.store.daily import DailyBackups
from bot.store.housekeeping import deletion_day
from bot.store.layout import guild_file, guilds_in
from bot.store.maintenance import State, check, fault_in_sqlite, started_afresh

_MEGABYTE = 1_000_000
_LEAST_FREE = 100 * _MEGABYTE
_RESTORE = "tablehand restore BACKUP --guild {guild}"
_ADVICE = {
    State.DAMAGED: f"To go back to a backup: {_RESTORE}",
    State.GARBLED: f"The rest of it works. To go back to a backup: {_RESTORE}",
    State.EMPTY: f"If that server had nothing stored, delete the file. Otherwise: {_RESTORE}",
    State.NEWER: "Upgrade Tablehand.",
    State.UNCHECKED: "That is no sign of damage. See to the disk or the lock, and run this again.",
}


def examine(settings: Settings) -> None:
    """Print the findings. Raises `Refusal` if any of them is a problem."""
    folder = settings.data_dir.resolve()
    print(f"Tablehand {__version__} on Python {platform.python_version()}")
    print(f"Token: {_token(settings)}")
    print(f"Shards: {len(settings.shards)} of {settings.shard_count}")
    problems = [fault] if (fault := fault_in_sqlite()) else []
    for place, find_problems in ((folder, _data_problems), (settings.backup_dir, _backup_problems)):
        try:
            problems += find_problems(settings)
        except OSError as error:
            problems.append(f"{error.filename or place} cannot be read ({error.strerror}). Check its owner.")
    print(end="", flush=True)
    if problems:
        raise Refusal("\n".join(f"Problem: {problem}" for problem in problems))
    print("No problems found.")


def _token(settings: Settings) -> str:
    if settings.discord_token:
        return "set"
    return "not set, so only the practice table can run" if find_spec("simcord") else "not set"


def _data_problems(settings: Settings) -> Iterator[str]:
    folder = settings.data_dir.resolve()
    files = {guild: guild_file(folder, guild) for guild in guilds_in(folder)}
    size = sum(file.stat().st_size for file in files.values())
    print(f"Data: {servers(len(files))}, {size / _MEGABYTE:.1f} MB, in {folder}", flush=True)
    yield from _folder_problems(folder, "The disk")
    if (owner := owner_of(folder)) and (shut := list(filter(_is_private, kept_by_root(contents(folder))))):
        yield (
            f"{shut[0]} belongs to root, so a bot that runs as {owner.name} cannot use it. "
            f"To mend all such files: chown -R {owner.user}:{owner.group} {folder}"
        )
    if misplaced := strays(settings):
        yield describe_strays(misplaced)
    for guild, file in files.items():
        if not os.access(file, os.R_OK | os.W_OK) and not _is_on_a_read_only_disk(file):
            yield f"{file}: this user cannot write to it. Check its owner."
            continue
        finding = check(file)
        if finding.fault:
            yield f"{file}: {finding.fault}. {_ADVICE[finding.state].format(guild=guild)}"
        elif fault := started_afresh(file):
            yield f"{file}: {fault}. To go back to a backup: {_RESTORE.format(guild=guild)}"
        if finding.departed is not None:
            day = deletion_day(finding.departed, settings.departed_grace_days)
            print(
                f"The bot has left server {guild}. Unless it is invited back, that file is deleted on {day}."
            )


def _backup_problems(settings: Settings) -> Iterator[str]:
    if settings.backup_dir is None:
        print("Daily backups: off. Set backup_dir to turn them on.")
        return
    folder = settings.backup_dir.resolve()
    made = DailyBackups(folder, None, min(settings.shards)).existing()
    print(f"Daily backups: {f'{len(made)}, the latest {made[0]}' if made else f'none yet, in {folder}'}")
    existing = nearest_existing(folder)
    if existing.stat().st_dev == nearest_existing(settings.data_dir).stat().st_dev:
        print("They are on the same disk as the data, so keep copies elsewhere too.")
    yield from _folder_problems(folder, "The backups' disk")
    owner, stat = owner_of(settings.data_dir), existing.stat()
    if owner and stat.st_uid != owner.user and _is_private(existing):
        yield f"The bot cannot write backups to {folder}. Make that folder, with {owner.name} as its owner."


def _folder_problems(folder: Path, disk: str) -> Iterator[str]:
    # A folder is made when it is first needed, so until then its parent stands for it.
    existing = nearest_existing(folder)
    if _is_on_a_read_only_disk(existing):
        yield f"{disk} is read-only at {existing}. A failing disk becomes so: back up to another one now."
    elif not existing.is_dir() or not os.access(existing, os.R_OK | os.W_OK | os.X_OK):
        yield f"{existing} is not a folder that this user can write to."
    if (free := shutil.disk_usage(existing).free) < _LEAST_FREE:
        yield f"{disk} has only {free // _MEGABYTE} MB free."


def _is_private(path: Path) -> bool:
    """Whether only its owner can write to it."""
    return not path.stat().st_mode & 0o022


def _is_on_a_read_only_disk(path: Path) -> bool:
    return hasattr(os, "statvfs") and bool(os.statvfs(path).f_flag & os.ST_RDONLY)
