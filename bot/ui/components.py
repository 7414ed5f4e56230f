"""Buttons, menus and forms. None is kept in memory: an id names its handler and arguments."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import discord

from bot.markup import to_plain, undrawn
from bot.table.core.report import Button, Dialog, Menu, Question, Route
from bot.ui.context import Interaction
from bot.ui.pages import cut

_STYLES = {
    "main": discord.ButtonStyle.primary,
    "plain": discord.ButtonStyle.secondary,
    "danger": discord.ButtonStyle.danger,
}
_ROWS = _BUTTONS_PER_ROW = 5
_MOST_TICKED = 4
"""Up to this many choices are laid out to tick, which saves opening a menu."""


def custom_id(route: Route) -> str:
    return ":".join(map(str, route))


def route_of(interaction: Interaction) -> Route:
    data: Any = interaction.data
    return tuple(
        int(part) if part.isascii() and part.isdigit() else part for part in data["custom_id"].split(":")
    )


def chosen(interaction: Interaction) -> str:
    """What was picked from a menu."""
    data: Any = interaction.data
    return str(data["values"][0])


def answers(interaction: Interaction) -> dict[str, str] | None:
    """A submitted form's parts by name; None for a press."""
    if interaction.type is not discord.InteractionType.modal_submit:
        return None
    return {
        part["custom_id"]: part.get("value") or "\n".join(part.get("values", ()))
        for part in _parts(interaction.data)
    }


@lru_cache(maxsize=32)
def view(buttons: tuple[Button, ...], menu: Menu | None = None, *more: Menu) -> discord.ui.View:
    built = discord.ui.View(timeout=None)
    menus = [one for one in (menu, *more) if one]
    for one in menus:
        options = [
            discord.SelectOption(label=cut(undrawn(option), 100), value=cut(option, 100))
            for option in dict.fromkeys(one.options)
        ]
        built.add_item(
            discord.ui.Select(custom_id=custom_id(one.route), placeholder=one.placeholder, options=options)
        )
    for button in buttons[: _BUTTONS_PER_ROW * (_ROWS - len(menus))]:
        label = _caption(button.label, 80)
        built.add_item(
            discord.ui.Button(label=label, custom_id=custom_id(button.route), style=_STYLES[button.style])
        )
    # discord.py keeps every unfinished view in memory, waiting for presses that `bot.ui.presses` handles.
    built.stop()
    return built


def without(message: discord.Message, *spent: Route) -> discord.ui.View:
    """A message's buttons, less those whose routes begin with one of `spent`."""
    remaining = discord.ui.View.from_message(message, timeout=None)
    prefixes = tuple(f"{custom_id(route)}:" for route in spent)
    for item in remaining.children:
        if f"{getattr(item, 'custom_id', '')}:".startswith(prefixes):
            remaining.remove_item(item)
    remaining.stop()
    return remaining


def modal(dialog: Dialog) -> discord.ui.Modal:
    built = discord.ui.Modal(
        title=_caption(dialog.title, 45), custom_id=custom_id(dialog.route), timeout=None
    )
    for question in dialog.questions:
        part = _choices(question) if question.picks else _box(question)
        built.add_item(discord.ui.Label(text=_caption(question.label, 45), component=part))
    built.stop()
    return built


def _caption(text: str, limit: int) -> str:
    return cut(undrawn(to_plain(text)), limit)


def _box(question: Question) -> discord.ui.Item[Any]:
    return discord.ui.TextInput(
        custom_id=question.name,
        style=discord.TextStyle.paragraph if question.long else discord.TextStyle.short,
        default=question.text or None,
        placeholder=cut(question.hint, 100) or None,
        required=question.required,
        max_length=4_000 if question.long else 500,
    )


def _choices(question: Question) -> discord.ui.Item[Any]:
    picks: list[dict[str, Any]] = [
        {
            "label": _caption(one.label, 100),
            "value": cut(one.answer, 100),
            "description": _caption(one.detail, 100) or None,
            "default": one.chosen,
        }
        for one in {one.answer: one for one in question.picks}.values()
    ]
    common: dict[str, Any] = {"custom_id": question.name, "required": question.required}
    counts: dict[str, Any] = {
        "min_values": int(question.required),
        "max_values": len(picks) if question.several else 1,
    }
    if question.several and len(picks) <= _MOST_TICKED:
        boxes = [discord.CheckboxGroupOption(**one) for one in picks]
        return discord.ui.CheckboxGroup(options=boxes, **common | counts)
    if not question.several and question.required and 1 < len(picks) <= _MOST_TICKED:
        return discord.ui.RadioGroup(options=[discord.RadioGroupOption(**one) for one in picks], **common)
    options = [discord.SelectOption(**one) for one in picks]
    return discord.ui.Select(options=options, placeholder=cut(question.hint, 100) or None, **common | counts)


def _parts(node: Any) -> Iterator[dict[str, Any]]:
    for child in [*node.get("components", ()), *([node["component"]] if "component" in node else ())]:
        yield from _parts(child)
    if "custom_id" in node and "type" in node:
        yield node
