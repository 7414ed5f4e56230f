"""`tablehand run`: the bot on Discord, until it is told to stop."""

import asyncio
import logging
from contextlib import AbstractAsyncContextManager, nullcontext

import aiohttp
import discord

from bot import __version__
from bot.client import Tablehand, invite_link
from bot.config import Settings
from bot.hosting.folder import describe_strays, sole_writer, strays
from bot.hosting.logins import count_login, seconds_until_login
from bot.hosting.process import fit_open_files, new_event_loop, settle_memory, start_logging, stop_signal
from bot.refusal import Refusal
from bot.store.maintenance import fault_in_sqlite

log = logging.getLogger(__name__)

_WHERE_TOKENS_ARE = "https://discord.com/developers/applications (your application, Bot, Reset Token)"
_BAD_TOKEN = f"Discord refused the token. Copy a new one from {_WHERE_TOKENS_ARE}."
_NO_CERTIFICATES = (
    "On macOS, run Install Certificates.command in Python's folder under Applications. On Linux, install "
    "ca-certificates. Otherwise check the computer's date, and if a proxy or a virus scanner inspects "
    "HTTPS, set SSL_CERT_FILE to its certificate."
)
_CLOSE_CODES = {
    4004: _BAD_TOKEN,
    4010: "Discord refused the shards. Check shard_count and shard_ids.",
    4011: "This bot is in too many servers for its shards. Raise shard_count: one for each 1,000 servers.",
}


def run(settings: Settings) -> None:
    if settings.discord_token is None:
        raise Refusal(
            f"There is no Discord token. Get one at {_WHERE_TOKENS_ARE} and set DISCORD_TOKEN, or "
            "discord_token in config.toml. To play without one, run `tablehand practice`."
        )
    if fault := fault_in_sqlite():
        raise Refusal(fault)
    start_logging(settings)
    with sole_writer(settings.data_dir):
        if misplaced := strays(settings):
            raise Refusal(f"Check {settings.data_dir}. {describe_strays(misplaced)}")
        with asyncio.Runner(loop_factory=new_event_loop) as runner:
            runner.run(_serve(fit_open_files(settings), settings.discord_token.get_secret_value()))
    log.info("Stopped")


async def _serve(settings: Settings, token: str) -> None:
    with stop_signal() as stop:
        bot = Tablehand(settings)
        async with _health_endpoint(bot), bot:
            playing = asyncio.create_task(_play(bot, token))
            playing.add_done_callback(lambda _: stop.set())
            await stop.wait()
            # Cancelled first, so that it opens no new connection while the bot is closing.
            playing.cancel()
            await bot.close()
            await asyncio.wait([playing])
            if not playing.cancelled():
                playing.result()


def _health_endpoint(bot: Tablehand) -> AbstractAsyncContextManager[None]:
    if not bot.settings.health_port:
        return nullcontext()
    from bot.hosting.health import serve_health

    return serve_health(bot)


async def _play(bot: Tablehand, token: str) -> None:
    try:
        await bot.login(token)
        settle_memory()
        assert bot.application_id is not None
        print(f"Tablehand {__version__} is logged in as {bot.user}. Invite it to a server with this link:")
        print(invite_link(bot.application_id), flush=True)
        await _pace_login(bot)
        await bot.connect()
    except discord.LoginFailure:
        raise Refusal(_BAD_TOKEN) from None
    except discord.ConnectionClosed as error:
        raise Refusal(_CLOSE_CODES.get(error.code, f"Discord hung up with code {error.code}.")) from None
    except aiohttp.ClientConnectorCertificateError as error:
        why = getattr(error.certificate_error, "verify_message", error.certificate_error)
        raise Refusal(f"Python does not trust Discord's certificate ({why}). {_NO_CERTIFICATES}") from None
    except (aiohttp.ClientError, TimeoutError, discord.HTTPException) as error:
        cause = " ".join(str(error).split())[:200] or "it timed out"
        raise Refusal(f"Cannot reach Discord ({cause}). Check the network and try again.") from None


async def _pace_login(bot: Tablehand) -> None:
    if seconds := seconds_until_login(bot.settings, bot.clock()):
        log.warning(
            "The bot keeps restarting, so it waits %.0f seconds to stay within Discord's daily logins. "
            "The lines before each restart say why it stopped.",
            seconds,
        )
        await asyncio.sleep(seconds)
    count_login(bot.settings, bot.clock())
