"""An erasure whose old pages cannot be overwritten at once."""

import asyncio
import sqlite3
from contextlib import closing

import pytest

from bot.dice import SYSTEM_FACES
from bot.store import Store, housekeeping
from bot.store.transactions import Occasion
from bot.table.characters import manage
from bot.table.core.table import Actor
from bot.table.privacy.erase import ForgetUser

ANN = Occasion(Actor(1, "Ann", 2), None, SYSTEM_FACES, 0.0)


@pytest.fixture
async def store(tmp_path):
    store = Store(tmp_path)
    await store.play(1, ANN, lambda table: manage.create(table, "Xyzzy", ""))
    await store.run(1, lambda db: db.execute("PRAGMA busy_timeout = 0").fetchall())
    yield store
    await store.close()


def lingers(store):
    return any(b"Xyzzy" in file.read_bytes() for file in store.files.path(1).parent.iterdir())


async def forget(store):
    await store.play(1, ANN, lambda table: ForgetUser().run(table, "", {}))


async def forget_during_a_backup(store):
    with closing(sqlite3.connect(store.files.path(1), isolation_level=None)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM records").fetchall()
        await forget(store)
        await asyncio.sleep(0.01)


async def overwritten(store):
    async with asyncio.timeout(10):
        while lingers(store):  # noqa: ASYNC110
            await asyncio.sleep(0.005)


async def test_it_is_overwritten_once_the_reader_has_gone(store, monkeypatch, caplog):
    monkeypatch.setattr("bot.store.store._SECONDS_BETWEEN_OVERWRITES", 0.001)
    await forget_during_a_backup(store)
    assert "cannot be overwritten yet" in caplog.text
    await overwritten(store)


async def test_a_disk_that_fails_after_the_commit_is_no_refusal(store, monkeypatch):
    def deny_pragmas(action, *_):
        return sqlite3.SQLITE_DENY if action == sqlite3.SQLITE_PRAGMA else sqlite3.SQLITE_OK

    monkeypatch.setattr("bot.store.store._SECONDS_BETWEEN_OVERWRITES", 0.001)
    await store.run(1, lambda db: db.set_authorizer(deny_pragmas))
    await forget(store)
    assert lingers(store)
    await store.run(1, lambda db: db.set_authorizer(None))
    await overwritten(store)


@pytest.mark.parametrize("finish", [Store.close, lambda store: housekeeping.prune(store, 1, 0, 0)])
async def test_stopping_overwrites_it_and_so_does_the_upkeep(store, finish):
    await forget_during_a_backup(store)
    assert lingers(store)
    await finish(store)
    assert not lingers(store)
