"""The `tablehand` command. Each subcommand imports what it needs, so that all of them start quickly."""

import argparse
import sys
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from bot import __version__
from bot.refusal import Refusal

if TYPE_CHECKING:
    from bot.config import Settings

_Action = Callable[["Settings", argparse.Namespace], None]


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    if "action" not in options:
        parser.print_help()
        return 0
    try:
        from bot.config import load_settings

        options.action(load_settings(options.config), options)
    except Refusal as refusal:
        print(refusal, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="tablehand", description="A Discord bot for tabletop play.")
    parser.add_argument("--version", action="version", version=f"tablehand {__version__}")
    subcommands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def add(name: str, action: _Action, summary: str) -> argparse.ArgumentParser:
        command = subcommands.add_parser(name, help=summary, description=summary)
        command.add_argument("--config", type=Path, metavar="FILE", help="settings (default: config.toml)")
        command.set_defaults(action=action)
        return command

    add("run", _run, "connect to Discord")
    practice = add("practice", _practice, "play in the browser, without Discord")
    start = add("start", _start, "run if there is a token, and practice if there is none")
    for command in (practice, start):
        command.add_argument("--no-browser", action="store_true", help="only print the table's address")
        command.add_argument("--port", type=int, default=0, help="the table's port (default: any free one)")
    return parser


def _run(settings: "Settings", options: argparse.Namespace) -> None:
    from bot.hosting.service import run

    run(settings)


def _practice(settings: "Settings", options: argparse.Namespace) -> None:
    if find_spec("simcord") is None:
        raise Refusal('The practice table is an extra. In the project\'s folder: pip install ".[practice]"')
    from bot.practice.session import run

    run(settings, port=options.port, open_browser=not options.no_browser)


def _start(settings: "Settings", options: argparse.Namespace) -> None:
    if settings.discord_token is not None:
        _run(settings, options)
        return
    print("No Discord token is set (see docs/discord-setup.md), so this is the practice table.", flush=True)
    _practice(settings, options)
