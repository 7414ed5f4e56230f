"""Where a data folder keeps each server's file."""

from pathlib import Path


def guild_file(folder: Path, guild: int) -> Path:
    return folder / "guilds" / f"{guild}.sqlite3"


def guilds_in(folder: Path) -> list[int]:
    return sorted(int(file.stem) for file in folder.glob("guilds/*.sqlite3") if file.stem.isdecimal())
