import errno
import io
import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from bot.hosting.folder import sole_writer
from bot.store.layout import guild_file, guilds_in
from bot.store.maintenance import State, check
from bot.store.reading import reading
from tests.hosting.files import (
    block_writing_beside,
    notes_in,
    on_shard,
    open_guild,
    write_guild,
    write_record,
)

DATA = Path("data")


def test_a_backup_takes_what_is_committed_while_the_bot_writes(tablehand):
    with sole_writer(DATA), closing(open_guild(DATA, 1, "committed")) as database:
        database.execute("BEGIN IMMEDIATE")
        database.execute("INSERT INTO notes VALUES ('half done')")
        assert tablehand("backup", "b.zip") == (0, "Backed up 1 server to b.zip\n")
    shutil.rmtree(DATA)
    status, output = tablehand("restore", "b.zip")
    assert status == 0 and output.startswith(f"Restored 1 server to {DATA.resolve()}\nThat folder is new.")
    assert notes_in(guild_file(DATA, 1)) == ["committed"]


def test_restoring_one_server_keeps_the_others_and_what_it_replaces(tablehand):
    one, two = write_guild(DATA, 1, "old"), write_guild(DATA, 2, "old")
    tablehand("backup", "backups")
    write_guild(DATA, 2, "new")
    # As after a crash: the last change is only in a write-ahead log.
    with closing(open_guild(DATA, 1, "new")):
        shutil.copytree(DATA, "crashed")
    shutil.copytree("crashed", DATA, dirs_exist_ok=True)
    assert tablehand("restore", *Path("backups").iterdir(), "--guild", 1)[0] == 0
    assert (notes_in(one), notes_in(two)) == (["old"], ["old", "new"])
    assert notes_in(*DATA.glob("replaced/*/1.sqlite3")) == ["old", "new"]


def test_a_damaged_file_is_named_and_kept_and_the_rest_are_saved(tablehand):
    write_guild(DATA, 1, "sound")
    guild_file(DATA, 2).write_bytes(b"not a database" * 100)
    status, output = tablehand("backup", "b.zip")
    assert status == 1 and "2.sqlite3 is not in the backup" in output
    with zipfile.ZipFile("b.zip") as archive:
        assert archive.namelist() == ["guilds/1.sqlite3"]
    assert guild_file(DATA, 2).read_bytes() == b"not a database" * 100


def test_a_backup_never_overwrites_or_pretends(tablehand):
    assert "nothing to back up" in tablehand("backup")[1]
    write_guild(DATA, 1, "note")
    Path("b.zip").write_text("precious")
    assert "already exists" in tablehand("backup", "b.zip")[1]
    assert Path("b.zip").read_text() == "precious"


def test_a_bad_restore_changes_nothing(tablehand):
    file = write_guild(DATA, 1, "old")
    tablehand("backup", "good.zip")
    write_guild(DATA, 1, "new")
    Path("cut.zip").write_bytes(Path("good.zip").read_bytes()[:-30])
    shutil.copy("good.zip", "mixed.zip")
    with zipfile.ZipFile("mixed.zip", "a") as archive:
        archive.writestr("guilds/2.sqlite3", "not a database" * 100)
    with zipfile.ZipFile("other.zip", "w") as archive:
        archive.writestr("../guilds/1.sqlite3", "")
    for arguments, cause in [
        (["cut.zip"], "not a whole backup"),
        (["mixed.zip"], "guilds/2.sqlite3: it cannot be read"),
        (["other.zip"], "holds no campaigns"),
        (["absent.zip"], "absent.zip: No such file"),
        (["good.zip", "--guild", 7], "does not hold server 7"),
    ]:
        status, output = tablehand("restore", *arguments)
        assert status == 1 and cause in output
    with sole_writer(DATA):
        assert "Stop it first" in tablehand("restore", "good.zip")[1]
    assert notes_in(file) == ["old", "new"]


def test_a_process_restores_only_its_own_shards(tablehand):
    for shard in (0, 1):
        write_guild(DATA, on_shard(shard), "note")
    tablehand("backup", "b.zip")
    Path("config.toml").write_text('data_dir = "second"\nshard_count = 2\nshard_ids = [1]')
    assert "Leaving out 1 server" in tablehand("restore", "b.zip")[1]
    assert guilds_in(Path("second")) == [on_shard(1)]
    (backup,) = Path().rglob("*.zip")
    status, output = tablehand("restore", str(backup), "--guild", str(on_shard(0)))
    assert status == 1 and "Nothing was restored" in output


def test_files_that_cannot_be_written_beside_are_saved_with_their_logs(tablehand):
    with closing(open_guild(Path("running"), 1, "only in the log")):
        shutil.copytree("running", DATA)
    write_guild(DATA, 2, "closed")
    for guild in (1, 2):
        block_writing_beside(guild_file(DATA, guild))
        with pytest.raises(sqlite3.OperationalError):
            notes_in(guild_file(DATA, guild))
    assert tablehand("doctor")[0] == 0
    assert tablehand("backup", "b.zip") == (0, "Backed up 2 servers to b.zip\n")
    shutil.rmtree(DATA)
    tablehand("restore", "b.zip")
    assert [notes_in(guild_file(DATA, guild)) for guild in (1, 2)] == [["only in the log"], ["closed"]]


def test_what_was_read_without_a_lock_is_dropped_if_the_file_changed(tmp_path):
    block_writing_beside(file := write_guild(tmp_path, 1, "note"))
    with pytest.raises(OSError, match="changed while it was read"), reading(file):
        Path(f"{file}-wal").write_bytes(b"a change")


@pytest.mark.parametrize("content", [b"", b"not a database" * 100])
def test_with_nothing_sound_no_zip_is_left(tablehand, content):
    write_guild(DATA, 1, "note").write_bytes(content)
    status, output = tablehand("backup", "out/b.zip")
    assert status == 1 and "1.sqlite3 is not in the backup" in output and "No backup was written" in output
    assert list(Path("out").iterdir()) == []


def test_a_full_target_is_blamed_and_not_the_campaigns(tablehand, monkeypatch):
    def fill(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    write_guild(DATA, 1, "note")
    monkeypatch.setattr(zipfile.ZipFile, "write", fill)
    status, output = tablehand("backup", "out")
    assert status == 1 and f"No backup was written to {Path('out').resolve()}: No space" in output
    assert list(Path("out").iterdir()) == []


def test_a_newer_file_is_saved_and_its_restore_asks_for_an_upgrade(tablehand):
    with closing(open_guild(DATA, 1, "note")) as database:
        database.execute("PRAGMA user_version = 999")
    assert tablehand("backup", "b.zip") == (0, "Backed up 1 server to b.zip\n")
    status, output = tablehand("restore", "b.zip")
    assert status == 1 and "Upgrade Tablehand first" in output


def test_one_broken_record_is_named_and_costs_none_of_the_others(tablehand):
    write_record(DATA, 1, body='{"name":')
    status, output = tablehand("backup", "b.zip")
    assert status == 1 and "is in the backup, but its character 'Mira' is damaged" in output
    status, output = tablehand("restore", "b.zip")
    assert status == 0 and "Server 1 is restored, but its character 'Mira' is damaged" in output


def test_an_empty_file_in_a_backup_replaces_nothing(tablehand):
    one, two = write_guild(DATA, 1, "live"), write_guild(DATA, 2, "old")
    tablehand("backup", "b.zip")
    with closing(sqlite3.connect("blank")) as blank:
        blank.execute("VACUUM")
    with zipfile.ZipFile("blank.zip", "w") as archive:
        archive.write("blank", "guilds/1.sqlite3")
        archive.write(two, "guilds/2.sqlite3")
    write_guild(DATA, 2, "new")
    assert tablehand("restore", "blank.zip", "--guild", 1)[0] == 1
    status, output = tablehand("restore", "blank.zip")
    assert status == 0 and "Leaving out server 1" in output
    assert (notes_in(one), notes_in(two)) == (["live"], ["old"])


def test_a_journal_left_by_a_crash_does_not_wipe_the_restored_file(tablehand):
    write_guild(DATA, 1, "kept")
    tablehand("backup", "b.zip")
    # As if the bot was killed while it made the file.
    with closing(sqlite3.connect("1.sqlite3", isolation_level=None)) as new:
        new.executescript("PRAGMA synchronous = OFF; BEGIN; CREATE TABLE t (x)")
        shutil.copy("1.sqlite3-journal", DATA / "guilds")
    tablehand("restore", "b.zip")
    assert notes_in(guild_file(DATA, 1)) == ["kept"]


def test_a_restore_stops_the_countdown_to_deletion(tablehand):
    file = write_record(DATA, 1, "departure", '{"at":5.0}')
    tablehand("backup", "b.zip")
    assert check(file).departed == 5
    assert "Invite it back" in tablehand("restore", "b.zip")[1]
    assert (check(file).state, check(file).departed) == (State.SOUND, None)


def test_a_backup_goes_out_and_comes_in_by_a_pipe(tablehand, monkeypatch):
    write_guild(DATA, 1, "piped")
    pipe = io.TextIOWrapper(io.BytesIO())
    with monkeypatch.context() as patched:
        patched.setattr("sys.stdout", pipe)
        assert tablehand("backup", "-") == (0, "Backed up 1 server\n")
    shutil.rmtree(DATA)
    pipe.seek(0)
    monkeypatch.setattr("sys.stdin", pipe)
    assert tablehand("restore", "-")[0] == 0
    assert notes_in(guild_file(DATA, 1)) == ["piped"]
    assert "the input is not a whole backup" in tablehand("restore", "-")[1]


@pytest.mark.parametrize(("command", "stream"), [("backup", "stdout"), ("restore", "stdin")])
def test_a_terminal_is_not_taken_for_a_pipe(tablehand, monkeypatch, command, stream):
    write_guild(DATA, 1, "note")
    monkeypatch.setattr(f"sys.{stream}.isatty", lambda: True)
    status, output = tablehand(command, "-")
    assert status == 1 and "NAME.zip" in output
