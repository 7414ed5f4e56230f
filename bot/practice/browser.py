"""simcord's browser preview, made fit for play: a menu of channels, tabs that keep up, typed commands."""

from collections.abc import Mapping
from contextvars import ContextVar
from functools import partial
from html import escape
from importlib.resources import files
from typing import Any, ClassVar

import simcord
from aiohttp import web
from simcord.preview import Preview
from simcord.preview._actions import _Action
from simcord.preview._markdown import _FIELD_POLICIES
from simcord.preview._pages import _Page
from simcord.preview._server import PreviewServer

from bot.markup import to_markdown
from bot.practice.typed import read_command
from bot.practice.world import World
from bot.refusal import Refusal

_SCRIPT = files(__package__).joinpath("table.js").read_text(encoding="utf-8")
_STYLE = files(__package__).joinpath("table.css").read_text(encoding="utf-8")
_SEAT_MENU = '<label class="viewer-control">'
_OUR_WORDS = {
    "<title>SimCord Preview</title>": "<title>Tablehand practice table</title>",
    'aria-label="SimCord preview"': 'aria-label="Tablehand practice table"',
    'aria-hidden="true">S<': 'aria-hidden="true">T<',
    "<strong>SimCord</strong><small>Preview<": "<strong>Tablehand</strong><small>Practice table<",
    "Refresh preview": "Refresh",
    "End preview session": "Stop the practice table",
}

# Discord draws small print and mentions inside a card, where simcord would show their raw marks.
for _part in ("embed_description", "embed_field_value"):
    _FIELD_POLICIES[_part].update(subtext=True, mentions=True)


class TablePreview(Preview):
    def __init__(self, world: World, opening: str, port: int) -> None:
        self.channels = world.channels
        self.opening = world.channels[opening]
        self._last_seat = world.seats[0]
        self._acting_in: ContextVar[simcord.ChannelHandle | None] = ContextVar("acting_in", default=None)
        super().__init__(
            world.env,
            self.opening,
            tuple(world.seats),
            layout="channel",
            display="responsive",
            width=960,
            height=720,
            locale="en-GB",
            timezone="UTC",
            presentation_time=None,
            assets=None,
            port=port,
        )
        self._server = _TableServer(self, port)

    @property
    def channel(self) -> simcord.ChannelHandle:
        """The channel of the tab that is acting, or else the one that the next tab opens on."""
        return self._acting_in.get() or self.opening

    @channel.setter
    def channel(self, channel: simcord.ChannelHandle) -> None:
        self.opening = channel

    def _open_page(self, viewer_id: Any = None, target_id: Any = None) -> _Page:
        # New tabs copy this page's place in the history, which may be in another channel.
        assert self._python is not None
        self._python.target_id = self._python.window_end_id = None
        return super()._open_page(viewer_id or self._last_seat.id, target_id)

    async def _action(self, context_id: str | None, body: Mapping[str, Any]) -> dict[str, Any]:
        page = self._get_page(context_id)
        acting = self._acting_in.set(next(c for c in self.channels.values() if c.id == page.channel_id))
        try:
            self._advance_presentation_time()
            receipt = await super()._action(context_id, body)
            # simcord shows the result of a press only in the tab that pressed.
            if body.get("kind") in ("click", "select", "modal_submit"):
                for other in self._tabs_here():
                    if other is not page:
                        self._publish(other)
            return receipt
        finally:
            self._acting_in.reset(acting)
            self._last_seat = page.viewer

    def _publish_message_pages(self, *, reason: Any = "action") -> None:
        for page in self._tabs_here():
            self._publish(page, reason=reason)

    def _tabs_here(self) -> list[_Page]:
        """Redrawing a tab is slow, so those on other channels are left alone."""
        return [page for page in self._pages.values() if page.channel_id == self.channel.id]

    def _prepare_action(self, page: _Page, kind: str, body: Mapping[str, Any]) -> Any:
        plan = super()._prepare_action(page, kind, body)
        if kind == "send_message" and body["content"].lstrip().startswith("/"):
            return partial(self._run_typed, page, body["content"].strip())
        return plan

    async def _run_typed(self, page: _Page, line: str, action: _Action, cursor: int) -> dict[str, Any]:
        backend = self.env.backend
        commands = backend.visible_commands(user_id=page.viewer.id, channel_id=page.channel_id)
        try:
            command, options = read_command(line, commands)
            running = page.viewer.slash(self.channel, command, **options)
            return await self._run_interaction_action(page, action, cursor, running, republish_all=True)
        except (Refusal, simcord.OptionError) as mistake:
            advice = mistake.text if isinstance(mistake, Refusal) else f"{mistake}."
            backend.create_message(page.channel_id, backend.bot_user.id, f"⚠️ {to_markdown(advice)}")
            receipt = self._finish_action(page, action, "settled", cursor)
            self._publish_message_pages()
            return receipt


class _TableServer(PreviewServer):
    preview: TablePreview
    _STATIC_FILES: ClassVar[dict[str, str]] = PreviewServer._STATIC_FILES | {"/table.js": "app.js"}

    async def _static(self, request: web.Request) -> web.Response:
        # The original checks the host and sets the security headers.
        response: web.Response = await super()._static(request)
        if request.path == "/table.js":
            response.text = _SCRIPT
        elif request.path == "/preview.css":
            response.text = f"{response.text}{_STYLE}"
        elif request.path == "/selects.js":
            response.text = (response.text or "").replace("SimCord selection draft", "Your choice")
        elif request.path == "/":
            channels = self.preview.channels
            self.preview.channel = channels.get(request.query.get("channel", ""), self.preview.opening)
            response.text = self._with_channel_menu(_in_our_words(response.text or ""))
        return response

    def _with_channel_menu(self, page: str) -> str:
        options = "".join(
            f"<option {'selected' if channel is self.preview.opening else ''}>{escape(key)}</option>"
            for key, channel in self.preview.channels.items()
        )
        menu = f'{_SEAT_MENU}Game <select id="channel-picker" aria-label="Game">{options}</select></label>'
        page = page.replace(_SEAT_MENU, menu + _SEAT_MENU, 1)
        return page.replace("</body>", '<script src="/table.js"></script></body>')


def _in_our_words(page: str) -> str:
    for theirs, ours in _OUR_WORDS.items():
        page = page.replace(theirs, ours)
    return page
