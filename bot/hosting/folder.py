"""A data folder: the files that belong to other shards, and the lock against two writers."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from bot.config import Settings, shard_of
from bot.refusal import Refusal
from bot.store.layout import guilds_in


def strays(settings: Settings) -> list[int]:
    """The guilds with a file in this folder whose commands Discord sends to another process."""
    shards = set(settings.shards)
    guilds = guilds_in(settings.data_dir)
    return [guild for guild in guilds if shard_of(guild, settings.shard_count) not in shards]


def describe_strays(guilds: list[int]) -> str:
    return (
        f"The folder holds {servers(len(guilds))} (such as {guilds[0]}) on shards that this process does "
        "not run. Correct shard_count and shard_ids, or move the files with `tablehand reshard`."
    )


def servers(count: int) -> str:
    return "1 server" if count == 1 else f"{count:,} servers"


def flush(path: Path) -> None:
    """Wait until a file, or a folder's list of files, is really on the disk."""
    if path.is_dir() and sys.platform == "win32":
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """Create and lock the folder. The system drops the lock when the process ends, however it ends."""
    lock = FileLock(folder / "tablehand.lock", blocking=False)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise Refusal(
            f"Another Tablehand is using {folder}. Stop it first, or give this one its own data_dir."
        ) from None
    except OSError as error:
        raise Refusal(f"Cannot write to {folder}: {error.strerror}. Check data_dir and its owner.") from None
    try:
        yield
    finally:
        lock.release()
