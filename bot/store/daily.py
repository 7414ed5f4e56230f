"""One backup for each day on which a process runs. The files' names are the only record of them."""

import shutil
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from bot.store.archive import Written, sound_in, write_archive
from bot.store.layout import guilds_in


@dataclass(frozen=True)
class DailyBackups:
    """Those of one process. Other bots and other shards may share the folder, and theirs are left alone."""

    folder: Path
    application: int | None
    """None finds those of any bot."""
    first_shard: int

    def of(self, day: date) -> Path:
        return self.folder / f"{self._name}-{day.isoformat()}.zip"

    def existing(self) -> list[Path]:
        """The newest first."""
        found = self.folder.glob(f"{self._name}-????-??-??.zip")
        return sorted(found, key=lambda file: file.stem[-len("yyyy-mm-dd") :], reverse=True)

    def make(self, data_dir: Path, day: date, keep: int) -> Written:
        """Old backups go only once the new one is on the disk."""
        if not guilds_in(data_dir):
            return Written()
        scratch_prefix = f".{self._name}-"
        for interrupted in self.folder.glob(f"{scratch_prefix}*"):
            shutil.rmtree(interrupted, ignore_errors=True)
        written = write_archive(data_dir, self.of(day), scratch_prefix)
        if written.saved:
            self._thin_out(day, keep, at_risk=set(written.faults))
        return written

    @property
    def _name(self) -> str:
        return f"daily-{self.application or '*'}-shard{self.first_shard}"

    def _thin_out(self, day: date, keep: int, at_risk: set[int]) -> None:
        """The last sound copy of a damaged file is spared, however old."""
        # One from a day when the clock was ahead must not push out today's.
        past = [backup for backup in self.existing() if backup.name <= self.of(day).name]
        for place, backup in enumerate(past):
            last_copies = at_risk and at_risk & sound_in(backup)
            at_risk = at_risk - last_copies
            if place >= keep and not last_copies:
                backup.unlink()
