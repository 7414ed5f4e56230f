"""`tablehand practice`: serve the table until it is told to stop."""

import asyncio
import logging
import os
import sys
import threading
import webbrowser

import simcord

from bot.client import Tablehand
from bot.config import Settings
from bot.games import PRACTICE_GAME
from bot.hosting.folder import sole_writer
from bot.hosting.process import start_logging, stop_signal
from bot.practice.browser import TablePreview
from bot.practice.world import open_world
from bot.refusal import Refusal


def run(settings: Settings, *, port: int, open_browser: bool) -> None:
    if not 0 <= port <= 65_535:
        raise Refusal("A port is a number up to 65535.")
    start_logging(settings)
    # Their notes on logging in would suggest that Discord is involved.
    for name in ("discord", "bot.client"):
        logging.getLogger(name).setLevel(logging.WARNING)
    own = Settings(data_dir=settings.data_dir / "practice", commands_per_minute=0)
    with sole_writer(own.data_dir):
        asyncio.run(_serve(own, port, open_browser))


async def _serve(settings: Settings, port: int, open_browser: bool) -> None:
    with stop_signal() as stop:
        async with open_world(Tablehand(settings)) as world:
            preview = TablePreview(world, PRACTICE_GAME, port)
            try:
                await preview.__aenter__()
            except simcord.SetupError as error:
                raise Refusal(f"Cannot open the practice table: {error}. Try another --port.") from None
            try:
                print(f"The practice table is at {preview.url}")
                print(f"It is kept in {settings.data_dir}. Ctrl+C stops it.", flush=True)
                if open_browser and _has_screen():
                    # Some browsers do not return until they are closed.
                    threading.Thread(target=webbrowser.open, args=[preview.url], daemon=True).start()
                ended = asyncio.create_task(preview.wait_closed())
                ended.add_done_callback(lambda _: stop.set())
                await stop.wait()
            finally:
                await preview.close()


def _has_screen() -> bool:
    """Without one, `webbrowser` would take over the terminal with a text browser."""
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
