import asyncio
import logging
import sqlite3
import threading
from contextlib import closing

import pytest

from bot.dice import SYSTEM_FACES
from bot.refusal import Refusal
from bot.store import Store, schema
from bot.store.transactions import Occasion
from bot.table.characters import manage
from bot.table.core.character import Character
from bot.table.core.records import Query
from bot.table.core.table import Actor


@pytest.fixture
async def store(tmp_path):
    store = Store(tmp_path, max_open=3)
    yield store
    await store.close()


def occasion(interaction=None):
    return Occasion(Actor(1, "Ann", 2), interaction, SYSTEM_FACES, 0.0)


async def create(store, guild, name, values="", interaction=None):
    return await store.play(guild, occasion(interaction), lambda table: manage.create(table, name, values))


async def names(store, guild):
    return await store.look(
        guild, occasion(), lambda table: [row.name for row in table.records.search(Character, Query())]
    )


async def sql(store, statement, guild=1):
    return await store.run(guild, lambda db: db.execute(statement).fetchall())


async def test_a_file_is_strict_durable_and_versioned(store):
    assert await sql(store, "PRAGMA journal_mode") == [("wal",)]
    assert await sql(store, "PRAGMA synchronous") == [(2,)]
    assert await sql(store, "PRAGMA user_version") == [(schema.VERSION,)]
    assert (
        await sql(store, "SELECT name FROM pragma_table_list WHERE NOT strict AND name NOT LIKE 'sqlite%'")
        == []
    )


async def test_many_servers_at_once_share_a_bounded_set_of_files(store):
    threads = threading.active_count()
    most = 0

    async def use(guild, name):
        nonlocal most
        await create(store, guild, name)
        most = max(most, threading.active_count() - threads)

    await asyncio.gather(*(use(guild, name) for name in "ABC" for guild in range(1, 21)))
    for guild in range(1, 21):
        assert await names(store, guild) == ["A", "B", "C"]
    # A closed file's thread can take a moment to end.
    assert most <= 3 + 2
    assert len(store.files) <= 3


async def test_an_interaction_acts_once_even_across_a_restart(store):
    await create(store, 1, "Mira", interaction=7)
    await store.files.release(1)
    assert (await create(store, 1, "Twin", interaction=7)).reports == []
    assert await names(store, 1) == ["Mira"]


@pytest.mark.parametrize("left_open", [False, True])
async def test_a_newer_file_is_refused_untouched(store, tmp_path, left_open):
    source, path = tmp_path / "newer.sqlite3", store.files.path(1)
    path.parent.mkdir()
    with closing(sqlite3.connect(source)) as newer:
        newer.executescript(
            f"PRAGMA journal_mode = WAL; CREATE TABLE t (x); PRAGMA user_version = {schema.VERSION + 1}"
        )
        if not left_open:
            newer.close()
        kept = {
            path.with_name(file.name.replace("newer", "1")): file.read_bytes()
            for file in tmp_path.glob("newer*")
            if "shm" not in file.name
        }
    for file, content in kept.items():
        file.write_bytes(content)
    with pytest.raises(Refusal, match="newer version"):
        await create(store, 1, "Mira")
    assert {file: file.read_bytes() for file in kept} == kept
    assert (store.trouble, store.failures) == ("a server's file is from a newer Tablehand", 1)


async def test_a_file_is_copied_before_it_is_migrated(store, tmp_path, monkeypatch):
    await create(store, 1, "Mira")
    await store.files.release(1)
    monkeypatch.setattr(schema, "MIGRATIONS", [*schema.MIGRATIONS, "CREATE TABLE added (x INTEGER) STRICT;"])
    assert (await names(store, 1), await sql(store, "PRAGMA user_version")) == (
        ["Mira"],
        [(schema.VERSION + 1,)],
    )
    with closing(sqlite3.connect(tmp_path / "before-upgrade" / f"1.v{schema.VERSION}.sqlite3")) as copy:
        assert copy.execute("PRAGMA user_version").fetchone() == (schema.VERSION,)
        assert copy.execute("SELECT name FROM records WHERE kind = 'character'").fetchall() == [("Mira",)]


async def test_a_failed_migration_leaves_the_file_as_it_was(store, monkeypatch):
    await create(store, 1, "Mira")
    await store.files.release(1)
    with monkeypatch.context() as patched, pytest.raises(sqlite3.OperationalError):
        patched.setattr(schema, "MIGRATIONS", [*schema.MIGRATIONS, "DELETE FROM records; nonsense;"])
        await names(store, 1)
    assert await names(store, 1) == ["Mira"]


async def test_a_full_disk_is_named_and_other_servers_carry_on(store):
    await create(store, 1, "Mira")
    await sql(store, "PRAGMA max_page_count = 1")
    with pytest.raises(Refusal, match="disk is full"):
        await create(store, 1, "Borin", ", ".join(f"note {at}: {'x' * 2_000}" for at in range(5)))
    await create(store, 2, "Borin")
    assert (await names(store, 1), await names(store, 2)) == (["Mira"], ["Borin"])


@pytest.mark.parametrize(
    ("code", "trouble"),
    [
        (sqlite3.SQLITE_FULL, "the disk is full"),
        (sqlite3.SQLITE_IOERR_SHMSIZE, "the disk failed, or is full"),
        (sqlite3.SQLITE_NOTADB, "a server's file is damaged"),
        (sqlite3.SQLITE_READONLY, "a server's file is read-only"),
        (sqlite3.SQLITE_CANTOPEN, "a server's file cannot be opened"),
        (sqlite3.SQLITE_BUSY, None),
    ],
)
async def test_a_storage_failure_is_an_error_that_stands_until_the_next_write(store, caplog, code, trouble):
    def fail(db):
        error = sqlite3.OperationalError("failed")
        error.sqlite_errorcode = code
        raise error

    with pytest.raises(Refusal, match="Nothing was changed"):
        await store.run(1, fail)
    assert [record.levelname for record in caplog.records] == ["ERROR" if trouble else "WARNING"]
    await names(store, 1)
    await create(store, None, "Kept nowhere")
    assert store.trouble == trouble
    await create(store, 1, "Mira")
    assert (store.trouble, store.failures) == (None, 1 if trouble else 0)


async def test_starting_afresh_on_an_emptied_file_is_logged(store, caplog):
    await create(store, 1, "Mira")
    await store.files.release(1)
    store.files.path(1).write_bytes(b"")
    assert await names(store, 1) == []
    ((_, level, message),) = caplog.record_tuples
    assert level == logging.ERROR and "1.sqlite3 was empty" in message


async def test_a_file_damaged_within_is_named_and_kept(store):
    await create(store, 1, "Mira")
    await store.files.release(1)
    path = store.files.path(1)
    path.write_bytes(damaged := path.read_bytes()[:8_192].ljust(path.stat().st_size, b"\xff"))
    with pytest.raises(Refusal, match="damaged"):
        await create(store, 1, "Borin")
    await store.files.release(1)
    assert path.read_bytes() == damaged


async def test_a_server_whose_caller_gave_up_waiting_for_room_is_not_stuck(store):
    busy = threading.Event()
    holders = [asyncio.create_task(store.run(guild, lambda db: busy.wait(5))) for guild in (1, 2, 3)]
    with pytest.raises(TimeoutError):
        await asyncio.wait_for(names(store, 4), 0.05)
    busy.set()
    await asyncio.gather(*holders)
    assert await asyncio.wait_for(names(store, 4), 5) == []


@pytest.mark.parametrize("steps", range(4))
async def test_stopping_while_files_open_refuses_their_commands_and_leaves_none_open(store, steps):
    commands = [asyncio.create_task(create(store, guild, "Mira")) for guild in range(1, 6)]
    for _ in range(steps):
        await asyncio.sleep(0)
    async with asyncio.timeout(5):
        await store.close()
        results = await asyncio.gather(*commands, return_exceptions=True)
    assert all(not isinstance(one, Exception) or "is stopping" in str(one) for one in results)
    with pytest.raises(Refusal, match="is stopping"):
        await names(store, 1)
    assert len(store.files) == 0
