"""A whole command typed or pasted on one line, which Discord runs and simcord would send as chat."""

import re
from typing import Any

from simcord.enums import OptionType
from simcord.interactions import command_leaves

from bot.markup import code, quoted
from bot.refusal import Refusal

_Definition = dict[str, Any]
_SWITCHES = {"true": True, "yes": True, "false": False, "no": False}


def read_command(line: str, commands: list[_Definition]) -> tuple[str, dict[str, object]]:
    """Read `/init add Orc count: 2`. Text before any `option:` belongs to the first option."""
    for command in commands:
        for path, definition in command_leaves(command):
            if start := re.match("/" + r"\s+".join(map(re.escape, path)) + r"(\s+|$)", line, re.IGNORECASE):
                return " ".join(path), _read_options(line[start.end() :], definition.get("options") or [])
    raise Refusal(f"{quoted(line)} is not a whole command. Type {code('/')} to see them all.")


def _read_options(text: str, definitions: list[_Definition]) -> dict[str, object]:
    options = {definition["name"]: definition for definition in definitions}
    if not options:
        return {}
    bare, *rest = re.split(rf"(?:^|\s)({'|'.join(map(re.escape, options))}):", text)
    typed = {next(iter(options)): bare} | dict(zip(rest[::2], rest[1::2], strict=True))
    return {name: _read_value(value.strip(), options[name]) for name, value in typed.items() if value.strip()}


def _read_value(text: str, option: _Definition) -> object:
    for choice in option.get("choices") or []:
        if text.casefold() in (choice["name"].casefold(), str(choice["value"]).casefold()):
            return choice["value"]
    if option["type"] == OptionType.STRING:
        return text
    if option["type"] == OptionType.BOOLEAN and text.lower() in _SWITCHES:
        return _SWITCHES[text.lower()]
    if option["type"] == OptionType.INTEGER and re.fullmatch(r"[-+]?\d{1,15}", text):
        return int(text)
    raise Refusal(
        f"{quoted(text)} does not fit {code(option['name'])}. "
        f"Type {code('/')} and pick the command from the list to see what it takes."
    )
