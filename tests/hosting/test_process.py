import logging
import resource

import pytest

from bot.config import Settings
from bot.hosting.process import fit_open_files, start_logging


def test_the_token_is_hidden_even_in_a_traceback(capsys, monkeypatch):
    for name in (None, "bot", "cogs"):
        monkeypatch.setattr(logging.getLogger(name), "level", logging.getLogger(name).level)
    monkeypatch.setattr(logging.getLogger(), "handlers", [])
    start_logging(Settings(discord_token="a.secret.token", log_level="DEBUG"))
    logging.getLogger("discord.http").error("sent %s", "a.secret.token", exc_info=OSError("a.secret.token"))
    logging.getLogger("discord.gateway").debug("what a player typed")
    logged = capsys.readouterr().err
    assert logged.count("[token]") == 2
    assert "secret" not in logged and "typed" not in logged


@pytest.mark.parametrize(
    ("limits", "raised_to", "open_files"),
    [((1024, 4096), [], 256), ((256, resource.RLIM_INFINITY), [968], 256), ((256, 500), [500], 100)],
)
def test_open_files_fit_the_descriptor_limit(monkeypatch, limits, raised_to, open_files):
    raised = []
    monkeypatch.setattr(resource, "getrlimit", lambda _: limits)
    monkeypatch.setattr(resource, "setrlimit", lambda _, new: raised.append(new[0]))
    assert fit_open_files(Settings()).open_files == open_files
    assert raised == raised_to
