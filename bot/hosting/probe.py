"""`tablehand health`: ask the running bot how it is. Docker runs this, so the image needs no curl."""

from contextlib import closing
from http.client import HTTPConnection, HTTPException

from bot.config import Settings
from bot.refusal import Refusal

_LOOPBACK_FOR = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}


def probe(settings: Settings) -> None:
    if not settings.health_port:
        raise Refusal("The health endpoint is off. Set health_port and restart the bot.")
    host = _LOOPBACK_FOR.get(settings.health_host, settings.health_host)
    try:
        with closing(HTTPConnection(host, settings.health_port, timeout=5)) as connection:
            connection.request("GET", "/health")
            status = connection.getresponse().status
    except (OSError, HTTPException) as error:
        raise Refusal(f"Tablehand does not answer on {host} port {settings.health_port}: {error}") from None
    if status != 200:
        raise Refusal("Tablehand is running, but not every shard is connected to Discord.")
    print("Tablehand is connected to Discord.")
