"""`kill -9` under load, many times over: `python -m benchmarks.crashes [rounds]`."""

import asyncio
import sys
import tempfile
import time
from pathlib import Path

from tests.safety.crashes import crash_repeatedly


def main(rounds: int = 200) -> None:
    seed = int(time.time())
    with tempfile.TemporaryDirectory() as folder:
        answered = asyncio.run(crash_repeatedly(Path(folder), rounds, seed))
    print(f"{rounds} kills (seed {seed}): all {answered:,} answered changes were kept whole, in sound files.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
