"""A server with the bot, a GM and two players in it."""

import logging
import math
from contextlib import asynccontextmanager, contextmanager

import discord
import simcord
from simcord.backend.models import Overwrite
from simcord.enums import MessageType, OverwriteType

from bot.client import PERMISSIONS, Tablehand
from bot.config import Settings
from bot.odds.worker import Worker
from bot.practice.simulator import Simulator
from tests.harness.chance import Clock, LoadedFaces
from tests.harness.inspector import Inspector
from tests.harness.messages import Message
from tests.harness.seat import Seat
from tests.harness.workers import ThreadWorker

_NOTICES = (MessageType.PINS_ADD, MessageType.THREAD_CREATED)


@asynccontextmanager
async def open_table(data_dir, monkeypatch):
    table = Table(data_dir, monkeypatch)
    logging.getLogger().addHandler(table.inspector)
    try:
        await table.env.start()
        table.inspector.check()
        yield table
        await table.env.settle()
    finally:
        await table.bot.close()
        await table.env.shutdown()
        logging.getLogger().removeHandler(table.inspector)
    table.inspector.check()


class Table:
    direct = object()  # stands for each user's own direct messages with the bot

    def __init__(self, data_dir, monkeypatch):
        # A test's commands come faster than people's, and would each wait for the trackers' pace.
        monkeypatch.setattr("bot.ui.trackers._EDITS_PER_SECOND", math.inf)
        self.data_dir = data_dir
        self.faces = LoadedFaces()
        self.clock = Clock()
        self._settings = {"data_dir": data_dir, "commands_per_minute": 0}
        self.env = Simulator(self._new_bot())
        self.inspector = Inspector(self.env, monkeypatch)
        self._backend = self.env.backend
        self._users = [self.env.create_user(name) for name in ("GM", "Ann", "Bob")]
        self.channel = self.new_guild()
        self.guild = self.channel.guild
        self.gm, self.ann, self.bob = (Seat(self, user, self.channel) for user in self._users)

    @property
    def bot(self):
        return self.env.bot

    async def restart(self, **settings):
        self._settings |= settings
        await self.env.settle()
        await self.bot.close()
        await self.env.restart_bot(self._new_bot())
        self.inspector.check()

    def use_worker_processes(self):
        """Until the next restart."""
        self.bot.worker, self.bot.file_worker = Worker(), Worker()

    def new_guild(self):
        """Another server with the same GM and players. Returns its channel."""
        guild = self.env.create_guild()
        self._backend.edit_role(guild.id, guild.roles["TestBot"].id, {"permissions": PERMISSIONS.value})
        managers = guild.create_role("Managers", permissions=discord.Permissions(manage_guild=True))
        gm, *players = self._users
        guild.add_member(gm, roles=[managers])
        for player in players:
            guild.add_member(player)
        return guild.create_text_channel("table")

    def new_channel(self, name="side"):
        return self.guild.create_text_channel(name)

    def new_thread(self, name="scene", parent=None):
        parent = parent or self.channel
        return simcord.ChannelHandle(
            self.env, parent.guild, self._backend.create_thread(parent.id, name, self.gm.id)
        )

    def role(self, name):
        return self.guild.roles.get(name) or self.guild.create_role(name)

    def seat(self, name, roles=()):
        user = self.env.create_user(name)
        self.guild.add_member(user, roles=roles)
        return Seat(self, user, self.channel)

    def deny(self, *permissions, channel=None, to=None):
        self._overwrite(channel or self.channel, dict.fromkeys(permissions, True), to)

    def allow(self, *permissions, channel=None):
        self._overwrite(channel or self.channel, dict.fromkeys(permissions, False))

    def archive(self, thread):
        self._backend.edit_channel(thread.id, {}, thread_metadata={"archived": True})

    def delete(self, message):
        self._backend.delete_message(message.stored.channel_id, message.id)

    async def remove_bot(self, guild=None):
        self._backend.remove_guild((guild or self.guild).id)
        await self.env.settle()
        self.inspector.check()

    def fail(self, method, path, *, status=500, code=0, times=1):
        self.inspector.discord_may_fail = True
        self.env.inject_error(method, path, status=status, code=code, times=times)

    @contextmanager
    def expect_errors(self):
        errors = self.inspector.expected_errors = []
        try:
            yield errors
        finally:
            self.inspector.expected_errors = None
        assert errors, "no error was logged"

    def messages(self, channel=None, viewer=None):
        stored = self.stored_messages((channel or self.channel).id)
        return [Message(self.env, message) for message in stored if message.visible_to(viewer and viewer.id)]

    def pinned(self, channel=None):
        return [message for message in self.messages(channel) if message.pinned]

    def stored_messages(self, channel_id):
        stored = self._backend.messages.get(channel_id, {}).values()
        return [message for message in stored if message.type not in _NOTICES]

    def _new_bot(self):
        bot = Tablehand(Settings(**self._settings), faces=self.faces, clock=self.clock)
        bot.worker = bot.file_worker = ThreadWorker()
        return bot

    def _overwrite(self, channel, denials, seat=None):
        member = (seat or self._backend.bot_user).id
        stored = self._backend.get_channel(self._backend.get_channel(channel.id).permission_channel_id())
        denied = discord.Permissions(next((o.deny for o in stored.overwrites if o.target_id == member), 0))
        for name, value in denials.items():
            setattr(denied, name, value)
        self._backend.set_overwrite(
            stored.id, Overwrite(member, OverwriteType.MEMBER, allow=0, deny=denied.value)
        )
