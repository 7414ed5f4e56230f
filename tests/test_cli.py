import io
import subprocess
import sys

import pytest

from bot import __version__
from bot.cli import main


@pytest.fixture(autouse=True)
def started(tmp_path, monkeypatch):
    """No settings to begin with, and a record of what was started in place of starting it."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DISCORD_TOKEN", raising=False)
    monkeypatch.delenv("TABLEHAND_CONFIG", raising=False)
    started = []
    monkeypatch.setattr("bot.practice.session.run", lambda *_, **options: started.append(options))
    monkeypatch.setattr("bot.hosting.service._serve", None)
    return started


def test_the_version_needs_none_of_the_heavy_libraries(pytestconfig):
    command = [sys.executable, "-X", "importtime", "-m", "bot", "--version"]
    run = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True, check=True)
    assert run.stdout == f"tablehand {__version__}\n"
    assert "discord" not in run.stderr and "pydantic" not in run.stderr


def test_run_without_a_token_says_where_to_get_one(capsys):
    assert main(["run"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "discord.com/developers" in line and "tablehand practice" in line


def test_start_chooses_by_the_token(started, monkeypatch, capsys):
    monkeypatch.setattr("bot.hosting.service.run", lambda _: started.append("Discord"))
    assert main(["start", "--no-browser"]) == 0
    assert "No Discord token" in capsys.readouterr().out
    monkeypatch.setenv("DISCORD_TOKEN", "a.b.c")
    assert main(["start"]) == 0
    assert started == [{"port": 0, "open_browser": False}, "Discord"]


def test_a_path_outside_the_code_page_is_still_printed(monkeypatch):
    monkeypatch.setenv("TABLEHAND_DATA_DIR", "🎲")
    monkeypatch.setattr("sys.stdout", output := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert main(["doctor"]) == 0
    assert rb"\U0001f3b2" in output.buffer.getvalue()
