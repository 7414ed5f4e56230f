"""Child processes that talk to the loopback Discord and to nothing else."""

import asyncio
import os
import signal
import sys
import tempfile
from contextlib import asynccontextmanager
from pathlib import Path

from tests.loopback.model import TOKEN

_LAUNCHER = Path(__file__).with_name("launch.py")


@asynccontextmanager
async def spawn(port: int, module: str, *arguments: str, env: dict | None = None, **options):
    """Run a module with the loopback token and none of the developer's settings. Kill it at the end."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("TABLEHAND_")}
    own = {"DISCORD_TOKEN": TOKEN, "TABLEHAND_CONFIG": os.devnull, **(env or {})}
    environment = inherited | {name: str(value) for name, value in own.items()}
    process = await asyncio.create_subprocess_exec(
        sys.executable, _LAUNCHER, str(port), module, *arguments, env=environment, **options
    )
    try:
        yield process
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()


class BotProcess:
    def __init__(self, process: asyncio.subprocess.Process, output: Path) -> None:
        self.process = process
        self.pid = process.pid
        self._output = output

    @property
    def log(self) -> str:
        """Standard output and standard error so far."""
        return self._output.read_text(encoding="utf-8")

    async def exited(self) -> int:
        return await asyncio.wait_for(self.process.wait(), 60)

    async def stop(self, number: int = signal.SIGTERM) -> int:
        self.process.send_signal(number)
        return await self.exited()

    async def kill(self) -> None:
        await self.stop(signal.SIGKILL)


@asynccontextmanager
async def running_bot(fake, data_dir: Path, *, wait: bool = True, module: str = "bot", **settings):
    """`tablehand run` with these settings and no rate limit. Yields once its first shard has identified."""
    settings = {"data_dir": data_dir, "commands_per_minute": 0} | settings
    env = {f"TABLEHAND_{name.upper()}": value for name, value in settings.items()}
    identified = fake.gateway.identified
    with tempfile.NamedTemporaryFile() as output:
        async with spawn(fake.port, module, "run", env=env, stdout=output, stderr=output) as process:
            bot = BotProcess(process, Path(output.name))
            if wait:
                await fake.until(
                    lambda: fake.gateway.identified > identified or process.returncode is not None, 60
                )
                assert process.returncode is None, bot.log
            try:
                yield bot
            except Exception as error:
                error.add_note(f"The bot's log:\n{bot.log[-4000:]}")
                raise
