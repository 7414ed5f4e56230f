"""A cog that does as it is told, well or badly, to test the two simulated Discords themselves."""

import asyncio
import io
import logging
import os

import discord
from discord import app_commands, ui
from discord.ext import commands


class Controls(ui.View):
    @ui.button(label="Edit")
    async def edit(self, interaction, _):
        await interaction.response.edit_message(content="edited")

    @ui.button(label="Form")
    async def form(self, interaction, _):
        await interaction.response.send_modal(Form())

    @ui.select(options=[discord.SelectOption(label="First", value="1")])
    async def menu(self, interaction, menu):
        await interaction.response.send_message(f"chose {menu.values[0]}")


class Form(ui.Modal, title="Form"):
    kept = ui.Label(text="Kept", component=ui.TextInput(custom_id="a", default="as shown"))
    typed = ui.Label(text="Typed", component=ui.TextInput(custom_id="b"))

    async def on_submit(self, interaction):
        await interaction.response.send_message(f"{self.kept.component.value}, {self.typed.component.value}")


@app_commands.allowed_contexts(guilds=True, dms=True)
class Probe(commands.GroupCog, name="probe"):
    @app_commands.command(description="Say it")
    async def say(self, interaction, text: str, embed: bool = False, file: discord.Attachment | None = None):
        await interaction.response.send_message(
            text,
            embeds=[discord.Embed(title="Title").add_field(name="Name", value="Value")] * embed,
            files=[discord.File(io.BytesIO(await file.read()), file.filename)] if file else [],
            view=Controls(timeout=None),
            allowed_mentions=discord.AllowedMentions(users=[interaction.user]),
        )

    @say.autocomplete("text")
    async def offer(self, interaction, typed: str):
        return [app_commands.Choice(name=letter.upper(), value=letter) for letter in typed]

    @app_commands.command(description="Post and pin in the channel, and report Discord's error code")
    async def pin(self, interaction):
        try:
            await (await interaction.channel.send("pinned")).pin()
            code = 0
        except discord.HTTPException as error:
            code = error.code
        await interaction.response.send_message(f"code {code}", ephemeral=True)

    @app_commands.command(description="Answer after a while")
    async def slow(self, interaction, seconds: float):
        await interaction.response.defer()
        await asyncio.sleep(seconds)
        try:
            await interaction.edit_original_response(content="done")
        except discord.HTTPException as error:
            await interaction.channel.send(f"code {error.code}")

    @app_commands.command(description="Do not answer")
    async def ignore(self, interaction, log: bool = False):
        if log:
            logging.getLogger("probe").error("something broke")


async def name_of(interaction, user: discord.User):
    await interaction.response.send_message(f"{user.name} in {interaction.guild_id}")


async def install(bot):
    await bot.add_cog(Probe())
    bot.tree.add_command(app_commands.ContextMenu(name="Name", callback=name_of))
    await bot.tree.sync()


class ProbeBot(commands.Bot):
    async def setup_hook(self):
        await install(self)


if __name__ == "__main__":
    ProbeBot(commands.when_mentioned, intents=discord.Intents(guilds=True)).run(os.environ["DISCORD_TOKEN"])
