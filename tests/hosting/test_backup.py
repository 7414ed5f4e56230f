import shutil
import zipfile
from contextlib import closing
from pathlib import Path

from bot.hosting.folder import sole_writer
from bot.store.layout import guild_file, guilds_in
from tests.hosting.files import notes_in, on_shard, open_guild, write_guild

DATA = Path("data")


def test_a_backup_takes_what_is_committed_while_the_bot_writes(tablehand):
    with sole_writer(DATA), closing(open_guild(DATA, 1, "committed")) as database:
        database.execute("BEGIN IMMEDIATE")
        database.execute("INSERT INTO notes VALUES ('half done')")
        assert tablehand("backup", "b.zip") == (0, "Backed up 1 server to b.zip\n")
    shutil.rmtree(DATA)
    assert tablehand("restore", "b.zip") == (0, "Restored 1 server to data\n")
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
