"""Where a data folder keeps each server's file, and older copies of it."""

from pathlib import Path

GUILDS = "guilds"
BEFORE_UPGRADE = "before-upgrade"
REPLACED = "replaced"


def guild_file(folder: Path, guild: int) -> Path:
    return folder / GUILDS / f"{guild}.sqlite3"


def guilds_in(folder: Path) -> list[int]:
    """Raises `OSError` if the folder cannot be read, which must not pass for an empty one."""
    try:
        files = list((folder / GUILDS).iterdir())
    except (FileNotFoundError, NotADirectoryError):
        return []
    return sorted(int(file.stem) for file in files if file.suffix == ".sqlite3" and file.stem.isdecimal())


def logs_of(file: Path) -> list[Path]:
    """What SQLite replays into a file of this name when it opens one."""
    return [Path(f"{file}-wal"), Path(f"{file}-journal")]


def afresh_mark(file: Path) -> Path:
    """Exists from when the file was found empty and started again, until the host has seen to it."""
    return Path(f"{file}-afresh")


def parts_of(file: Path) -> list[Path]:
    """The file, and all that may be kept beside it."""
    return [file, *logs_of(file), Path(f"{file}-shm"), afresh_mark(file)]


def old_copies(folder: Path, guild: int | None = None) -> list[Path]:
    """The files from before upgrades and restores, of one server or of all. Each name starts with the id."""
    name = f"{'[0-9]*' if guild is None else guild}.*"
    return [*folder.glob(f"{BEFORE_UPGRADE}/{name}"), *folder.glob(f"{REPLACED}/*/{name}")]
