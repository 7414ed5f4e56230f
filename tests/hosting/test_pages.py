"""What the host's pages tell a host to type, and what they say will be printed."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

from bot.cli import _parser
from bot.client import invite_link
from bot.config import Settings
from bot.store.layout import BEFORE_UPGRADE, REPLACED

DOCS = Path(__file__).parents[2] / "docs"
PAGE = (DOCS / "hosting.md").read_text(encoding="utf-8")
GUIDE = (DOCS / "host-guide.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(?:sh|bat)\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)
LINES = [line for block in BLOCKS for line in block.splitlines()]
_COMMAND = re.compile(r"(?:\S*|sudo .*|docker compose (?:exec|run) .*)tablehand ([^<>#]*)")


def test_every_tablehand_command_is_understood():
    typed = [shlex.split(match[1]) for match in map(_COMMAND.match, LINES) if match]
    assert {words[0] for words in typed} == {"start", "backup", "restore", "doctor", "reshard"}
    assert all(_parser().parse_args(words).action for words in typed)


@pytest.mark.parametrize("python", [r".venv\Scripts\python", ".venv/bin/python", "/opt/tablehand/bin/pip"])
def test_each_system_installs_the_pinned_versions_into_its_own_environment(python):
    (install,) = [line for line in LINES if line.startswith(python)]
    assert "pip install --constraint constraints.txt" in install
    assert " -m venv " in LINES[LINES.index(install) - 1]


def test_every_setting_is_described():
    assert [name for name in Settings.model_fields if f"`{name}`" not in PAGE] == []


def test_the_privacy_page_names_each_copy_that_outlives_an_erasure():
    page = (DOCS / "privacy.md").read_text(encoding="utf-8")
    for copy in (f"`{BEFORE_UPGRADE}/`", f"`{REPLACED}/`", f"`backups_kept` ({Settings().backups_kept})"):
        assert copy in page


def test_the_guide_shows_settings_that_load_and_the_real_invite_link():
    (settings,) = re.findall(r"^```toml\n(.*?)^```", GUIDE, re.DOTALL | re.MULTILINE)
    assert Settings(**tomllib.loads(settings)).backup_dir
    assert invite_link(int(re.search(r"client_id=(\d+)", GUIDE)[1])) in GUIDE.splitlines()
