"""Making sure of what has been written."""

import os
import sys
from pathlib import Path


def flush(path: Path) -> None:
    """Wait until a file, or a folder's list of files, is really on the disk."""
    if path.is_dir() and sys.platform == "win32":
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
