"""`tablehand doctor`: check the installation and every campaign, without contacting Discord."""

import os
import platform
import shutil
from collections.abc import Iterator
from pathlib import Path

from bot import __version__
from bot.config import Settings
from bot.hosting.folder import describe_strays, servers, strays
from bot.refusal import Refusal
from bot.store.layout import guild_file, guilds_in
from bot.store.maintenance import fault_in, fault_in_sqlite

_MEGABYTE = 1_000_000
_LEAST_FREE = 100 * _MEGABYTE


def examine(settings: Settings) -> None:
    """Print the findings. Raises `Refusal` if any of them is a problem."""
    folder = settings.data_dir.resolve()
    files = [guild_file(folder, guild) for guild in guilds_in(folder)]
    size = sum(file.stat().st_size for file in files)
    print(f"Tablehand {__version__} on Python {platform.python_version()}")
    print(f"Token: {'set' if settings.discord_token else 'not set, so only the practice table can run'}")
    print(f"Shards: {len(settings.shards)} of {settings.shard_count}")
    print(f"Data: {servers(len(files))}, {size / _MEGABYTE:.1f} MB, in {folder}", flush=True)
    if problems := [*_host_problems(settings, folder), *_file_problems(files)]:
        raise Refusal("\n".join(f"Problem: {problem}" for problem in problems))
    print("No problems found.")


def _host_problems(settings: Settings, folder: Path) -> Iterator[str]:
    if fault := fault_in_sqlite():
        yield fault
    # The folder is made at the first start, so until then its parent stands for it.
    existing = next(path for path in (folder, *folder.parents) if path.exists())
    if not existing.is_dir() or not os.access(existing, os.R_OK | os.W_OK | os.X_OK):
        yield f"{existing} is not a folder that this user can write to."
    if (free := shutil.disk_usage(existing).free) < _LEAST_FREE:
        yield f"The disk has only {free // _MEGABYTE} MB free."
    if misplaced := strays(settings):
        yield describe_strays(misplaced)


def _file_problems(files: list[Path]) -> Iterator[str]:
    for file in files:
        if not os.access(file, os.R_OK | os.W_OK):
            yield f"{file}: this user cannot write to it. Check its owner."
        elif fault := fault_in(file):
            yield f"{file}: {fault}. To go back to a backup: tablehand restore BACKUP --guild {file.stem}"
