"""Letting servers' rules run one after another.

Each SQL statement hands the interpreter to another thread. When many are busy, they spend more time on
that than on their work, and a short backlog grows into a long one.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class RuleQueue:
    """It only saves work, and protects nothing: nobody waits longer than `patience` seconds."""

    def __init__(self, patience: float) -> None:
        self._patience = patience
        self._lock = threading.Lock()
        self._taken_at = 0.0

    @contextmanager
    def place(self) -> Iterator[None]:
        is_ours = self._lock.acquire(blocking=False)
        # One that has taken this long already, such as an import, is not worth waiting for.
        if not is_ours and time.monotonic() - self._taken_at < self._patience:
            is_ours = self._lock.acquire(timeout=self._patience)
        if is_ours:
            self._taken_at = time.monotonic()
        try:
            yield
        finally:
            if is_ours:
                self._lock.release()
