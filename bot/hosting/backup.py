"""`tablehand backup` and `tablehand restore`. For either, the path `-` is a pipe."""

import shutil
import sys
import tempfile
import time
import zipfile
import zlib
from pathlib import Path

from bot.config import Settings, shard_of
from bot.hosting.folder import flush, servers, sole_writer
from bot.hosting.owner import hand_over, nearest_existing, owner_of, yet_to_make
from bot.refusal import Refusal
from bot.store.archive import Written, members, write_archive
from bot.store.layout import GUILDS, REPLACED, guild_file, guilds_in, parts_of
from bot.store.maintenance import Finding, State, check, clear_departure

_PIPE = Path("-")


def back_up(settings: Settings, target: Path) -> None:
    """Write every sound file. If any is not, raises `Refusal` after writing the rest."""
    folder = settings.data_dir
    if not guilds_in(folder):
        raise Refusal(f"There is nothing to back up in {folder.resolve()}. Check data_dir.")
    written = _write_to_pipe(folder) if target == _PIPE else _write_to_file(folder, target)
    if not written.saved:
        raise Refusal("\n".join([*written.faults.values(), "No backup was written."]))
    if written.faults:
        raise Refusal("\n".join(written.faults.values()))


def restore(settings: Settings, backup: Path, only: int | None) -> None:
    """Check every file before replacing any, and keep what is replaced."""
    folder = settings.data_dir.resolve()
    is_new, owner = not folder.exists(), owner_of(folder)
    with sole_writer(folder), tempfile.TemporaryDirectory(dir=folder, prefix=".restore-") as scratch:
        findings = _unpack(settings, backup, only, Path(scratch))
        replaced = _unused(folder / REPLACED / _timestamp())
        (folder / GUILDS).mkdir(exist_ok=True)
        for guild in findings:
            file = guild_file(folder, guild)
            # A log or journal left behind would be replayed into the restored file.
            for old in filter(Path.exists, parts_of(file)):
                replaced.mkdir(parents=True, exist_ok=True)
                old.replace(replaced / old.name)
            Path(scratch, file.name).replace(file)
        flush(folder / GUILDS)
    print(f"Restored {servers(len(findings))} to {folder}{f', for {owner.name}' if owner else ''}")
    if is_new:
        print("That folder is new. If the bot keeps its data elsewhere, restore again with --config.")
    if replaced.exists():
        print(f"The files that were there are now in {replaced}")
    for guild, finding in findings.items():
        if finding.fault:
            print(f"Server {guild} is restored, but {finding.fault}. An older backup may have it whole.")
        if finding.departed is not None:
            print(
                f"The bot had left server {guild}. Invite it back, or the file is deleted again "
                f"after departed_grace_days ({settings.departed_grace_days}), counted from the next start."
            )


def _write_to_file(folder: Path, target: Path) -> Written:
    if target.suffix.lower() != ".zip":
        target = target / f"tablehand-{_timestamp()}.zip"
    if target.exists():
        raise Refusal(f"{target} already exists. Choose another name.")
    made, owner = yet_to_make(target), owner_of(folder)
    # Only in a folder of the bot's user, who may need to write there too. Elsewhere it stays root's.
    is_theirs = owner is not None and nearest_existing(target).stat().st_uid == owner.user
    try:
        written = write_archive(folder, target)
    finally:
        hand_over(made, owner if is_theirs else None)
    if written.saved:
        print(f"Backed up {servers(written.saved)} to {target}")
    return written


def _write_to_pipe(folder: Path) -> Written:
    if sys.stdout.isatty():
        raise Refusal("Send the backup to a file, as in: tablehand backup - > NAME.zip")
    with tempfile.TemporaryDirectory() as scratch:
        target = Path(scratch, "backup.zip")
        written = write_archive(folder, target)
        if written.saved:
            with target.open("rb") as archive:
                shutil.copyfileobj(archive, sys.stdout.buffer)
            sys.stdout.buffer.flush()
            print(f"Backed up {servers(written.saved)}", file=sys.stderr)
    return written


def _unpack(settings: Settings, backup: Path, only: int | None, scratch: Path) -> dict[int, Finding]:
    name = "the input" if backup == _PIPE else str(backup)
    findings = {}
    try:
        with zipfile.ZipFile(_read_pipe(scratch) if backup == _PIPE else backup) as archive:
            held = members(archive)
            for guild in _wanted(settings, name, list(held), only):
                file = scratch / guild_file(scratch, guild).name
                with archive.open(held[guild]) as packed, file.open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
                findings[guild] = _make_ready(file, held[guild].filename)
    except (zipfile.BadZipFile, zlib.error, EOFError) as error:
        raise Refusal(f"Nothing was restored: {name} is not a whole backup ({error}).") from None
    for guild in [guild for guild, finding in findings.items() if finding.state is State.EMPTY]:
        print(f"Leaving out server {guild}, whose file in this backup is empty")
        del findings[guild]
        if not findings:
            raise Refusal("Nothing was restored. Try an older backup.")
    return findings


def _read_pipe(scratch: Path) -> Path:
    if sys.stdin.isatty():
        raise Refusal("Give the backup as input, as in: tablehand restore - < NAME.zip")
    with (scratch / "backup.zip").open("wb") as copy:
        shutil.copyfileobj(sys.stdin.buffer, copy)
    return scratch / "backup.zip"


def _make_ready(file: Path, member: str) -> Finding:
    finding = check(file)
    if finding.state in (State.DAMAGED, State.UNCHECKED, State.NEWER):
        advice = " Upgrade Tablehand first." if finding.state is State.NEWER else ""
        raise Refusal(f"Nothing was restored, because of {member}: {finding.fault}.{advice}")
    if finding.departed is not None:
        clear_departure(file)
    flush(file)
    return finding


def _wanted(settings: Settings, backup: str, guilds: list[int], only: int | None) -> list[int]:
    if only is not None and only not in guilds:
        raise Refusal(f"Nothing was restored: {backup} does not hold server {only}.")
    if not guilds:
        raise Refusal(f"Nothing was restored: {backup} holds no campaigns. Is it from `tablehand backup`?")
    asked, shards = [only] if only else guilds, set(settings.shards)
    wanted = [guild for guild in asked if shard_of(guild, settings.shard_count) in shards]
    if not wanted:
        whose = f"server {only} is" if only else f"the servers in {backup} are"
        raise Refusal(f"Nothing was restored: {whose} on shards that this process does not run.")
    if len(wanted) < len(asked):
        print(f"Leaving out {servers(len(asked) - len(wanted))} on shards that this process does not run")
    return wanted


def _timestamp() -> str:
    return time.strftime("%Y%m%d-%H%M%S", time.gmtime())


def _unused(path: Path) -> Path:
    return _unused(path.with_name(f"{path.name}+")) if path.exists() else path
