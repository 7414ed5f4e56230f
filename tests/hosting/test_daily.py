import asyncio
from datetime import UTC, date, datetime
from types import SimpleNamespace

import pytest

from bot.config import Settings
from bot.store.archive import sound_in
from bot.store.daily import DailyBackups
from bot.store.layout import afresh_mark, guild_file
from bot.store.schema import open_file
from cogs.backups import Backups
from tests.hosting.files import write_guild, write_record


@pytest.fixture
def data(tmp_path):
    for guild in (1, 2):
        write_guild(tmp_path / "data", guild, "note")
    return tmp_path / "data"


@pytest.fixture
def backups(tmp_path):
    return DailyBackups(tmp_path / "safe", 5, 0)


def make(backups, data, *days):
    """Keeping two. Gives the days of May that are left."""
    for day in days:
        backups.make(data, date(2030, 5, day), keep=2)
    return [int(file.stem[-2:]) for file in backups.existing()]


def test_the_newest_are_kept_and_nobody_elses_are_touched(backups, data):
    others = [DailyBackups(backups.folder, 5, 1), DailyBackups(backups.folder, 6, 0)]
    for other in others:
        make(other, data, 1)
    (by_hand := backups.folder / "tablehand-20200101-000000.zip").touch()
    assert make(backups, data, 2, 3, 9) == [9, 3]
    assert [make(other, data) for other in others] == [[1], [1]] and by_hand.exists()


def test_backups_from_a_clock_that_was_ahead_do_not_push_out_todays(backups, data):
    assert make(backups, data, 30, 31, 1, 2, 3) == [31, 30, 3, 2]


@pytest.mark.parametrize("damage", ["emptied", "garbled"])
def test_the_last_sound_copy_of_a_server_stays_until_it_is_mended(backups, data, damage):
    make(backups, data, 1, 2)
    file = guild_file(data, 1)
    sound = file.read_bytes()
    file.write_bytes(b"")
    if damage == "garbled":
        file.unlink()
        write_record(data, 1, body="{")
    assert make(backups, data, 3, 4, 5) == [5, 4, 2]
    file.write_bytes(sound)
    assert make(backups, data, 6) == [6, 5]


def test_it_also_stays_once_the_emptied_file_has_started_afresh(backups, data):
    make(backups, data, 1, 2)
    (file := guild_file(data, 1)).write_bytes(b"")
    open_file(file).close()
    assert make(backups, data, 3, 4, 5) == [5, 4, 2]
    afresh_mark(file).unlink()
    assert make(backups, data, 6) == [6, 5]


def test_with_the_data_lost_no_backup_is_made_or_removed(backups, data, tmp_path):
    make(backups, data, 1, 2)
    assert make(backups, tmp_path / "lost", 3, 4) == [2, 1]
    for guild in (1, 2):
        guild_file(data, guild).write_bytes(b"")
    assert make(backups, data, 5, 6) == [2, 1]


def test_what_an_interrupted_backup_left_is_removed(backups, data):
    for name in (".daily-5-shard0-abc", ".daily-5-shard01-abc"):
        (backups.folder / name).mkdir(parents=True)
    make(backups, data, 1)
    assert [path.name for path in backups.folder.glob(".*")] == [".daily-5-shard01-abc"]


def cog(day, **settings):
    now = datetime(2030, 5, day, 23, tzinfo=UTC).timestamp()
    return Backups(SimpleNamespace(settings=Settings(**settings), application_id=5, clock=lambda: now))


async def test_a_restart_on_the_same_day_makes_no_second_backup(backups, data):
    await cog(1, data_dir=data, backup_dir=backups.folder).back_up_if_due()
    write_guild(data, 3, "later")
    await cog(1, data_dir=data, backup_dir=backups.folder).back_up_if_due()
    (made,) = backups.folder.iterdir()
    assert (made.name, sound_in(made)) == ("daily-5-shard0-2030-05-01.zip", {1, 2})
    assert not made.stat().st_mode & 0o077


async def test_it_is_off_until_a_folder_is_set(data):
    tasks = asyncio.all_tasks()
    await cog(1, data_dir=data).cog_load()
    assert asyncio.all_tasks() == tasks


async def test_a_failure_is_an_error_and_is_tried_again(backups, data, monkeypatch, caplog):
    async def run_here(_worker, function, *arguments):
        return function(*arguments)

    async def logged(text):
        async with asyncio.timeout(10):
            while text not in caplog.text:  # noqa: ASYNC110
                await asyncio.sleep(0.005)

    monkeypatch.setattr("cogs.backups.Worker.run", run_here)
    monkeypatch.setattr("cogs.backups._SECONDS_BETWEEN_LOOKS", 0.001)
    backups.folder.touch()
    guild_file(data, 2).write_bytes(b"")
    running = cog(1, data_dir=data, backup_dir=backups.folder)
    await running.cog_load()
    await logged("The daily backup failed")
    backups.folder.unlink()
    await logged("2.sqlite3 is not in the backup")
    await running.cog_unload()
    assert {record.levelname for record in caplog.records} == {"ERROR"}
    assert sound_in(*backups.existing()) == {1}
