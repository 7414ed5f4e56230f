"""Every benchmark in one run: `make bench`, or `make bench ARGS="dice load"` for some."""

import os
import platform
import sqlite3
import sys
from importlib import import_module
from pathlib import Path

ALL = ("dice", "odds", "fights", "load", "neighbours", "footprint", "scaling", "importing")


def ticks() -> tuple[int, int]:
    """The processor time used so far, and that which a virtual machine's host withheld. Only on Linux."""
    if not (stat := Path("/proc/stat")).exists():
        return 0, 0
    user, nice, system, _, _, hard, soft, stolen = map(int, stat.read_text().split()[1:9])
    return user + nice + system + hard + soft, stolen


if __name__ == "__main__":
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    )
    for name in sys.argv[1:] or ALL:
        print(flush=True)
        before = ticks()
        import_module(f"benchmarks.{name}").main()
        used, stolen = (now - then for now, then in zip(ticks(), before, strict=True))
        if stolen:
            print(f"\nThe host withheld {stolen / (used + stolen):.0%} of the processor time wanted.")
