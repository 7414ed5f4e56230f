"""The checks that Discord makes and simcord does not."""

import io
import logging

import discord
from simcord import BackendError
from simcord.http import router

from bot.refusal import Refusal
from tests.harness.limits import request_problems


class Inspector(logging.Handler):
    """Watches the bot's requests and its log, and keeps the problems until `check` raises them."""

    def __init__(self, env, monkeypatch):
        super().__init__(logging.ERROR)
        self.expected_errors = None
        self.discord_may_fail = False
        self._env = env
        self._problems = []
        self._errors_seen = 0
        self._dispatch = router.dispatch
        self._require = env.backend.require_permissions
        env.backend.subscribers.insert(0, _grant_direct_message_permissions)
        monkeypatch.setattr(router, "dispatch", self._inspect)
        monkeypatch.setattr(env.backend, "require_permissions", self._require_real_permissions)

    def emit(self, record):
        (self._problems if self.expected_errors is None else self.expected_errors).append(self.format(record))

    def check(self, answered=True):
        __tracebackhide__ = True
        raised = self._env.errors_since(self._errors_seen)
        self._errors_seen += len(raised)
        # A command's exception goes to the bot's handler, which logs it if it is a fault.
        lost = [e for e in raised if not isinstance(e, discord.app_commands.AppCommandError | Refusal)]
        problems, self._problems = self._problems, []
        if self.expected_errors is None:
            problems += [f"nothing handled {error!r}" for error in lost]
            if not answered and not self.discord_may_fail:
                problems.append("the interaction was not answered")
        if problems:
            raise AssertionError("\n".join(problems))

    def _require_real_permissions(self, guild, user, channel, *names):
        # The bot deletes only its own messages, so simcord asks for Manage Messages only to pin.
        real = ("pin_messages" if name == "manage_messages" else name for name in names)
        self._require(guild, user, channel, *real)

    def _inspect(self, backend, method, path, *, json=None, files=None, **options):
        sizes = [_size_of(file) for file in files or []]
        if broken := list(request_problems(method, path, json, sizes)):
            self._problems += broken
            raise BackendError(400, 50035, "Invalid Form Body")
        if channel := self._channel_of(path):
            self._inspect_for_channel(channel, method, path, json or {}, sizes)
        return self._dispatch(backend, method, path, json=json, files=files, **options)

    def _channel_of(self, path):
        backend, parts = self._env.backend, path.strip("/").split("/")
        if parts[0] == "channels":
            return backend.channels.get(int(parts[1]))
        if parts[0] in ("interactions", "webhooks") and parts[2] in backend.interaction_tokens:
            return backend.channels.get(backend.interactions[backend.interaction_tokens[parts[2]]].channel_id)
        return None

    def _inspect_for_channel(self, channel, method, path, body, files):
        if channel.guild_id is None:
            return
        backend = self._env.backend
        held = discord.Permissions(
            backend.compute_permissions(channel.guild_id, backend.bot_user.id, channel.id)
        )
        if (body.get("data") or body).get("embeds") and not held.embed_links:
            self._problems.append(f"an embed was sent without Embed Links: {method} {path}")
        if files and not held.attach_files:
            self._problems.append(f"a file was sent without Attach Files: {method} {path}")
        if channel.is_thread and channel.thread_metadata.archived:
            if method == "POST":
                backend.edit_channel(channel.id, {}, thread_metadata={"archived": False})
            elif method != "GET":
                raise BackendError(400, 50083, "Thread is archived")


def _grant_direct_message_permissions(event, payload):
    # simcord gives the bot none there.
    if event == "INTERACTION_CREATE" and "guild_id" not in payload:
        payload["app_permissions"] = str(discord.Permissions(embed_links=True, attach_files=True).value)


def _size_of(file):
    start = file.fp.tell()
    size = file.fp.seek(0, io.SEEK_END) - start
    file.fp.seek(start)
    return size
