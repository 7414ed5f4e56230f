"""simcord's browser preview shows one channel. This one has a menu of them, and each tab keeps its own."""

from collections.abc import Mapping
from contextvars import ContextVar
from html import escape
from typing import Any, ClassVar

import simcord
from aiohttp import web
from simcord.preview import Preview
from simcord.preview._pages import _Page
from simcord.preview._server import PreviewServer

from bot.practice.world import World

_SCRIPT = """
document.getElementById("channel-picker").addEventListener("change", (event) => {
  window.location.search = `?channel=${event.target.value}`;
});
"""
_SEAT_MENU = '<label class="viewer-control">'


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
            return await super()._action(context_id, body)
        finally:
            self._acting_in.reset(acting)
            self._last_seat = page.viewer


class _TableServer(PreviewServer):
    preview: TablePreview
    _STATIC_FILES: ClassVar[dict[str, str]] = PreviewServer._STATIC_FILES | {"/channels.js": "app.js"}

    async def _static(self, request: web.Request) -> web.Response:
        # The original checks the host and sets the security headers.
        response: web.Response = await super()._static(request)
        if request.path == "/channels.js":
            response.text = _SCRIPT
        elif request.path == "/":
            channels = self.preview.channels
            self.preview.channel = channels.get(request.query.get("channel", ""), self.preview.opening)
            response.text = self._with_channel_menu(response.text or "")
        return response

    def _with_channel_menu(self, page: str) -> str:
        options = "".join(
            f"<option {'selected' if channel is self.preview.opening else ''}>{escape(key)}</option>"
            for key, channel in self.preview.channels.items()
        )
        menu = f'{_SEAT_MENU}Game <select id="channel-picker" aria-label="Game">{options}</select></label>'
        return (
            page.replace(_SEAT_MENU, menu + _SEAT_MENU, 1)
            .replace("<title>SimCord Preview</title>", "<title>Tablehand practice table</title>")
            .replace("</body>", '<script src="/channels.js"></script></body>')
        )
