"""Finding the handler of a button, a menu or a form from its id."""

from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

import discord

from bot.refusal import Refusal
from bot.table.core.table import Table
from bot.ui.components import route_of
from bot.ui.context import Interaction
from bot.ui.errors import explain
from bot.ui.play import play
from bot.ui.tree import tree_of

Handler = TypeVar("Handler", bound=Callable[..., Awaitable[None]])
View = TypeVar("View", bound=Callable[..., object])

_HANDLERS: dict[str | int, Callable[..., Awaitable[None]]] = {}
_VIEWS: dict[str | int, Callable[..., object]] = {}
_PRESSES = (discord.InteractionType.component, discord.InteractionType.modal_submit)


def on_press(name: str) -> Callable[[Handler], Handler]:
    """Handle the routes that start with `name`, as `handler(interaction, *rest of the route)`."""

    def register(handler: Handler) -> Handler:
        if _HANDLERS.get(name, handler).__module__ != handler.__module__:
            raise ValueError(f"Two cogs handle the buttons called {name}.")
        _HANDLERS[name] = handler
        return handler

    return register


def on_page(name: str) -> Callable[[View], View]:
    """Show again the cards whose route starts with `name`, as `view(table, page, *rest of the route)`."""

    def register(view: View) -> View:
        _VIEWS[name] = view
        return view

    return register


async def dispatch(interaction: Interaction) -> None:
    if interaction.type not in _PRESSES:
        return
    try:
        if await tree_of(interaction).gate.enter(interaction):
            name, *arguments = route_of(interaction)
            if name not in _HANDLERS:
                raise Refusal("That button is from another version of the bot. Use the command again.")
            await _HANDLERS[name](interaction, *arguments)
    except Exception as error:
        await explain(interaction, error)


@on_press("page")
async def _turn_page(interaction: Interaction, page: int, name: str, *arguments: Any) -> None:
    def show(table: Table) -> None:
        _VIEWS[name](table, page, *arguments)
        report = table.report
        if report.card and not report.card.pages:
            report.card.page = page
        report.replaces = True

    await play(interaction, show, anywhere=True)
