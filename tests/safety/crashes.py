"""Killing the bot's process under load, and auditing its files afterwards."""

import asyncio
import json
import random
import sqlite3
from collections import defaultdict
from contextlib import closing, suppress

from bot.hosting.logins import login_record
from tests.loopback import Actor, FakeDiscord, running_bot

GUILDS = 6
WORKERS = 12


async def crash_repeatedly(data_dir, rounds, seed=0):
    """Returns how many changes were answered. Fewer files may be open than there are servers."""
    chance = random.Random(seed)
    answered = defaultdict(set)
    async with FakeDiscord() as fake:
        gms = [Actor(1, "gm", *await fake.add_guild()) for _ in range(GUILDS)]
        for round in range(rounds):
            login_record(data_dir).unlink(missing_ok=True)  # or so many restarts would be spaced out
            async with running_bot(fake, data_dir, open_files=GUILDS - 2) as bot:
                await fake.wait_ready()
                for gm in gms if round == 0 else ():
                    await fake.slash(gm, "init start")
                    await fake.slash(gm, "init add", name="Orc", count=2, values="hp 900000000")
                so_far = sum(map(len, answered.values()))
                load = [
                    asyncio.create_task(_keep_playing(fake, gms, chance, answered)) for _ in range(WORKERS)
                ]
                await fake.until(lambda so_far=so_far: sum(map(len, answered.values())) > so_far)
                await asyncio.sleep(chance.uniform(0, 0.4))
                await bot.kill()
                # An answer that was already on its way still counts as given.
                await asyncio.sleep(0.05)
                for task in load:
                    task.cancel()
                await asyncio.gather(*load, return_exceptions=True)
            for gm in gms:
                audit(data_dir / "guilds" / f"{gm.guild}.sqlite3", answered[gm.guild])
    return sum(map(len, answered.values()))


async def _keep_playing(fake, gms, chance, answered):
    while True:
        gm = chance.choice(gms)
        command, options = chance.choice(
            [("damage", {"who": "Orc 1, Orc 2", "amount": "1"}), ("init next", {})]
        )
        with suppress(TimeoutError):
            reply = await fake.finished(await fake.slash(gm, command, **options))
            if not reply.refused:
                answered[gm.guild].add(int(reply.id))


def audit(file, answered):
    """Read-only, so that it is the bot that recovers the file."""
    with closing(sqlite3.connect(f"{file.as_uri()}?mode=ro", uri=True)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        changes = dict(db.execute("SELECT interaction, summary FROM changes"))
        logged = {interaction for (interaction,) in db.execute("SELECT interaction FROM log")}
        bodies = defaultdict(list)
        for kind, body in db.execute("SELECT kind, body FROM records"):
            bodies[kind].append(json.loads(body))
    assert answered <= set(changes), "an answered change was lost"
    assert logged == set(changes), "a change and its log entry came apart"
    blows = sum("damage" in summary for summary in changes.values())
    assert [orc.get("spent", {}).get("hp", 0) for orc in bodies["character"]] == [blows, blows]
    assert bodies["encounter"][0].get("step", 0) == len(changes) - blows - 2
