"""launch.py PORT MODULE [ARGS...]: `python -m MODULE ARGS`, with discord.py pointed at 127.0.0.1:PORT."""

import runpy
import sys
from pathlib import Path

import discord
import yarl


def main() -> None:
    if len(sys.argv) < 3 or not sys.argv[1].isdigit():
        sys.exit(__doc__)
    _, port, module, *arguments = sys.argv
    discord.http.Route.BASE = f"http://127.0.0.1:{port}/api/v10"
    discord.gateway.DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(f"ws://127.0.0.1:{port}/gateway")
    discord.Asset.BASE = f"http://127.0.0.1:{port}/cdn"
    sys.argv = [module, *arguments]
    sys.path[0] = str(Path(__file__).parents[2])
    runpy.run_module(module, run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    main()
