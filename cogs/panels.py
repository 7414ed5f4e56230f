"""The buttons, menus and forms with which a table plays without typing."""

from collections.abc import Callable
from typing import Any

from discord.ext import commands

from bot.refusal import Refusal
from bot.table.abilities import use
from bot.table.characters import advancing
from bot.table.core import forms
from bot.table.core.table import Table
from bot.table.encounters import leave
from bot.table.panels import acting, building, gm, gm_forms
from bot.ui.components import answers, chosen
from bot.ui.context import Interaction
from bot.ui.play import play
from bot.ui.presses import on_page, on_press


def _button(name: str, rule: Callable[..., None], *, once: bool = False) -> None:
    """The rule gets the rest of the button's route. With `once`, the button is then taken away."""

    @on_press(name)
    async def press(interaction: Interaction, *route: Any) -> None:
        await play(interaction, lambda table: rule(table, *route), spends=((name,),) if once else ())


def _menu(name: str, rule: Callable[..., None]) -> None:
    """The rule gets the rest of the menu's route, and then what was chosen."""

    @on_press(name)
    async def choose(interaction: Interaction, *route: Any) -> None:
        choice = chosen(interaction)
        await play(interaction, lambda table: rule(table, *route, choice))


def _end_fight(table: Table, encounter: int) -> None:
    table.require_current(encounter)
    leave.end(table)


def _react_as(table: Table, encounter: int, page: int, name: str) -> None:
    acting.show_reactions(table, page, encounter, name=name)
    table.report.replaces = True


_button("end-fight", _end_fight, once=True)
_button("act", acting.open_action)
_button("use-again", use.again, once=True)
_button("react", lambda table, *route: acting.show_reactions(table, 0, *route))
_button("gm-form", gm_forms.open_gm_form)
_button("new-character", building.start)
_button("build", building.show)
_button("build-page", building.open_page)
_button("ready-made", building.start_from, once=True)
_button("advance", lambda table, id: advancing.show_choices(table, 0, id))
_menu("react-as", _react_as)
_menu("ability", acting.open_ability)
_menu("gain", advancing.choose)
on_page("react")(acting.show_reactions)
on_page("gm")(lambda table, page, encounter: gm.show(table, encounter))
on_page("build")(lambda table, page, id: building.show(table, id))
on_page("advances")(advancing.show_choices)


@on_press("form")
async def use_form(interaction: Interaction, id: int, page: int) -> None:
    if (given := answers(interaction)) is None:
        await play(interaction, lambda table: forms.show(table, id, page))
        return
    try:
        await play(interaction, lambda table: forms.submit(table, id, given))
    except Refusal as refusal:
        cause = refusal.text
        await play(interaction, lambda table: forms.refuse(table, id, page, given, cause))


async def setup(bot: commands.Bot) -> None:
    """Importing this module has registered its handlers."""
