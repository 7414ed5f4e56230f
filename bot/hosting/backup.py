"""`tablehand backup` and `tablehand restore`. A backup is a zip of ordinary SQLite files."""

import re
import shutil
import tempfile
import time
import zipfile
import zlib
from pathlib import Path

from bot.config import Settings, shard_of
from bot.hosting.folder import flush, servers, sole_writer
from bot.refusal import Refusal
from bot.store.layout import guild_file, guilds_in
from bot.store.maintenance import copy_database, fault_in

_MEMBER = re.compile(r"guilds/(\d{1,20})\.sqlite3")


def back_up(settings: Settings, target: Path) -> None:
    """Write every sound file. If any is left out, raises `Refusal` after writing the rest."""
    guilds = guilds_in(settings.data_dir)
    if not guilds:
        raise Refusal(f"There is nothing to back up in {settings.data_dir.resolve()}. Check data_dir.")
    if target.suffix.lower() != ".zip":
        target = target / f"tablehand-{_timestamp()}.zip"
    if target.exists():
        raise Refusal(f"{target} already exists. Choose another name.")
    target.parent.mkdir(parents=True, exist_ok=True)
    faults = []
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as scratch:
        unfinished = Path(scratch, "backup.zip")
        unfinished.touch(mode=0o600)
        with zipfile.ZipFile(unfinished, "w", zipfile.ZIP_DEFLATED) as archive:
            for guild in guilds:
                file = guild_file(settings.data_dir, guild)
                # A campaign may be erased while this runs.
                if (fault := _add(archive, file, Path(scratch))) and file.exists():
                    faults.append(f"{file} is not in the backup: {fault}.")
            saved = len(archive.namelist())
        flush(unfinished)
        unfinished.replace(target)
    print(f"Backed up {servers(saved)} to {target}")
    if faults:
        raise Refusal("\n".join(faults))


def restore(settings: Settings, backup: Path, only: int | None) -> None:
    """Check every file before replacing any, and keep what is replaced."""
    folder = settings.data_dir
    with sole_writer(folder), tempfile.TemporaryDirectory(dir=folder, prefix=".restore-") as scratch:
        guilds = _unpack(settings, backup, only, Path(scratch))
        replaced = _unused(folder / "replaced" / _timestamp())
        for guild in guilds:
            file = guild_file(folder, guild)
            # A write-ahead log left behind would be replayed into the restored file.
            for old in (file, Path(f"{file}-wal"), Path(f"{file}-shm")):
                if old.exists():
                    replaced.mkdir(parents=True, exist_ok=True)
                    old.replace(replaced / old.name)
            file.parent.mkdir(exist_ok=True)
            Path(scratch, file.name).replace(file)
    print(f"Restored {servers(len(guilds))} to {folder}")
    if replaced.exists():
        print(f"The files that were there are now in {replaced}")


def _add(archive: zipfile.ZipFile, file: Path, scratch: Path) -> str | None:
    copy = scratch / file.name
    try:
        copy_database(file, copy)
        if not (fault := fault_in(copy)):
            archive.write(copy, f"guilds/{file.name}")
        return fault
    except Refusal as refusal:
        return str(refusal)
    finally:
        copy.unlink(missing_ok=True)


def _unpack(settings: Settings, backup: Path, only: int | None, scratch: Path) -> list[int]:
    try:
        with zipfile.ZipFile(backup) as archive:
            members = {int(m[1]): m[0] for m in map(_MEMBER.fullmatch, archive.namelist()) if m}
            guilds = _wanted(settings, backup, list(members), only)
            for guild in guilds:
                file = scratch / guild_file(scratch, guild).name
                with archive.open(members[guild]) as packed, file.open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
                flush(file)
                if fault := fault_in(file):
                    raise Refusal(f"Nothing was restored, because of {members[guild]}: {fault}.")
    except (zipfile.BadZipFile, zlib.error, EOFError) as error:
        raise Refusal(f"Nothing was restored: {backup} is not a whole backup ({error}).") from None
    return guilds


def _wanted(settings: Settings, backup: Path, guilds: list[int], only: int | None) -> list[int]:
    if only is not None and only not in guilds:
        raise Refusal(f"{backup} does not hold server {only}.")
    if not guilds:
        raise Refusal(f"{backup} holds no campaigns. Is it from `tablehand backup`?")
    asked, shards = [only] if only else guilds, set(settings.shards)
    wanted = [guild for guild in asked if shard_of(guild, settings.shard_count) in shards]
    if len(wanted) < len(asked):
        print(f"Leaving out {servers(len(asked) - len(wanted))} on shards that this process does not run")
    return wanted


def _timestamp() -> str:
    return time.strftime("%Y%m%d-%H%M%S", time.gmtime())


def _unused(path: Path) -> Path:
    return _unused(path.with_name(f"{path.name}+")) if path.exists() else path
