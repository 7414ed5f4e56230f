"""Writes the generated parts of docs/commands.md from the command tree: `make docs`."""

import asyncio
import pkgutil
import tempfile
from pathlib import Path

from discord import app_commands

import cogs
from bot.client import Tablehand
from bot.config import Settings
from scripts.generated import DOCS, with_generated

PAGE = DOCS / "commands.md"


def current_page(tree: app_commands.CommandTree) -> str:
    everything = sorted(tree.get_commands(), key=lambda command: command.name)
    menus = [one for one in everything if isinstance(one, app_commands.ContextMenu)]
    families = [_family(one) for one in everything if one not in menus]
    right_click = f"Right-click commands: {', '.join(f'**{one.name}**' for one in menus)}."
    return with_generated(PAGE, "\n\n".join([*families, right_click]))


def _family(top: app_commands.Command | app_commands.Group) -> str:
    return "<br>\n".join(map(_line, top.commands if isinstance(top, app_commands.Group) else [top]))


def _line(command: app_commands.Command) -> str:
    options = [one.display_name if one.required else f"[{one.display_name}]" for one in command.parameters]
    return f"**`/{' '.join([command.qualified_name, *options])}`** {command.description}."


async def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        async with Tablehand(Settings(data_dir=Path(folder))) as bot:
            for module in pkgutil.iter_modules(cogs.__path__):
                await bot.load_extension(f"cogs.{module.name}")
            PAGE.write_text(current_page(bot.tree), encoding="utf-8")


if __name__ == "__main__":
    asyncio.run(main())
