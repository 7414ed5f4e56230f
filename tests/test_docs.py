"""Every example in the help and the docs works, and the pages agree with the code."""

import inspect
import re
from pathlib import Path

import discord
import pytest

from bot.games import GAME_KEYS, load_game
from bot.table.help.pages import pages
from scripts import command_reference, limits_table, shown_replies
from tests.harness.typed import run_typed

ROOT = Path(__file__).parents[1]
PAGES = shown_replies.manual()


def examples_in(page):
    blocks = re.findall(
        r"^```tablehand\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )
    return [line for block in blocks for line in block.splitlines() if line.strip()]


PLAYED = [page for page in PAGES if shown_replies.has_scenes(page) or examples_in(page)]


@pytest.mark.parametrize("page", PLAYED, ids=lambda page: page.stem)
async def test_the_shown_replies_are_the_bots_own_and_the_examples_work(t, page):
    written = page.read_text(encoding="utf-8")
    assert written == await shown_replies.with_replies(t, written), "run `make docs`"
    gm = t.gm.at(t.new_guild()) if shown_replies.has_scenes(page) else t.gm
    for typed in examples_in(page):
        await run_typed(t, gm, typed)


async def test_a_scene_replaces_a_stale_reply_and_stops_at_a_refusal(t):
    scene = "<!-- scene\nbob: /roll dice:1d4\nshow\nfaces 5\nann: /roll dice:{}\n-->\nstale\n<!-- end -->"
    shown = (await shown_replies.with_replies(t, scene.format("1d6+1"))).partition("-->")[2]
    assert ("= **6**" in shown, "stale" in shown, "1d4" in shown) == (True, False, False)
    with pytest.raises(AssertionError, match="⚠️"):
        await shown_replies.with_replies(t, scene.format("1d6+"))


@pytest.mark.parametrize("key", GAME_KEYS)
async def test_the_examples_in_the_help(t, key):
    await t.gm.slash("table game", name=key)
    t.deny("attach_files")  # a chart is tested elsewhere, and is slow to start
    shown = await t.gm.slash("help")
    for page in pages(load_game(key)):
        shown = await t.gm.choose(shown, page.name)
        for example in page.examples:
            assert f"`{example.command}`" in shown.text
            await run_typed(t, t.gm, example.command)


async def test_every_rule_topic_opens(t):
    for key in GAME_KEYS:
        topics = await t.ann.autocomplete("rule", "topic", game=key)
        assert "Statuses" in topics, key
        for topic in topics:
            assert topic in (await t.ann.slash("rule", topic=topic, game=key)).text, key


async def test_the_command_reference_is_current(t):
    assert command_reference.PAGE.read_text(encoding="utf-8") == command_reference.current_page(t.bot.tree), (
        "run `make docs`"
    )


def test_the_table_of_limits_is_current():
    assert limits_table.PAGE.read_text(encoding="utf-8") == limits_table.current_page(), "run `make docs`"


@pytest.mark.parametrize("path", sorted(ROOT.glob("bot/**/limits.py")), ids=lambda path: path.parent.name)
def test_the_table_of_limits_leaves_none_out(path):
    limits = set(re.findall(r"^([A-Z_]+) = ", path.read_text(encoding="utf-8"), re.MULTILINE))
    shown = re.findall(rf"\b{path.parent.name}\.([A-Z_]+)", inspect.getsource(limits_table))
    assert limits == set(shown)


def links_in(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    return re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    assert [target for target in links_in(page) if not (page.parent / target).exists()] == []


def test_the_readme_links_to_every_page():
    linked = {ROOT / target for target in links_in(ROOT / "README.md")}
    assert set(PAGES) - linked == {ROOT / "README.md"}


async def test_a_bare_rule_offers_every_listed_page_in_a_menu(t):
    for key in GAME_KEYS:
        contents = await t.ann.slash("rule", game=key)
        assert {topic.name for topic in load_game(key).topics() if topic.listed} <= set(contents.options)
        page = await t.ann.choose(contents, "Statuses")
        assert (page.private, page.text.startswith("📖 Statuses")) == (True, True), key


async def test_the_architecture_page_says_where_each_command_lives(t):
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    found = set()
    for row in re.findall(r"^\| (`/.*) \| `(.*)` \| (.*) \|$", page, re.MULTILINE):
        found |= {(name, f"cogs.{row[1].removesuffix('.py')}") for name in re.findall(r"`/(.*?)`", row[0])}
        assert all((ROOT / "bot" / "table" / file).exists() for file in re.findall(r"`(.*?)`", row[2])), row
    commands = t.bot.tree.get_commands(type=discord.AppCommandType.chat_input)
    assert found == {(one.name, one.module) for one in commands}
