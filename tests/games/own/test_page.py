"""The page about a game's file is all that a designer has, so it has to agree with the code."""

import re
import tomllib
from pathlib import Path

from bot.games.own.schema import Part
from bot.transfer import games

PAGE = (Path(__file__).parents[3] / "docs" / "your-own-game.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```toml\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)


def test_the_first_block_is_the_template(top):
    (template,) = top.do(games.template, "").reports[0].files
    assert tomllib.loads(BLOCKS[0]) == tomllib.loads(template.content.decode())


def test_every_key_is_on_the_page():
    code = " ".join([*BLOCKS, *re.findall(r"`(.+?)`", re.sub(r"(?s)```.*?```", "", PAGE))])
    written = set(re.findall(r"[a-z-]+", code))
    keys = {key.replace("_", "-") for part in Part.__subclasses__() for key in part.model_fields}
    # A repeated heading is written in the singular, as in [[outcome]].
    assert keys - written == {"outcomes", "samples"}
    assert {"outcome", "sample"} <= written
