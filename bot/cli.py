"""The `tablehand` command. Each subcommand imports what it needs, so that all of them start quickly."""

import argparse
import io
import os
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
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Redirected on Windows, it has a code page that may lack the letters of a path or a name.
        sys.stdout.reconfigure(errors="backslashreplace")
    # Campaigns hold secrets, so every file that a command makes is for its owner alone.
    usual_mask = os.umask(0o077)
    try:
        from bot.config import load_settings

        options.action(load_settings(options.config), options)
    except Refusal as refusal:
        print(refusal, file=sys.stderr)
        return 1
    except OSError as error:
        print(f"{error.filename or 'Stopped'}: {error.strerror or error}.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    finally:
        os.umask(usual_mask)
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

    backup = add("backup", _backup, "copy every campaign to a zip file; safe while the bot runs")
    backup.add_argument(
        "target", nargs="?", type=Path, default=Path(), help="a .zip file, a folder for it, or - for a pipe"
    )
    restore = add("restore", _restore, "put a backup in place; stop the bot first")
    restore.add_argument("backup", type=Path, help="a file from `tablehand backup`, or - for a pipe")
    restore.add_argument("--guild", type=int, metavar="ID", help="restore only this server")
    add("doctor", _doctor, "check the settings, the disk and every campaign's file")
    add("health", _health, "ask the running bot whether it is connected")
    reshard = add("reshard", _reshard, "move campaigns between data folders for a new shard count")
    reshard.add_argument("count", type=int, help="the new shard_count")
    reshard.add_argument("assignments", nargs="+", metavar="SHARDS=FOLDER", help="such as 0-1=data 2-3=other")
    reshard.add_argument(
        "--from",
        dest="sources",
        action="append",
        type=Path,
        metavar="FOLDER",
        help="another folder to take servers from, besides data_dir",
    )
    return parser


def _run(settings: "Settings", options: argparse.Namespace) -> None:
    from bot.hosting.service import run

    run(settings)


def _practice(settings: "Settings", options: argparse.Namespace) -> None:
    if find_spec("simcord") is None:
        raise Refusal(
            "The practice table is an extra, and the Docker image leaves it out. To install it, run this in "
            'the project\'s folder: pip install --constraint constraints.txt ".[practice]"'
        )
    from bot.practice.session import run

    run(settings, port=options.port, open_browser=not options.no_browser)


def _start(settings: "Settings", options: argparse.Namespace) -> None:
    if settings.discord_token is not None:
        _run(settings, options)
        return
    print("No Discord token is set (see docs/host-guide.md), so this is the practice table.", flush=True)
    _practice(settings, options)


def _backup(settings: "Settings", options: argparse.Namespace) -> None:
    from bot.hosting.backup import back_up

    back_up(settings, options.target)


def _restore(settings: "Settings", options: argparse.Namespace) -> None:
    from bot.hosting.backup import restore

    restore(settings, options.backup, options.guild)


def _doctor(settings: "Settings", options: argparse.Namespace) -> None:
    from bot.hosting.doctor import examine

    examine(settings)


def _health(settings: "Settings", options: argparse.Namespace) -> None:
    from bot.hosting.probe import probe

    probe(settings)


def _reshard(settings: "Settings", options: argparse.Namespace) -> None:
    from bot.hosting.reshard import reshard

    sources = options.sources or []
    # A machine that only gathers other folders need not have one of its own.
    if settings.data_dir.exists() or not sources:
        sources.insert(0, settings.data_dir)
    reshard(options.count, options.assignments, sources)
