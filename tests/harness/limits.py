"""Discord's documented size limits. Each function yields a sentence for every limit that is broken."""

import json
import re
from functools import cache

FILE_BYTES = 10 * 1024 * 1024
_ROW, _BUTTON, _MENU, _TEXT_INPUT, _LABEL = 1, 2, 3, 4, 18
_AUTOCOMPLETE, _MODAL = 8, 9


def request_problems(method, path, body, file_sizes=()):
    if method == "PUT" and path.endswith("/commands"):
        yield from _listed_problems(json.dumps(body))
    elif path.endswith("/callback"):
        data = body.get("data") or {}
        if body["type"] == _AUTOCOMPLETE:
            yield from _choice_problems(data["choices"])
        elif body["type"] == _MODAL:
            yield from _modal_problems(data)
        else:
            yield from message_problems(data, file_sizes)
    elif method in ("POST", "PATCH") and isinstance(body, dict):
        yield from message_problems(body, file_sizes)


def message_problems(message, file_sizes=()):
    embeds, rows = message.get("embeds") or [], message.get("components") or []
    yield from _size("content", message.get("content"), 2000)
    yield from _size("embeds", embeds, 10)
    texts = [part for embed in embeds for part in _embed_texts(embed)]
    for name, text, most, least in texts:
        yield from _size(f"embed {name}", text, most, least)
    yield from _size("embeds' text", "".join(text or "" for _, text, _, _ in texts), 6000)
    for embed in embeds:
        yield from _size("embed fields", embed.get("fields"), 25)
    yield from _size("rows", rows, 5)
    yield from _component_problems(rows)
    yield from _size("files", file_sizes, 10)
    yield from (f"a file has {size} bytes" for size in file_sizes if size > FILE_BYTES)


@cache
def _listed_problems(commands):
    """Every test's bot sends the same list."""
    return list(command_problems(json.loads(commands)))


def command_problems(commands):
    for kind, most in ((1, 100), (2, 15), (3, 15)):
        yield from _size(f"commands of type {kind}", [c for c in commands if c.get("type", 1) == kind], most)
    for command in commands:
        if command.get("type", 1) != 1:
            yield from _size("menu command name", command["name"], 32, 1)
            continue
        yield from _definition_problems(command, f"/{command['name']}")
        yield from _size(f"text of /{command['name']}", _definition_text(command), 8000)


def components_in(rows):
    for part in rows:
        yield part
        yield from components_in([part["component"]] if "component" in part else part.get("components", []))


def _size(name, value, most, least=0):
    size = len(value or ())
    if not least <= size <= most:
        yield f"{name}: {size} is outside Discord's {least} to {most}: {str(value)[:80]!r}"


def _embed_texts(embed):
    yield "title", embed.get("title"), 256, 0
    yield "description", embed.get("description"), 4096, 0
    yield "footer", embed.get("footer", {}).get("text"), 2048, 0
    yield "author", embed.get("author", {}).get("name"), 256, 0
    for field in embed.get("fields", []):
        yield "field name", field["name"], 256, 0
        yield "field value", field["value"], 1024, 0


def _component_problems(rows):
    parts = list(components_in(rows))
    ids = [part["custom_id"] for part in parts if "custom_id" in part]
    if len(set(ids)) < len(ids):
        yield f"custom ids repeat: {ids}"
    for custom_id in ids:
        yield from _size("custom id", custom_id, 100, 1)
    for part in parts:
        if part["type"] == _ROW:
            only_buttons = all(child["type"] == _BUTTON for child in part["components"])
            yield from _size("row", part["components"], 5 if only_buttons else 1, 1)
        elif part["type"] == _BUTTON:
            yield from _size("button label", part.get("label"), 80, 0 if part.get("emoji") else 1)
        elif part["type"] == _MENU:
            yield from _menu_problems(part)
        elif part["type"] in (_TEXT_INPUT, _LABEL):
            yield from _size("form label", part.get("label"), 45)
            yield from _size("form hint", part.get("placeholder") or part.get("description"), 100)
            yield from _size("form text", part.get("value"), min(part.get("max_length") or 4000, 4000))


def _menu_problems(menu):
    yield from _size("menu placeholder", menu.get("placeholder"), 150)
    yield from _size("menu options", menu.get("options"), 25, 1)
    values = [option["value"] for option in menu.get("options", [])]
    if len(set(values)) < len(values):
        yield f"menu values repeat: {values}"
    for option in menu.get("options", []):
        for key, least in (("label", 1), ("value", 1), ("description", 0)):
            yield from _size(f"menu option {key}", option.get(key), 100, least)


def _modal_problems(modal):
    yield from _size("form title", modal["title"], 45, 1)
    yield from _size("form id", modal["custom_id"], 100, 1)
    yield from _size("form parts", modal["components"], 5, 1)
    yield from _component_problems(modal["components"])


def _choice_problems(choices):
    yield from _size("choices", choices, 25)
    for choice in choices:
        yield from _size("choice name", choice["name"], 100, 1)
        yield from _size("choice value", str(choice["value"]), 100)


def _definition_problems(definition, path):
    name, options = definition["name"], definition.get("options", [])
    if not re.fullmatch(r"[-\w]{1,32}", name) or name != name.lower():
        yield f"{path}: not a name that Discord accepts"
    yield from _size(f"description of {path}", definition["description"], 100, 1)
    yield from _size(f"options of {path}", options, 25)
    yield from _choice_problems(definition.get("choices", []))
    if definition.get("max_length", 0) > 6000:
        yield f"{path}: max_length is over 6000"
    required = [bool(option.get("required")) for option in options]
    if required != sorted(required, reverse=True):
        yield f"{path}: a required option follows an optional one"
    for option in options:
        yield from _definition_problems(option, f"{path} {option['name']}")


def _definition_text(definition):
    choices = "".join(f"{choice['name']}{choice['value']}" for choice in definition.get("choices", []))
    options = "".join(_definition_text(option) for option in definition.get("options", []))
    return definition["name"] + definition["description"] + choices + options
