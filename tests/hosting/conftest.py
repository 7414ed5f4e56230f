import os

import pytest

from bot.cli import main


@pytest.fixture
def tablehand(tmp_path, monkeypatch, capsys):
    """Run the command line in an empty folder, whose `data` is the data folder. Gives (status, output)."""
    monkeypatch.chdir(tmp_path)
    for name in list(os.environ):
        if name.startswith(("TABLEHAND_", "DISCORD_TOKEN")):
            monkeypatch.delenv(name)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, "".join(capsys.readouterr())

    return run
