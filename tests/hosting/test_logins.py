import pytest

from bot.config import Settings
from bot.hosting.logins import count_login, login_record, seconds_until_login

DAY = 86_400


def restart_for(seconds, settings, now=10 * DAY):
    """The wait before each start of a bot that fails a second after it logs in."""
    waits, end = [], now + seconds
    while now < end:
        waits.append(seconds_until_login(settings, now))
        now += waits[-1]
        count_login(settings, now)
        now += 1
    return waits


@pytest.mark.parametrize("shards", [1, 4, 64])
def test_a_restarter_stays_far_below_discords_daily_limit(tmp_path, shards):
    waits = restart_for(DAY, Settings(data_dir=tmp_path, shard_count=shards))
    assert 500 <= len(waits) * shards <= 750


def test_ordinary_restarts_do_not_wait_and_a_quiet_day_is_forgiven(tmp_path):
    settings = Settings(data_dir=tmp_path)
    waits = restart_for(1_000, settings)
    assert not any(waits[:100]) and waits[-1] > 100
    assert seconds_until_login(settings, 11 * DAY) == 0


def test_a_clock_put_back_or_a_damaged_record_does_not_lock_the_bot_out(tmp_path):
    settings = Settings(data_dir=tmp_path)
    count_login(settings, 100 * DAY)
    assert seconds_until_login(settings, 0) < 180
    login_record(tmp_path).write_bytes(b"\xff")
    assert seconds_until_login(settings, 0) == 0
