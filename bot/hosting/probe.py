"""`tablehand health`: ask the running bot how it is. Docker runs this, so the image needs no curl."""

import json
from contextlib import closing
from http.client import HTTPConnection, HTTPException

from bot.config import Settings
from bot.refusal import Refusal

SHARDS_DOWN = "not every shard is connected to Discord"
_LOOPBACK_FOR = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}


def probe(settings: Settings) -> None:
    if not settings.health_port:
        raise Refusal("The health endpoint is off. Set health_port and restart the bot.")
    host = _LOOPBACK_FOR.get(settings.health_host, settings.health_host)
    try:
        with closing(HTTPConnection(host, settings.health_port, timeout=5)) as connection:
            connection.request("GET", "/health")
            response = connection.getresponse()
            status, body = response.status, response.read()
    except (OSError, HTTPException) as error:
        raise Refusal(f"Tablehand does not answer on {host} port {settings.health_port}: {error}") from None
    if status != 200:
        raise Refusal(_complaint(body) or f"Port {settings.health_port} answers with status {status}.")
    print("Tablehand is connected to Discord.")


def _complaint(body: bytes) -> str | None:
    """None if what answered is not Tablehand."""
    try:
        report = json.loads(body)
        # A bot that was started before an upgrade may report only its shards.
        problems = report.get("problems") or (report["shards_down"] and [SHARDS_DOWN])
        return f"Tablehand is running, but {', and '.join(problems)}."
    except (ValueError, AttributeError, KeyError, TypeError):
        return None
