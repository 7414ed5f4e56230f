"""Root running the commands on the folder of the bot's user."""

import os
import shutil
from pathlib import Path

import pytest

from tests.hosting.files import on_shard, write_guild

pytestmark = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give files away")

HOME, DATA = Path("home"), Path("home/data")
BOT = (10_001, 10_002)


@pytest.fixture(autouse=True)
def installed(tablehand):
    Path("config.toml").write_text('data_dir = "home/data"')
    for shard in (0, 1):
        write_guild(DATA, on_shard(shard), "note")
    for path in (HOME, *HOME.rglob("*")):
        os.chown(path, *BOT)
    tablehand("backup", "b.zip")


def owners(folder):
    return {(path.lstat().st_uid, path.lstat().st_gid) for path in (folder, *folder.rglob("*"))}


@pytest.mark.parametrize("lost", [None, DATA / "guilds", DATA])
def test_a_restore_is_the_bots(tablehand, lost):
    if lost:
        shutil.rmtree(lost)
    status, output = tablehand("restore", "b.zip")
    assert status == 0 and f"{DATA.resolve()}, for " in output
    assert owners(HOME) == {BOT}


def test_a_refused_restore_leaves_nothing_of_roots(tablehand):
    shutil.rmtree(DATA)
    assert tablehand("restore", "absent.zip")[0] == 1
    assert owners(HOME) == {BOT}


def test_each_folder_of_a_reshard_keeps_its_owner_and_a_new_one_is_the_bots(tablehand):
    Path("theirs").mkdir()
    os.chown("theirs", 7, 7)
    assert tablehand("reshard", 2, "0=theirs", "1=new/data")[0] == 0
    assert (owners(Path("theirs")), owners(Path("new")), owners(HOME)) == ({(7, 7)}, {BOT}, {BOT})


def test_a_backup_is_the_bots_only_in_the_bots_folder(tablehand):
    Path("theirs").mkdir()
    os.chown("theirs", 7, 7)
    for target in ("home/backups", "theirs/b.zip"):
        tablehand("backup", target)
    assert owners(HOME) == {BOT}
    assert [Path(file).stat().st_uid for file in ("b.zip", "theirs/b.zip")] == [0, 0]


def test_only_tablehands_own_files_are_given_away(tablehand):
    Path("private").mkdir()
    others = [Path("private/linked"), Path("hard"), DATA / "notes.txt"]
    for file in others:
        file.touch()
    (DATA / "guilds/link").symlink_to(Path("private").resolve())
    (DATA / "guilds/hard").hardlink_to("hard")
    assert tablehand("restore", "b.zip")[0] == 0
    assert {file.stat().st_uid for file in (Path("private"), *others)} == {0}


def test_doctor_sees_what_the_bot_could_not_use(tablehand, monkeypatch):
    assert tablehand("doctor")[0] == 0
    write_guild(DATA, 7, "root's").chmod(0o600)
    Path("roots").mkdir(mode=0o755)
    monkeypatch.setenv("TABLEHAND_BACKUP_DIR", "roots/daily")
    status, output = tablehand("doctor")
    assert status == 1 and "7.sqlite3 belongs to root" in output and "chown -R 10001:10002" in output
    assert "cannot write backups" in output
