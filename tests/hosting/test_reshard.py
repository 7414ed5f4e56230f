import shutil
from contextlib import closing
from pathlib import Path

import pytest

from bot.hosting.folder import sole_writer
from bot.store.layout import guild_file, guilds_in
from tests.hosting.files import notes_in, on_shard, open_guild, write_guild

DATA, OTHER = Path("data"), Path("other")


def test_files_go_to_their_shards_and_come_back(tablehand):
    guilds = [on_shard(shard) for shard in range(4)]
    for guild in guilds:
        write_guild(DATA, guild, guild)
    status, output = tablehand("reshard", 4, "0=data", "1-3=other")
    assert status == 0 and "Moved 3 servers" in output and "shard_ids = [1, 2, 3]" in output
    assert (guilds_in(DATA), guilds_in(OTHER)) == (guilds[:1], guilds[1:])
    tablehand("reshard", 1, "0=data", "--from", "other")
    assert [notes_in(guild_file(DATA, guild)) for guild in guilds] == [[guild] for guild in guilds]
    assert guilds_in(OTHER) == []


def test_a_write_ahead_log_moves_with_its_file(tablehand):
    with closing(open_guild(Path("running"), on_shard(1), "only in the log")):
        shutil.copytree("running", DATA)
    tablehand("reshard", 2, "0=data", "1=other")
    assert notes_in(guild_file(OTHER, on_shard(1))) == ["only in the log"]
    assert list(DATA.glob("guilds/*")) == []


def test_an_interrupted_move_is_finished_but_rival_files_stop_it(tablehand):
    write_guild(DATA, on_shard(1), "note")
    shutil.copytree(DATA, OTHER)
    assert tablehand("reshard", 2, "0=data", "1=other")[0] == 0
    assert guilds_in(DATA) == []
    rival, bystander = write_guild(DATA, on_shard(1, 0), "another"), write_guild(DATA, on_shard(1, 1), "note")
    assert "two different files" in tablehand("reshard", 2, "0=data", "1=other")[1]
    assert rival.exists() and bystander.exists()


@pytest.mark.parametrize(
    ("assignments", "cause"),
    [
        (["0=data"], "exactly one folder"),
        (["0-1=data", "1=other"], "exactly one folder"),
        (["0=data", "other"], "SHARDS=FOLDER"),
        (["0=data", "1=other", "--from", "absent"], "no folder absent"),
        (["0=data", "1=busy"], "Another Tablehand"),
    ],
)
def test_a_bad_plan_moves_nothing(tablehand, assignments, cause):
    file = write_guild(DATA, on_shard(1), "note")
    with sole_writer(Path("busy")):
        status, output = tablehand("reshard", 2, *assignments)
    assert status == 1 and cause in output
    assert file.exists()


def test_from_adds_to_the_data_folder_which_need_not_exist(tablehand):
    write_guild(OTHER, 1, "note")
    assert tablehand("reshard", 1, "0=all", "--from", "other")[0] == 0
    write_guild(DATA, 2, "note")
    write_guild(OTHER, 3, "note")
    status, output = tablehand("reshard", 1, "0=all", "--from", "other")
    assert status == 0 and str(Path("all").resolve()) in output
    assert guilds_in(Path("all")) == [1, 2, 3]


def test_old_copies_follow_their_server_and_overwrite_nothing(tablehand):
    stays, goes = on_shard(0), on_shard(1)
    write_guild(DATA, goes, "note")
    upgraded, replaced = f"before-upgrade/{goes}.v1.sqlite3", f"replaced/then/{goes}.sqlite3"
    for file in (DATA / upgraded, DATA / replaced, DATA / f"replaced/then/{stays}.sqlite3", OTHER / upgraded):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(file.parts[0])
    tablehand("reshard", 2, "0=data", "1=other")
    assert [file.name for file in DATA.rglob("*.sqlite3")] == [f"{stays}.sqlite3"]
    moved = [(OTHER / name).read_text() for name in (upgraded, f"{upgraded}+", replaced)]
    assert moved == ["other", "data", "data"]


@pytest.mark.parametrize("ending", ["-journal", "-wal"])
def test_a_file_is_not_moved_next_to_the_log_of_another(tablehand, ending):
    file = write_guild(DATA, 1, "note")
    write_guild(OTHER, 1, "another").rename(f"{guild_file(OTHER, 1)}{ending}")
    status, output = tablehand("reshard", 1, "0=other")
    assert status == 1 and "would be replayed" in output and file.exists()
