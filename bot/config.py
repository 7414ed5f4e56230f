"""Settings, read from a file and from the environment, which wins."""

import difflib
import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Literal, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    SecretStr,
    ValidationError,
    field_validator,
    model_validator,
)

from bot.decoding import decode
from bot.refusal import Refusal

DEFAULT_FILE = Path("config.toml")
_PREFIX = "TABLEHAND_"
_FILE_VARIABLE = "TABLEHAND_CONFIG"
_FOLDERS = ("data_dir", "backup_dir")
_MOST_SHARDS = 65_536
_SHARD_RANGE = re.compile(r"(\d{1,5})(?:-(\d{1,5}))?")


class Settings(BaseModel):
    """`config.example.toml` explains each of these. A new `Settings` holds only what it is given."""

    model_config = ConfigDict(frozen=True, extra="forbid", hide_input_in_errors=True)

    discord_token: SecretStr | None = None
    data_dir: Path = Path("data")
    backup_dir: Path | None = None
    backups_kept: int = Field(default=7, ge=1)
    commands_per_minute: int = Field(default=300, ge=0)
    open_files: int = Field(default=256, ge=1)
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "INFO"
    log_retention_days: int = Field(default=365, ge=0)
    departed_grace_days: int = Field(default=30, ge=0)
    shard_count: int = Field(default=1, ge=1, le=_MOST_SHARDS)
    shard_ids: tuple[int, ...] | None = None
    health_host: str = "127.0.0.1"
    health_port: int = Field(default=0, ge=0, le=65_535)

    @property
    def shards(self) -> tuple[int, ...]:
        """The shards that this process runs."""
        return self.shard_ids or tuple(range(self.shard_count))

    @field_validator("*", mode="before")
    @classmethod
    def _not_a_switch(cls, value: object) -> object:
        if isinstance(value, bool):  # or `health_port = true` would mean port 1
            raise ValueError("it takes a number or text, not true or false")
        return value

    @field_validator("discord_token", mode="before")
    @classmethod
    def _tidy_token(cls, token: object) -> object:
        if not isinstance(token, str):
            return token
        # `docker run --env-file` keeps the quotes, and some guides show the token after "Bot".
        token = token.strip().strip("\"'").removeprefix("Bot ").strip()
        if not re.fullmatch("[!-~]*", token):
            raise ValueError("a token has no spaces or accents, so copy it again")
        return token or None

    @field_validator(*_FOLDERS)
    @classmethod
    def _expand_home(cls, folder: Path | None) -> Path | None:
        if folder is None:
            return None
        if re.search("[\x00-\x1f]", str(folder)):
            raise ValueError("put a path with backslashes in 'single quotes'")
        os.fsencode(folder)  # a ValueError if this system's locale cannot spell it
        return folder.expanduser()

    @field_validator("log_level", mode="before")
    @classmethod
    def _any_case(cls, level: object) -> object:
        return level.strip().upper() if isinstance(level, str) else level

    @field_validator("shard_ids", mode="before")
    @classmethod
    def _read_shards(cls, shards: object) -> object:
        if isinstance(shards, int | str):
            return parse_shards(str(shards))
        return shards

    @model_validator(mode="after")
    def _shards_exist(self) -> Self:
        listed = self.shard_ids
        if listed is None:
            return self
        if not listed or len(set(listed)) < len(listed) or not set(listed) <= set(range(self.shard_count)):
            raise ValueError(
                f"shard_ids must list different numbers from 0 to {self.shard_count - 1}, "
                f"as shard_count is {self.shard_count}"
            )
        return self


def shard_of(guild: int, shard_count: int) -> int:
    return (guild >> 22) % shard_count


def parse_shards(text: str) -> tuple[int, ...]:
    """Read `0,1`, `[0, 1]` or `0-3`. Raises `ValueError` for anything else."""
    shards: list[int] = []
    for part in text.strip("[] ").replace(",", " ").split():
        if not (match := _SHARD_RANGE.fullmatch(part)):
            raise ValueError("write shards as 0,1 or 0-3")
        shards += range(int(match[1]), int(match[2] or match[1]) + 1)
    return tuple(shards)


def load_settings(file: Path | None = None, environment: Mapping[str, str] = os.environ) -> Settings:
    """Raises `Refusal` with one line that says what to correct. Only the default file may be absent."""
    if file is None and environment.get(_FILE_VARIABLE):
        file = Path(environment[_FILE_VARIABLE])
    if file is None and DEFAULT_FILE.exists():
        file = DEFAULT_FILE
    values = _read_file(file) if file else {}
    sources = {key: f"{key} in {file}" for key in values}
    variables = _variables(environment)
    for key, variable in variables.items():
        values[key], sources[key] = environment[variable].strip(), variable
    settings = _validate(values, sources)
    if file is None:
        return settings
    # The folders stay beside their settings, wherever the command is run from.
    folders = {key: getattr(settings, key) for key in _FOLDERS if key not in variables}
    return settings.model_copy(update={key: file.parent / path for key, path in folders.items() if path})


def _validate(values: dict[str, object], sources: dict[str, str]) -> Settings:
    try:
        return Settings.model_validate(values)
    except ValidationError as error:
        problem = error.errors()[0]
        cause = problem["msg"].removeprefix("Value error, ").replace("Input should", "it should")
        cause = cause.split(", unable to")[0]
        source = sources[str(problem["loc"][0])] if problem["loc"] else "the settings"
        raise Refusal(f"Check {source}: {cause}.") from None


def _read_file(file: Path) -> dict[str, object]:
    try:
        table = _parse(decode(file.read_bytes()))
    except OSError as error:
        raise Refusal(f"Cannot read {file}: {error.strerror}.") from None
    except Refusal as refusal:
        raise Refusal(f"Cannot read {file}. {refusal}") from None
    except tomllib.TOMLDecodeError as error:
        raise Refusal(
            f'Cannot read {file}: {error}. Write each setting once, as name = "text" in straight quotes '
            "or name = 5; a path with backslashes goes in 'single quotes'."
        ) from None
    values: dict[str, object] = {}
    for written, value in table.items():
        key = written.lower().replace("-", "_")
        if key not in Settings.model_fields:
            near = _nearest(key, likeness=0.5)
            advice = f"Did you mean {near}?" if near else "config.example.toml lists them all."
            raise Refusal(f"There is no setting {written[:30]!r} in {file}. {advice}")
        if value != "":
            values[key] = value
    return values


def _parse(text: str) -> dict[str, object]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        # Settings copied from a web page come with no-break spaces.
        return tomllib.loads(text.replace("\xa0", " "))


def _variables(environment: Mapping[str, str]) -> dict[str, str]:
    """The variable that overrides each setting. An empty one counts as unset."""
    found = {}
    for variable in sorted(name for name, value in environment.items() if value.strip()):
        if variable != "DISCORD_TOKEN" and not variable.startswith(_PREFIX):
            continue
        key = variable.removeprefix(_PREFIX).lower()
        if key in Settings.model_fields:
            found[key] = variable
        # Only a near miss is an error: container platforms set TABLEHAND_* variables of their own.
        elif near := _nearest(key, likeness=0.8):
            raise Refusal(f"There is no setting {variable}. Did you mean {_PREFIX}{near.upper()}?")
    return found


def _nearest(key: str, likeness: float) -> str | None:
    return next(iter(difflib.get_close_matches(key, Settings.model_fields, 1, likeness)), None)
