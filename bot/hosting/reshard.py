"""`tablehand reshard`: move each guild's files to the folder of the process that will own it."""

import filecmp
import re
import shutil
from collections import Counter, defaultdict
from contextlib import ExitStack
from pathlib import Path

from bot.config import parse_shards, shard_of
from bot.hosting.folder import flush, servers, sole_writer
from bot.hosting.owner import owner_of
from bot.refusal import Refusal
from bot.store.layout import GUILDS, guilds_in, logs_of, old_copies

_UNFINISHED = ".moving"


def reshard(count: int, assignments: list[str], sources: list[Path]) -> None:
    """`assignments` are like `0-1=folder`. Their folders are emptied of strays too. Safe to run again."""
    homes = _homes(count, assignments)
    for source in sources:
        if not source.is_dir():
            raise Refusal(f"There is no folder {source}.")
    folders = list(dict.fromkeys([*homes.values(), *(source.resolve() for source in sources)]))
    owner = next(filter(None, map(owner_of, [*sources, *filter(Path.exists, folders)])), None)
    with ExitStack() as locks:
        for folder in folders:
            locks.enter_context(sole_writer(folder, owner))
            guilds_in(folder)  # fails if it cannot be read, where a search would find nothing
        moves = [
            (guild, files, home / GUILDS)
            for folder in folders
            for guild, files in _files_by_guild(folder).items()
            if (home := homes[shard_of(guild, count)]) != folder
        ]
        _refuse_clashes(moves)
        for _, files, destination in moves:
            _move(files, destination)
        for folder in folders:
            _move_old_copies(folder, homes)
    print(f"Moved {servers(len(moves))}. Start each process with shard_count = {count}, and:")
    for home in dict.fromkeys(homes.values()):
        print(f"  data_dir = '{home}', shard_ids = {[shard for shard in homes if homes[shard] == home]}")


def _homes(count: int, assignments: list[str]) -> dict[int, Path]:
    pairs = []
    for assignment in assignments:
        shards, _, folder = assignment.partition("=")
        try:
            listed = parse_shards(shards) if folder else ()
        except ValueError:
            listed = ()
        if not listed:
            raise Refusal(f"Write each assignment as SHARDS=FOLDER, like 0-3=data, not {assignment!r}.")
        pairs += [(shard, Path(folder).expanduser().resolve()) for shard in listed]
    if len(pairs) != count or Counter(shard for shard, _ in pairs) != Counter(range(count)):
        raise Refusal(f"Give each shard from 0 to {count - 1} exactly one folder.")
    return dict(pairs)


def _files_by_guild(folder: Path) -> dict[int, list[Path]]:
    """Each database first, and then whatever lies beside it, such as its write-ahead log."""
    found = defaultdict(list)
    for file in sorted(
        folder.glob(f"{GUILDS}/*"), key=lambda file: not re.fullmatch(r"\d+\.sqlite3", file.name)
    ):
        if (guild := re.match(r"\d+", file.name)) and file.is_file():
            found[int(guild[0])].append(file)
    return found


def _refuse_clashes(moves: list[tuple[int, list[Path], Path]]) -> None:
    claimed: dict[Path, Path] = {}
    for guild, files, destination in moves:
        if (database := files[0]).suffix == ".sqlite3" and not (destination / database.name).exists():
            for log in logs_of(destination / database.name):
                if log.exists() and not database.with_name(log.name).exists():
                    raise Refusal(
                        f"Nothing was moved: {log} is left from another file of server {guild}, and would "
                        f"be replayed into {database}. Take away the one that you do not want."
                    )
        for file in files:
            target = destination / file.name
            rival = target if target.exists() else claimed.setdefault(target, file)
            if not filecmp.cmp(file, rival, shallow=False):
                raise Refusal(
                    f"Nothing was moved: server {guild} has two different files, {file} and {rival}. "
                    "Take away the one that you do not want."
                )


def _move_old_copies(folder: Path, homes: dict[int, Path]) -> None:
    """They follow their server, so that its process can delete them when it deletes the server's file."""
    for copy in old_copies(folder):
        guild = copy.name.partition(".")[0]
        if guild.isdecimal() and (home := homes[shard_of(int(guild), len(homes))]) != folder:
            target = home / copy.relative_to(folder)
            while target.exists() and not filecmp.cmp(copy, target, shallow=False):
                target = target.with_name(f"{target.name}+")
            _copy(copy, target)
            flush(target.parent)
            copy.unlink()


def _move(files: list[Path], destination: Path) -> None:
    """The database arrives last and leaves first, so it is never anywhere without its log."""
    for file in reversed(files):
        _copy(file, destination / file.name)
    flush(destination)
    for file in files:
        file.unlink()


def _copy(file: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    unfinished = target.with_name(_UNFINISHED)
    shutil.copy2(file, unfinished)
    flush(unfinished)
    unfinished.replace(target)
