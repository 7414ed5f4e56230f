"""Plays a campaign in every game and keeps its file in tests/formats: `python -m scripts.keep_format`.

Run it once for each new storage format, before that is released. A kept file is never made again.
"""

import asyncio
import gzip
import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from pytest import MonkeyPatch

from bot.games import all_games, game_from
from bot.games.own.loading import example
from bot.store.schema import VERSION
from bot.store.transactions import Occasion
from bot.table.core.character import Character
from bot.table.core.records import Query
from bot.table.core.table import Actor
from tests.harness.table import Table, open_table
from tests.harness.typed import run_typed

FOLDER = Path(__file__).parents[1] / "tests" / "formats"
SHARED = [
    "/macro save name:fireball dice:8d6",
    "/status define name:Soggy effects:-1d4",
    "/deck add name:Omens entries:A crow; A comet; A black dog",
    "/deck draw name:Omens",
    "/story add item:The ferryman",
    "/story search",
    "/call vs:10",
    "/roll dice:1d20 secret:gm",
]


async def play(t: Table) -> None:
    """Leaves each game's channel in the middle of a fight, with a contest waiting for Bob's press.

    Every other channel is in a campaign of its own.
    """
    for typed in SHARED:
        await run_typed(t, t.gm, typed)
    own = example("night-shift")
    await t.gm.slash("game add", file=("game.toml", own.encode()))
    for at, game in enumerate([*all_games(), game_from(own)]):
        if game.key != game.family:
            continue
        channel = t.new_channel(game.key)
        gm, ann, bob = (seat.at(channel) for seat in (t.gm, t.ann, t.bob))
        heroes = [sample for sample in game.samples if not sample.npc]
        if at % 2:
            await gm.slash("campaign new", name=game.title)
            await gm.slash("table gm", user=bob)
            await gm.run(*(typed.replace("8d6", "8d6 scope:campaign") for typed in SHARED))
        await gm.slash("table game", name=game.title)
        await gm.slash("init start")
        for seat, hero in zip((ann, bob), heroes, strict=False):
            await seat.slash("character create", name=hero.name, values=hero.values)
            await seat.slash("init join")
        await gm.slash("init add", name="Lurker", values=game.samples[-1].values, hidden=True)
        await gm.slash("init next")
        status = (await gm.autocomplete("status add", "status"))[0]
        for duration in ("2 rounds", "3 turns", "1 hour"):
            await gm.slash("status add", who=heroes[0].name, status=status, duration=duration)
        await gm.slash("damage", who=heroes[1].name, amount="2")
        skill = (await ann.autocomplete("check", "skill"))[0]
        await ann.slash("contest", skill=skill, their_skill=skill, against=heroes[1].name)


def pools_left(table: Any) -> dict[str, str]:
    """What is left in each pool of each character, by the character's id."""
    return {
        one.key: ", ".join(
            f"{pool.name} {pool.left(one)}"
            for pool in table.game_of(one).pools(table.visit(one.campaign), one)
        )
        for one in table.records.find(Character, Query())
    }


async def main() -> None:
    kept = FOLDER / f"v{VERSION}.sqlite3.gz"
    if kept.exists():
        sys.exit(f"{kept.name} is already kept.")
    with tempfile.TemporaryDirectory() as folder, MonkeyPatch.context() as monkeypatch:
        async with open_table(Path(folder), monkeypatch) as t:
            await play(t)
            occasion = Occasion(Actor(0, "", 0), None, t.faces, t.clock())
            rows = await t.bot.store.run(
                t.guild.id, lambda db: db.execute("SELECT kind, key, body FROM records").fetchall()
            )
            pools = await t.bot.store.look(t.guild.id, occasion, pools_left)
        kept.write_bytes(gzip.compress(t.bot.store.files.path(t.guild.id).read_bytes(), mtime=0))
    lines = [json.dumps([kind, key, json.loads(body)], ensure_ascii=False) for kind, key, body in rows]
    (FOLDER / f"v{VERSION}.records.jsonl").write_text("\n".join(lines) + "\n", encoding="utf-8")
    (FOLDER / f"v{VERSION}.pools.json").write_text(json.dumps(pools, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    asyncio.run(main())
