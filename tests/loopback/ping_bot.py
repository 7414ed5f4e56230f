"""The least a discord.py bot can do: the floor for end-to-end benchmarks. Start it with `spawn` only."""

import os

import discord


class PingBot(discord.Client):
    async def setup_hook(self) -> None:
        tree = discord.app_commands.CommandTree(self)

        @tree.command(description="Answer at once")
        async def ping(interaction: discord.Interaction) -> None:
            await interaction.response.send_message("pong")

        await tree.sync()


if __name__ == "__main__":
    PingBot(intents=discord.Intents(guilds=True)).run(os.environ["DISCORD_TOKEN"], log_handler=None)
