"""The operating system's side of a long-running process: its log, its signals and its limits."""

import asyncio
import gc
import logging
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from bot.config import Settings

log = logging.getLogger(__name__)

# SQLite holds the database, its write-ahead log and its shared memory open.
_DESCRIPTORS_PER_FILE = 3
_DESCRIPTORS_FOR_SOCKETS = 200
# Young objects are collected in small, frequent steps, and the whole heap seldom.
_COLLECTION_THRESHOLDS = (3_000, 2, 50)


class _TokenHidingFormatter(logging.Formatter):
    def __init__(self, token: str | None) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s", "%Y-%m-%d %H:%M:%S")
        self._token = token

    def format(self, record: logging.LogRecord) -> str:
        line = super().format(record)
        return line.replace(self._token, "[token]") if self._token else line


def start_logging(settings: Settings) -> None:
    token = settings.discord_token
    handler = logging.StreamHandler()
    handler.setFormatter(_TokenHidingFormatter(token.get_secret_value() if token else None))
    level = logging.getLevelNamesMapping()[settings.log_level]
    # At DEBUG the libraries would log what players type, secret rolls and each interaction's token.
    logging.basicConfig(level=max(level, logging.INFO), handlers=[handler], force=True)
    for package in ("bot", "cogs"):
        logging.getLogger(package).setLevel(level)


@contextmanager
def stop_signal() -> Iterator[asyncio.Event]:
    """An event that SIGINT and SIGTERM set."""
    loop, stop = asyncio.get_running_loop(), asyncio.Event()

    def request_stop(*_: object) -> None:
        loop.call_soon_threadsafe(stop.set)

    # Not `loop.add_signal_handler`, which Windows lacks.
    previous = {number: signal.signal(number, request_stop) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield stop
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def new_event_loop() -> asyncio.AbstractEventLoop:
    if sys.platform == "win32":
        return asyncio.new_event_loop()
    import uvloop

    return uvloop.new_event_loop()


def settle_memory() -> None:
    """Once the code is loaded, keep the garbage collector from ever looking at it again."""
    gc.freeze()
    gc.set_threshold(*_COLLECTION_THRESHOLDS)


def fit_open_files(settings: Settings) -> Settings:
    """Raise the limit on file descriptors to suit `open_files`, or else lower `open_files`."""
    if sys.platform == "win32":
        return settings
    import resource

    needed = settings.open_files * _DESCRIPTORS_PER_FILE + _DESCRIPTORS_FOR_SOCKETS
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY or soft >= needed:
        return settings
    allowed = needed if hard == resource.RLIM_INFINITY else min(needed, hard)
    try:
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
    except (ValueError, OSError):  # macOS has a ceiling below the hard limit that it reports.
        allowed = soft
    if allowed == needed:
        return settings
    fitting = max(1, (allowed - _DESCRIPTORS_FOR_SOCKETS) // _DESCRIPTORS_PER_FILE)
    log.warning("The system allows %d file descriptors, so open_files is lowered to %d", allowed, fitting)
    return settings.model_copy(update={"open_files": fitting})
