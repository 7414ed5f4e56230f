"""Writes the generated parts of docs/commands.md from the command tree: `make docs`."""

import asyncio
import pkgutil
import tempfile
from pathlib import Path

from discord import app_commands

import cogs
from bot.client import Tablehand
from bot.config import Settings

PAGE = Path(__file__).parents[1] / "docs" / "commands.md"
_MARK = "<!-- `make docs` writes everything below this line. -->"


def reference(tree: app_commands.CommandTree) -> str:
    lines = []
    for top in sorted(tree.get_commands(), key=lambda command: command.name):
        if isinstance(top, app_commands.ContextMenu):
            continue
        lines += ["", f"### /{top.name}"]
        for command in top.commands if isinstance(top, app_commands.Group) else [top]:
            names = [
                one.display_name if one.required else f"[{one.display_name}]" for one in command.parameters
            ]
            lines += ["", f"**`/{' '.join([command.qualified_name, *names])}`**: {command.description}."]
            lines += [""] * bool(names) + [_option(one) for one in command.parameters]
    menus = sorted(one.name for one in tree.get_commands() if isinstance(one, app_commands.ContextMenu))
    return "\n".join([*lines, "", "### Right-click commands", "", *(f"- {name}" for name in menus), ""])


def current_page(tree: app_commands.CommandTree) -> str:
    written = PAGE.read_text(encoding="utf-8").partition(_MARK)[0]
    return f"{written}{_MARK}\n{reference(tree)}"


def _option(option: app_commands.Parameter) -> str:
    choices = ", ".join(f"`{choice.value}`" for choice in option.choices)
    return f"- `{option.display_name}`: {option.description}{f' ({choices})' if choices else ''}"


async def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        async with Tablehand(Settings(data_dir=Path(folder))) as bot:
            for module in pkgutil.iter_modules(cogs.__path__):
                await bot.load_extension(f"cogs.{module.name}")
            PAGE.write_text(current_page(bot.tree), encoding="utf-8")


if __name__ == "__main__":
    asyncio.run(main())
