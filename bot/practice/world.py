"""The practice server: three seats, a channel for each game, and its sample characters."""

import asyncio
import logging
import zlib
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path

import discord
import simcord

from bot.client import Tablehand, sync_record
from bot.games import GAME_KEYS, game_from, load_game
from bot.games.own.loading import example
from bot.practice.history import load_history, save_history
from bot.practice.simulator import Simulator
from bot.store.transactions import Occasion
from bot.table.api import Game, Sample
from bot.table.characters import manage
from bot.table.core.table import Actor, Table
from bot.table.setup import set_game
from bot.table.sheets import roster
from bot.transfer import games

log = logging.getLogger(__name__)

_OWN_GAME = "lanterns"
"""One of the example files, uploaded as a GM would."""
CHANNELS = (*GAME_KEYS, _OWN_GAME)
_SEATS = ("GM", "Player 1", "Player 2")
_WELCOME = (
    "This channel plays **{title}**. Change seats with **Viewing as**, and type `/` for the commands.\n"
    "{cast}\n\n"
    "Try `/roll 2d6+1` or `/help`. As a player, open your `/sheet` and roll a check from its menu. "
    "As the GM, open a fight with `/init start`."
)


class World:
    def __init__(self, env: Simulator) -> None:
        self.env = env
        env.backend.bot_user.name = "Tablehand"
        guild = env.create_guild("Practice", id=_lasting_id("server"))
        managers = guild.create_role("Managers", permissions=discord.Permissions(manage_guild=True))
        self.seats: list[simcord.MemberActor] = []
        for name in _SEATS:
            with env.next_id(_lasting_id(name)):
                user = env.create_user(name)
            self.seats.append(guild.add_member(user, roles=[] if self.seats else [managers]))
        self.channels: dict[str, simcord.ChannelHandle] = {}
        for key in CHANNELS:
            with env.next_id(_lasting_id(key)):
                self.channels[key] = guild.create_text_channel(key)

    async def seed(self, record: Path) -> None:
        """Set up each channel once. One that was left half done is finished at the next start."""
        done = await asyncio.to_thread(_keys_in, record)
        for key in CHANNELS:
            if key not in done:
                family = game_in_channel(key).family
                has_cast = any(game_in_channel(other).family == family for other in CHANNELS if other in done)
                await self._seed_channel(key, has_cast)
                log.debug("Set up #%s", key)
                done.append(key)
                await asyncio.to_thread(record.write_text, "\n".join(done), encoding="utf-8")

    async def _seed_channel(self, key: str, has_cast: bool) -> None:
        gm, *players = self.seats
        game, channel, cast = game_in_channel(key), self.channels[key], []
        if key == _OWN_GAME:
            await self._play(gm, channel, lambda table: games.add(table, example(key).encode()))
        await self._play(gm, channel, lambda table: set_game(table, game, server=False))
        for sample in game.samples:
            seat = players.pop(0) if players and not sample.npc else gm
            cast.append(f"- {seat.name} {'runs' if sample.npc else 'plays'} **{sample.name}**")
            if not has_cast:
                await self._play(seat, channel, partial(_create, sample=sample))
        backend = self.env.backend
        welcome = _WELCOME.format(title=game.title, cast="\n".join(cast))
        backend.create_message(channel.id, backend.bot_user.id, welcome)

    async def _play(
        self, seat: simcord.MemberActor, channel: simcord.ChannelHandle, rule: Callable[[Table], object]
    ) -> None:
        """Straight to the store, since a command has three seconds and a busy machine may need more."""
        bot = self.env.bot
        assert isinstance(bot, Tablehand)
        actor = Actor(user=seat.id, name=seat.name, channel=channel.id, manages_server=seat is self.seats[0])
        await bot.store.play(seat.guild.id, Occasion(actor, None, bot.faces, bot.clock()), rule)


def game_in_channel(key: str) -> Game:
    return game_from(example(key)) if key == _OWN_GAME else load_game(key)


def _create(table: Table, sample: Sample) -> None:
    if roster.named(table, sample.name) is None:
        manage.create(table, sample.name, sample.values, npc=sample.npc)


@asynccontextmanager
async def open_world(bot: Tablehand) -> AsyncIterator[World]:
    folder = bot.settings.data_dir
    # Each simulated Discord starts out knowing no commands.
    sync_record(folder).unlink(missing_ok=True)
    env = Simulator(bot)
    world = World(env)
    env.follow_real_time()
    load_history(env, folder / "messages.json")
    await env.start()
    try:
        await world.seed(folder / "channels.txt")
        yield world
    finally:
        await bot.close()
        await env.shutdown()
        save_history(env, folder / "messages.json")


def _keys_in(record: Path) -> list[str]:
    return record.read_text(encoding="utf-8").split() if record.exists() else []


def _lasting_id(name: str) -> int:
    """The same id at every start, since the saved campaign refers to seats and channels by id."""
    return (1 << 60) | (zlib.crc32(name.encode()) << 22)
