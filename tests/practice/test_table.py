from contextlib import asynccontextmanager
from datetime import UTC, datetime, timedelta

import aiohttp
import pytest
from simcord.preview._markdown import markdown_tokens

from bot.client import Tablehand
from bot.config import Settings
from bot.games import GAME_KEYS, PRACTICE_GAME, load_game
from bot.practice.browser import TablePreview
from bot.practice.simulator import _RealClock
from bot.practice.world import CHANNELS, game_in_channel, open_world
from bot.refusal import Refusal
from bot.store import Store


@asynccontextmanager
async def practice(folder):
    async with open_world(Tablehand(Settings(data_dir=folder, commands_per_minute=0))) as world:
        yield world


async def sheet_of(seat, channel):
    reply = (await seat.slash(channel, "sheet")).response
    return reply.content + str([embed.to_dict() for embed in reply.embeds])


def page_of(preview, tab):
    return preview._pages[tab["context"]["id"]]


async def test_every_game_is_ready_to_play_and_is_kept(tmp_path, caplog):
    async with practice(tmp_path) as world:
        for key in CHANNELS:
            heroes = [sample for sample in game_in_channel(key).samples if not sample.npc]
            for seat, hero in zip(world.seats[1:], heroes[:2], strict=True):
                assert hero.name in await sheet_of(seat, world.channels[key])
        channel, player = world.channels[PRACTICE_GAME], world.seats[1]
        await player.slash(channel, "character create", name="Latecomer")
        roll = (await player.slash(channel, "roll", dice="1d1+6")).response
        before = [message.id for message in channel.history()]

    async with practice(tmp_path) as world:
        channel, player = world.channels[PRACTICE_GAME], world.seats[1]
        assert [message.id for message in channel.history()] == before
        again = (await player.click(channel.last_message, label="Roll again")).response
        assert "= **7**" in again.content and again.id > roll.id
        assert "Latecomer" in await sheet_of(player, channel)
    assert caplog.messages == []


async def test_the_set_up_survives_slow_steps_and_finishes_after_a_failed_one(tmp_path, monkeypatch, caplog):
    steps, play = [], Store.play

    async def slowly(*arguments):
        steps.append(arguments)
        if len(steps) == 3:
            raise Refusal("The disk is full.")
        return await play(*arguments)

    monkeypatch.setattr(Store, "play", slowly)
    monkeypatch.setattr(_RealClock, "now", lambda _: datetime.now(UTC) + timedelta(minutes=len(steps)))
    with pytest.raises(Refusal, match="disk is full"):
        async with practice(tmp_path):
            pass
    async with practice(tmp_path) as world:
        monkeypatch.setattr(Store, "play", play)
        first = GAME_KEYS[0]
        heroes = [sample for sample in load_game(first).samples if not sample.npc]
        for seat, hero in zip(world.seats[1:], heroes, strict=False):
            assert hero.name in await sheet_of(seat, world.channels[first])
    assert caplog.messages == []


async def test_each_tab_plays_in_the_channel_that_it_opened(tmp_path):
    async with practice(tmp_path) as world, TablePreview(world, PRACTICE_GAME, 0) as preview:
        address, key = preview.url.split("#")
        async with aiohttp.ClientSession(address, headers={"X-Simcord-Capability": key}) as web:
            tabs = {}
            for game in GAME_KEYS:
                page = await (await web.get("/", params={"channel": game})).text()
                assert f"<option selected>{game}</option>" in page
                assert "<strong>Tablehand</strong>" in page and "SimCord" not in page
                tabs[game] = await (await web.post("/api/pages", json={})).json()
            for game, tab in tabs.items():
                action = {
                    "protocol_version": 3,
                    "sequence": 1,
                    "request_id": game,
                    "generation": tab["context"]["generation"],
                    "bot_generation": tab["botGeneration"],
                    "published_revision": page_of(preview, tab).revision,
                    "kind": "send_message",
                    "content": "/roll 1d1",
                }
                drawn = {other: page_of(preview, tabs[other]).revision for other in tabs}
                await web.post(
                    "/api/action", json=action, headers={"X-Simcord-Context": tab["context"]["id"]}
                )
                answer = world.channels[game].last_message
                assert answer.author.bot and "= **1**" in answer.content
                redrawn = [other for other in tabs if page_of(preview, tabs[other]).revision != drawn[other]]
                assert redrawn == [game]


def test_cards_draw_their_small_print():
    for part in ("embed_description", "embed_field_value"):
        drawn = str(markdown_tokens("Roll\n-# some dice", part))
        assert "subtext" in drawn and "-#" not in drawn
