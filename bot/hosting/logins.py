"""Spacing out logins. Discord resets a token after 1,000 in a day, which a restarter could reach."""

import logging
from pathlib import Path

from bot.config import Settings

log = logging.getLogger(__name__)

# Together well under Discord's limit, which leaves room for reconnections.
_LOGINS_A_DAY = 500
_LOGINS_AT_ONCE = 100
_SECONDS_EACH = 86_400 / _LOGINS_A_DAY


def login_record(data_dir: Path) -> Path:
    """The file that holds the time at which the logins so far will all have been earned back."""
    return data_dir / "logins"


def seconds_until_login(settings: Settings, now: float) -> float:
    return max(0, _owed(settings, now) - _LOGINS_AT_ONCE * _SECONDS_EACH)


def count_login(settings: Settings, now: float) -> None:
    record = login_record(settings.data_dir)
    try:
        record.write_text(str(now + _owed(settings, now) + _cost(settings)), encoding="ascii")
    except OSError as error:
        log.warning("Could not write %s: %s", record, error.strerror)


def _cost(settings: Settings) -> float:
    """Every shard logs in, and those of other processes may be restarting too."""
    return settings.shard_count * _SECONDS_EACH


def _owed(settings: Settings, now: float) -> float:
    try:
        earned_back = float(login_record(settings.data_dir).read_bytes())
    except (OSError, ValueError):
        return 0
    # It is further off only if the clock has been put back.
    return min(max(0, earned_back - now), _LOGINS_AT_ONCE * _SECONDS_EACH + _cost(settings))
