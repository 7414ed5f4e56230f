"""`/health` for a supervisor and `/metrics` for Prometheus. Neither names a guild or a user."""

import logging
import math
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager
from typing import cast

import discord
from aiohttp import web
from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.exposition import CONTENT_TYPE_LATEST

from bot.client import Tablehand
from bot.hosting.probe import SHARDS_DOWN
from bot.refusal import Refusal
from bot.ui.tree import Tree

_SECONDS = (0.05, 0.1, 0.25, 0.5, 1, 2, 3, 10)


class _Monitor(logging.Handler):
    def __init__(self, bot: Tablehand) -> None:
        super().__init__(logging.ERROR)
        self._bot = bot
        self._registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self._errors = Counter("tablehand_errors", "Errors logged", registry=registry)
        self._received = Counter(
            "tablehand_interactions", "Interactions received", ["kind"], registry=registry
        )
        self._seconds = Histogram(
            "tablehand_command_seconds", "From sent to carried out", buckets=_SECONDS, registry=registry
        )
        self._up = Gauge("tablehand_shard_up", "1 while connected", ["shard"], registry=registry)
        self._ping = Gauge("tablehand_shard_latency_seconds", "Heartbeat time", ["shard"], registry=registry)
        Gauge("tablehand_guilds", "Servers served", registry=registry).set_function(lambda: len(bot.guilds))
        registry.register(self)
        bot.add_listener(self.on_interaction)
        bot.add_listener(self.on_app_command_completion)

    def emit(self, record: logging.LogRecord) -> None:
        self._errors.inc()

    def collect(self) -> Iterator[Metric]:
        """The figures that other parts of the bot keep."""
        bot, gate = self._bot, cast("Tree", self._bot.tree).gate
        yield GaugeMetricFamily("tablehand_storage_up", "0 while storage fails", not bot.store.trouble)
        yield CounterMetricFamily("tablehand_storage_failures", "Failed uses of a file", bot.store.failures)
        yield GaugeMetricFamily(
            "tablehand_commands_up", "0 with no commands", not bot.command_list.is_missing
        )
        yield CounterMetricFamily("tablehand_late_interactions", "Dropped as too late", gate.dropped)

    async def on_interaction(self, interaction: discord.Interaction) -> None:
        self._received.labels(interaction.type.name).inc()

    async def on_app_command_completion(self, interaction: discord.Interaction, _command: object) -> None:
        self._seconds.observe(max(0, self._bot.clock() - interaction.created_at.timestamp()))

    async def health(self, _request: web.Request) -> web.Response:
        down, trouble = self._shards_down(), self._bot.store.trouble
        problems = {}
        if down:
            problems["disconnected"] = SHARDS_DOWN
        if self._bot.command_list.is_missing:
            problems["no commands"] = "it has no commands, because Discord did not take the list"
        if trouble:
            problems["storage failing"] = trouble
        report = {"status": next(iter(problems), "ok"), "shards_down": down, "problems": [*problems.values()]}
        return web.json_response(report, status=503 if problems else 200)

    async def metrics(self, _request: web.Request) -> web.Response:
        down, latencies = self._shards_down(), dict(self._bot.latencies)
        for shard in self._bot.settings.shards:
            self._up.labels(shard).set(shard not in down)
            latency = latencies.get(shard, math.nan)
            self._ping.labels(shard).set(latency if math.isfinite(latency) else math.nan)
        return web.Response(
            body=generate_latest(self._registry), headers={"Content-Type": CONTENT_TYPE_LATEST}
        )

    def _shards_down(self) -> list[int]:
        started = self._bot.shards
        return [
            each for each in self._bot.settings.shards if each not in started or started[each].is_closed()
        ]


@asynccontextmanager
async def serve_health(bot: Tablehand) -> AsyncIterator[None]:
    host, port = bot.settings.health_host, bot.settings.health_port
    monitor = _Monitor(bot)
    app = web.Application()
    app.add_routes([web.get("/health", monitor.health), web.get("/metrics", monitor.metrics)])
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    logging.getLogger().addHandler(monitor)
    try:
        try:
            await web.TCPSite(runner, host, port).start()
        except OSError as error:
            raise Refusal(f"Check health_host and health_port ({host}, {port}): {error.strerror}.") from None
        yield
    finally:
        logging.getLogger().removeHandler(monitor)
        await runner.cleanup()
