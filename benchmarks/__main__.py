"""Every benchmark in one run: `make bench`, or `make bench ARGS="dice load"` for some."""

import os
import platform
import sqlite3
import sys
from importlib import import_module

ALL = ("dice", "odds", "fights", "load", "neighbours", "footprint", "scaling", "importing")

if __name__ == "__main__":
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    )
    for name in sys.argv[1:] or ALL:
        print(flush=True)
        import_module(f"benchmarks.{name}").main()
