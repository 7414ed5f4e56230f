"""A data folder: the files that belong to other shards, and the lock against two writers."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from bot.config import Settings, shard_of
from bot.hosting.owner import Owner, hand_over, owner_of, yet_to_make
from bot.refusal import Refusal
from bot.store.disk import flush as flush
from bot.store.layout import BEFORE_UPGRADE, GUILDS, REPLACED, guilds_in

_LOCK = "tablehand.lock"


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


def contents(folder: Path) -> list[Path]:
    """What `restore` and `reshard` write to. Anything else in the folder may not be Tablehand's."""
    return [folder / name for name in (GUILDS, BEFORE_UPGRADE, REPLACED, _LOCK)]


@contextmanager
def sole_writer(folder: Path, default_owner: Owner | None = None) -> Iterator[None]:
    """Create and lock the folder. The system drops the lock when the process ends, however it ends.

    What root makes meanwhile goes to the folder's owner, or in a new folder of root's to `default_owner`.
    """
    lock = FileLock(folder / _LOCK, blocking=False)
    try:
        made = yet_to_make(folder)
        owner = owner_of(folder) or (default_owner if made else None)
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
        try:
            hand_over([*made, *contents(folder)], owner)
        finally:
            lock.release()
