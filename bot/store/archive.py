"""Writing a backup, which is a zip of ordinary SQLite files."""

import re
import tempfile
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

from bot.refusal import Refusal
from bot.store.disk import flush
from bot.store.layout import GUILDS, guild_file, guilds_in, parts_of
from bot.store.maintenance import State, check, copy_database, started_afresh

_MEMBER = re.compile(rf"{GUILDS}/(\d{{1,20}})\.sqlite3")
_WORTH_SAVING = {State.SOUND, State.NEWER, State.GARBLED}
# The zip's comment on a file that was saved for the sake of its other records.
_GARBLED = b"damaged"


@dataclass
class Written:
    saved: int = 0
    faults: dict[int, str] = field(default_factory=dict)
    """A sentence for each server of which the backup has no sound copy."""


def write_archive(folder: Path, target: Path, scratch_prefix: str = ".backup-") -> Written:
    """The zip appears whole or not at all, and never empty. Not for the bot's own process.

    There, closing a file that was copied by hand would drop the locks that SQLite holds on it.
    """
    written = Written()
    try:
        target.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=scratch_prefix) as scratch:
            unfinished = Path(scratch, "backup.zip")
            unfinished.touch(mode=0o600)
            with zipfile.ZipFile(unfinished, "w", zipfile.ZIP_DEFLATED) as archive:
                for guild in guilds_in(folder):
                    file = guild_file(folder, guild)
                    # A server's file may be removed while this runs.
                    if (fault := _add(archive, file, Path(scratch))) and file.exists():
                        written.faults[guild] = f"{file} {fault}."
                written.saved = len(archive.namelist())
            if written.saved:
                flush(unfinished)
                unfinished.replace(target)
                flush(target.parent)
    except OSError as error:
        raise Refusal(
            f"No backup was written to {target.parent.resolve()}: {error.strerror}. "
            "Choose a folder that this user can write to, on a disk with room."
        ) from None
    return written


def members(archive: zipfile.ZipFile) -> dict[int, zipfile.ZipInfo]:
    """Each server's file in a backup."""
    return {int(match[1]): one for one in archive.infolist() if (match := _MEMBER.fullmatch(one.filename))}


def sound_in(backup: Path) -> set[int]:
    """The servers whose files were sound when this backup was made."""
    try:
        with zipfile.ZipFile(backup) as archive:
            return {guild for guild, member in members(archive).items() if member.comment != _GARBLED}
    except zipfile.BadZipFile:
        return set()


def _add(archive: zipfile.ZipFile, file: Path, scratch: Path) -> str | None:
    copy, name = scratch / file.name, f"{GUILDS}/{file.name}"
    try:
        copy_database(file, copy)
        finding = check(copy)
        if finding.state not in _WORTH_SAVING:
            return f"is not in the backup: {finding.fault}"
        archive.write(copy, name)
        if fault := finding.fault if finding.state is State.GARBLED else started_afresh(file):
            archive.getinfo(name).comment = _GARBLED
            return f"is in the backup, but {fault}"
        return None
    except Refusal as refusal:
        return f"is not in the backup: {refusal}"
    finally:
        for part in parts_of(copy):
            part.unlink(missing_ok=True)
