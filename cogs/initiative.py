"""`/init`. The buttons of the tracker and of each turn are in `presses.py` and `panels.py`."""

import discord
from discord import app_commands
from discord.ext import commands

from bot.markup import code, small
from bot.table.core import limits
from bot.table.core.completion import Completion
from bot.table.core.table import Table
from bot.table.encounters import actions, back, extra_turns, leave, positions, tracker, turns
from bot.table.encounters.initiative import Entrance, add, join, start
from bot.table.encounters.order import adjust_all, put_first
from bot.ui import complete
from bot.ui.context import Interaction, missing_to_post
from bot.ui.options import WHO_HELP, Score
from bot.ui.play import play
from bot.ui.presses import on_page
from bot.ui.tree import tree_of

_INITIATIVE_HELP = "A score to use instead of rolling"
_GROUP_HELP = "Those in one group share a turn"
_SURPRISED_HELP = "Caught off guard on the first turn"
_ROLL_MODS_HELP = "Mods on the initiative roll"
_SPENDING_MODS_HELP = "A comma list in the game's words; a GM may say override"


@on_page("order")
def order_page(table: Table, page: int) -> None:
    tracker.show_order(table)


def _suggest_groups(table: Table, typed: str, _: complete.Filled) -> list[str]:
    order = table.encounter.order if table.encounter else []
    return [
        typed,
        *(turn.group for turn in order if any(table.sees(table.character(id)) for id in turn.members)),
    ]


def _suggest_moves(table: Table, typed: str, filled: complete.Filled) -> list[str]:
    mover = complete.subject(table, filled)
    return [
        *(positions.headings(table, mover) if mover else ()),
        *table.game.offer(table, mover, Completion.MOVE, typed),
    ]


def _permission_note(interaction: Interaction) -> str:
    if missing := missing_to_post(interaction):
        return small(
            f"I need the {missing} permission to keep a tracker here. Use {code('/init show')} instead."
        )
    # A voice channel's chat has no such permission to give.
    is_voice = isinstance(interaction.channel, discord.VoiceChannel | discord.StageChannel)
    if not (interaction.app_permissions.pin_messages or is_voice):
        return small("With the Pin Messages permission, I would pin the tracker.")
    return ""


_groups = complete.completer(_suggest_groups)


class Initiative(commands.GroupCog, name="init", description="Run an encounter turn by turn"):
    @app_commands.command(description="Open an encounter in this channel; you will run it")
    async def start(self, interaction: Interaction) -> None:
        note = _permission_note(interaction)
        interaction.client.shut_threads.forget(interaction)

        def rule(table: Table) -> None:
            start(table)
            table.say(note)

        await play(interaction, rule)

    @app_commands.command(description="Roll initiative and join")
    @app_commands.describe(
        who=WHO_HELP,
        initiative=_INITIATIVE_HELP,
        group=_GROUP_HELP,
        surprised=_SURPRISED_HELP,
        mods=_ROLL_MODS_HELP,
    )
    @app_commands.autocomplete(
        who=complete.own_characters, group=_groups, mods=complete.from_game(Completion.MODS)
    )
    async def join(
        self,
        interaction: Interaction,
        who: str = "",
        initiative: Score | None = None,
        group: str = "",
        surprised: bool = False,
        mods: str = "",
    ) -> None:
        await play(interaction, lambda table: join(table, who, Entrance(initiative, group, surprised, mods)))

    @app_commands.command(description="Add a stored character, or make quick NPCs")
    @app_commands.describe(
        name="A stored character's full name, or a new one",
        initiative=_INITIATIVE_HELP,
        values="A quick NPC's sheet, such as hp 15, ac 13",
        count="How many numbered copies; 1 makes a fresh copy of a stored NPC",
        group=_GROUP_HELP,
        hidden="Only the GM sees it",
        surprised=_SURPRISED_HELP,
    )
    @app_commands.autocomplete(name=complete.own_characters, values=complete.values, group=_groups)
    async def add(
        self,
        interaction: Interaction,
        name: str,
        initiative: Score | None = None,
        values: str = "",
        count: app_commands.Range[int, 1, limits.COMBATANTS] | None = None,
        group: str = "",
        hidden: bool = False,
        surprised: bool = False,
    ) -> None:
        entrance = Entrance(initiative, group, surprised)
        await play(
            interaction,
            lambda table: add(
                table, name, entrance, values=values, count=count or 1, hidden=hidden, fresh=count is not None
            ),
        )

    @app_commands.command(name="next", description="End this turn and start the next")
    async def next_turn(self, interaction: Interaction) -> None:
        await play(interaction, turns.next_turn)

    @app_commands.command(description="Go back one turn; damage dealt since then stays")
    async def back(self, interaction: Interaction) -> None:
        await play(interaction, back.back)

    @app_commands.command(description="Jump to someone's turn in this round")
    @app_commands.describe(who="Whose turn")
    @app_commands.autocomplete(who=complete.combatants)
    async def goto(self, interaction: Interaction, who: str) -> None:
        await play(interaction, lambda table: turns.go_to(table, who))

    @app_commands.command(description="Hold your turn until later in the round")
    @app_commands.describe(
        initiative="The lower score to wait at; usually just after the next in line", who=WHO_HELP
    )
    @app_commands.autocomplete(who=complete.combatants)
    async def hold(self, interaction: Interaction, initiative: Score | None = None, who: str = "") -> None:
        await play(interaction, lambda table: actions.hold_as(table, who, initiative))

    @app_commands.command(description="Take an action or a reaction, and pay for it")
    @app_commands.describe(
        action="One of the game's actions, or your own",
        cost="What it costs, if not the usual",
        who=WHO_HELP,
        mods=_SPENDING_MODS_HELP,
    )
    @app_commands.autocomplete(
        action=complete.from_game(Completion.ACTION),
        who=complete.combatants,
        mods=complete.from_game(Completion.ACT_MODS),
    )
    async def act(
        self,
        interaction: Interaction,
        action: app_commands.Range[str, 1, 200],
        cost: app_commands.Range[int, 0, 999] | None = None,
        who: str = "",
        mods: str = "",
    ) -> None:
        await play(interaction, lambda table: actions.act_as(table, who, action, cost, mods))

    @app_commands.command(description="Move, out of this turn's movement")
    @app_commands.describe(
        distance="How far, such as 15, 20 towards Orc, or to Orc", mods=_SPENDING_MODS_HELP, who=WHO_HELP
    )
    @app_commands.autocomplete(
        distance=complete.completer(_suggest_moves),
        mods=complete.from_game(Completion.MOVE_MODS),
        who=complete.combatants,
    )
    async def move(
        self,
        interaction: Interaction,
        distance: app_commands.Range[str, 1, 200],
        mods: str = "",
        who: str = "",
    ) -> None:
        await play(interaction, lambda table: actions.move_as(table, who, distance, mods))

    @app_commands.command(
        name="set", description="Change a combatant's initiative or surprise, or hide or reveal it"
    )
    @app_commands.describe(
        who="Combatants with commas between, or a group",
        initiative="Its new score",
        hidden="Hide this NPC, or reveal it",
        open="Let players see this NPC's numbers",
        surprised=_SURPRISED_HELP,
    )
    @app_commands.autocomplete(who=complete.combatant_list)
    async def set_combatant(
        self,
        interaction: Interaction,
        who: str,
        initiative: Score | None = None,
        hidden: bool | None = None,
        open: bool | None = None,
        surprised: bool | None = None,
    ) -> None:
        await play(
            interaction,
            lambda table: adjust_all(table, who, initiative, hidden=hidden, open=open, surprised=surprised),
        )

    @app_commands.command(description="Say where combatants stand on a line, so that distances count")
    @app_commands.describe(
        who="Combatants with commas between, a group, or party",
        at="A point such as 30, a range band, 20 from Mira, or none",
    )
    @app_commands.autocomplete(who=complete.combatant_list, at=complete.from_game(Completion.PLACE))
    async def place(self, interaction: Interaction, who: str, at: app_commands.Range[str, 1, 200]) -> None:
        await play(interaction, lambda table: positions.place(table, who, at))

    @app_commands.command(description="Put a combatant ahead of those with the same score")
    @app_commands.describe(who="Who goes first")
    @app_commands.autocomplete(who=complete.combatants)
    async def first(self, interaction: Interaction, who: str) -> None:
        await play(interaction, lambda table: put_first(table, who))

    @app_commands.command(name="extra-turn", description="Give a combatant another turn in every round")
    @app_commands.describe(
        who="Who acts again",
        initiative="The turn's score; rolled if left out",
        remove="Take its extra turns away instead",
    )
    @app_commands.autocomplete(who=complete.combatants)
    async def extra_turn(
        self, interaction: Interaction, who: str, initiative: Score | None = None, remove: bool = False
    ) -> None:
        await play(
            interaction,
            lambda table: (
                extra_turns.remove(table, who) if remove else extra_turns.add(table, who, initiative)
            ),
        )

    @app_commands.command(description="Take someone out of the encounter")
    @app_commands.describe(who="One combatant, or several with commas")
    @app_commands.autocomplete(who=complete.combatant_list)
    async def remove(self, interaction: Interaction, who: str) -> None:
        await play(interaction, lambda table: leave.remove(table, who))

    @app_commands.command(description="Show the order to you alone; a GM sees hidden NPCs and all numbers")
    async def show(self, interaction: Interaction) -> None:
        await play(interaction, tracker.show_order)
        await tree_of(interaction).trackers.refresh(interaction, interaction.channel_id or 0, force=True)

    @app_commands.command(description="End the encounter, with a recap")
    async def end(self, interaction: Interaction) -> None:
        await play(interaction, leave.end)


async def setup(bot: commands.Bot) -> None:
    await bot.add_cog(Initiative())
