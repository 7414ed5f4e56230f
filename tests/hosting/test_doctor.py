import gzip
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest

from bot.store.maintenance import fault_in, fault_in_sqlite
from bot.store.schema import open_file
from tests.hosting.files import on_shard, open_guild, write_guild, write_record

DATA = Path("data")


def test_a_new_or_sound_installation_has_no_problems(tablehand, monkeypatch):
    assert tablehand("doctor")[0] == 0
    assert not DATA.exists()
    file = write_guild(DATA, 1, "note")
    monkeypatch.setenv("DISCORD_TOKEN", "SECRET")
    status, output = tablehand("doctor")
    assert status == 0 and "1 server" in output and "SECRET" not in output
    assert list(file.parent.iterdir()) == [file]


def test_each_problem_is_named(tablehand):
    damaged = write_guild(DATA, 1, "note")
    damaged.write_bytes(damaged.read_bytes()[:4096] + b"\xff" * 4096)
    with closing(open_guild(DATA, 2, "note")) as database:
        database.execute("PRAGMA user_version = 999")
    write_guild(DATA, on_shard(1), "note")
    Path("config.toml").write_text("shard_count = 2\nshard_ids = [0]")
    status, output = tablehand("doctor")
    stray, broken, newer = [line for line in output.splitlines() if line.startswith("Problem")]
    assert status == 1
    assert str(on_shard(1)) in stray and "tablehand reshard" in stray
    assert "1.sqlite3" in broken and "--guild 1" in broken
    assert "2.sqlite3: it is from a newer Tablehand" in newer
    assert "Upgrade Tablehand" in newer and "restore" not in newer


def test_a_file_that_started_afresh_is_named_until_it_is_restored(tablehand):
    file = write_guild(DATA, 1, "note")
    tablehand("backup", "good.zip")
    file.write_bytes(b"")
    open_file(file).close()
    status, output = tablehand("doctor")
    assert status == 1 and "started afresh" in output and "--guild 1" in output
    tablehand("restore", "good.zip", "--guild", "1")
    assert tablehand("doctor")[0] == 0


def test_an_emptied_file_is_named_and_its_log_is_left(tablehand):
    (file := write_guild(DATA, 1, "note")).write_bytes(b"")
    (log := Path(f"{file}-wal")).write_bytes(b"all that is left")
    status, output = tablehand("doctor")
    assert status == 1 and "1.sqlite3: it is empty" in output and "--guild 1" in output
    assert log.read_bytes() == b"all that is left"


@pytest.mark.parametrize("body", [b'{"name":"Mira";', b'{"name":"M\xffra"}'])
def test_a_broken_record_is_named(tablehand, body):
    write_record(DATA, 1, body=body)
    status, output = tablehand("doctor")
    assert status == 1 and "character 'Mira' is damaged" in output and "--guild 1" in output


@pytest.mark.parametrize("damage", ["log SET body = '{'", "edits SET before = '{'", "edits SET after = '{'"])
@pytest.mark.parametrize("kept", ["v1", "v2"])
def test_a_played_file_is_sound_until_its_history_is_broken(tmp_path, kept, damage):
    file = tmp_path / "1.sqlite3"
    file.write_bytes(gzip.decompress((Path(__file__).parents[1] / f"formats/{kept}.sqlite3.gz").read_bytes()))
    assert fault_in(file) is None
    with closing(sqlite3.connect(file, isolation_level=None)) as database:
        database.execute(f"UPDATE {damage} WHERE rowid = (SELECT max(rowid) FROM {damage.split()[0]})")
    assert "history is damaged" in fault_in(file)


def test_a_file_that_cannot_be_checked_is_not_called_damaged(tablehand, monkeypatch):
    monkeypatch.setattr("bot.store.reading._SECONDS_TO_WAIT_FOR_A_LOCK", 0)
    with closing(open_guild(DATA, 1, "note")) as database:
        database.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE")
        status, output = tablehand("doctor")
    assert status == 1 and "could not be checked" in output and "restore" not in output


def test_a_read_only_disk_is_named_and_no_owner_is_blamed(tablehand, monkeypatch):
    write_guild(DATA, 1, "note")
    monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=10**12))
    monkeypatch.setattr("os.statvfs", lambda _: SimpleNamespace(f_flag=os.ST_RDONLY))
    monkeypatch.setattr("os.access", lambda *_: False)
    (problem,) = [line for line in tablehand("doctor")[1].splitlines() if line.startswith("Problem")]
    assert "The disk is read-only" in problem


@pytest.mark.parametrize("command", [["doctor"], ["backup"], ["reshard", 1, "0=other"]])
def test_an_unreadable_folder_does_not_pass_for_an_empty_one(tablehand, monkeypatch, command):
    def refuse(folder):
        raise PermissionError(13, "Permission denied", str(folder))

    write_guild(DATA, 1, "note")
    listing = Path.iterdir
    monkeypatch.setattr(Path, "iterdir", lambda path: (refuse if path.name == "guilds" else listing)(path))
    status, output = tablehand(*command)
    assert status == 1 and "guilds" in output and "Permission denied" in output


@pytest.mark.parametrize(("days", "day"), [(30, "1970-02-01"), (10**12, "9999-12-31")])
def test_a_countdown_to_deletion_is_listed(tablehand, days, day):
    write_record(DATA, 1, "departure", '{"at":86400.0}')
    Path("config.toml").write_text(f"departed_grace_days = {days}")
    status, output = tablehand("doctor")
    assert status == 0 and "has left server 1." in output and f"deleted on {day}." in output


def test_it_reports_on_the_daily_backups(tablehand):
    assert "Daily backups: off" in tablehand("doctor")[1]
    Path("config.toml").write_text('backup_dir = "safe"')
    assert "none yet" in tablehand("doctor")[1]
    Path("safe").touch()
    assert "safe is not a folder" in tablehand("doctor")[1]
    Path("safe").unlink()
    Path("safe").mkdir()
    for name in ("9-shard0-2026-01-01", "5-shard0-2026-01-02", "5-shard1-2026-01-03"):
        Path(f"safe/daily-{name}.zip").touch()
    status, output = tablehand("doctor")
    assert status == 0 and "2, the latest" in output and "2026-01-02" in output and "same disk" in output


def test_without_the_extra_no_practice_table_is_promised(tablehand, monkeypatch):
    for module in ("bot.cli", "bot.hosting.doctor"):
        monkeypatch.setattr(f"{module}.find_spec", lambda _: None)
    assert "practice table" not in tablehand("doctor")[1]
    assert "Docker image leaves it out" in tablehand("practice")[1]


def test_an_sqlite_without_json_is_named(monkeypatch):
    def deny_functions(action, *_):
        return sqlite3.SQLITE_DENY if action == sqlite3.SQLITE_FUNCTION else sqlite3.SQLITE_OK

    assert fault_in_sqlite() is None
    database = sqlite3.connect(":memory:")
    database.set_authorizer(deny_functions)
    monkeypatch.setattr("sqlite3.connect", lambda _: database)
    assert "without the JSON functions" in fault_in_sqlite()
