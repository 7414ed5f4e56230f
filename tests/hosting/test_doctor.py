from contextlib import closing
from pathlib import Path

from tests.hosting.files import on_shard, open_guild, write_guild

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
