"""Every example in the help and the docs works, and the pages agree with the code."""

import re
from pathlib import Path

import pytest

from bot.games import GAME_KEYS, load_game
from bot.table.help.pages import pages
from scripts import command_reference

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_CONVERTERS = {"integer": int, "boolean": lambda text: text.lower() == "true", "string": str}


def examples_in(page):
    blocks = re.findall(
        r"^```tablehand\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )
    return [line for block in blocks for line in block.splitlines() if line.strip()]


async def run(t, typed):
    """A command as it is typed in Discord, where `name:` starts each option."""
    commands = {one.qualified_name: one for one in t.bot.tree.walk_commands() if hasattr(one, "parameters")}
    name = max((one for one in commands if f"{typed} ".startswith(f"/{one} ")), key=len)
    kinds = {option.display_name: option.type.name for option in commands[name].parameters}
    stray, *parts = re.split(rf" ({'|'.join(kinds) or '$^'}):", typed[len(name) + 1 :])
    assert not stray, typed
    options = {
        option: _CONVERTERS[kinds[option]](text.strip())
        for option, text in zip(parts[::2], parts[1::2], strict=True)
    }
    reply = await t.gm.slash(name, **options)
    assert reply.form or not reply.refused, f"{typed}\n{reply.text}"


@pytest.mark.parametrize("page", [page for page in PAGES if examples_in(page)], ids=lambda page: page.stem)
async def test_the_examples_in_the_docs(t, page):
    for typed in examples_in(page):
        await run(t, typed)


@pytest.mark.parametrize("key", GAME_KEYS)
async def test_the_examples_in_the_help(t, key):
    await t.gm.slash("table game", name=key)
    t.deny("attach_files")  # a chart is tested elsewhere, and is slow to start
    shown = await t.gm.slash("help")
    for page in pages(load_game(key)):
        shown = await t.gm.choose(shown, page.name)
        for example in page.examples:
            assert f"`{example.command}`" in shown.text
            await run(t, example.command)


@pytest.mark.parametrize("key", GAME_KEYS)
async def test_every_rule_topic_opens(t, key):
    topics = await t.ann.autocomplete("rule", "topic", game=key)
    assert "Statuses" in topics
    for topic in topics:
        assert topic in (await t.ann.slash("rule", topic=topic, game=key)).text


async def test_the_command_reference_is_current(t):
    assert command_reference.PAGE.read_text(encoding="utf-8") == command_reference.current_page(t.bot.tree), (
        "run `make docs`"
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
