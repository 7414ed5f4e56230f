"""Letting servers' rules run one after another.

Each SQL statement hands the interpreter to another thread. When many are busy, they spend more time on
that than on their work, and a short backlog grows into a long one.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class RuleQueue:
    """It only saves work, and protects nothing: a rule that takes over `patience` seconds is overtaken."""

    def __init__(self, patience: float) -> None:
        self._patience = patience
        self._joining = threading.Lock()
        self._last = threading.Lock()
        self._moved_at = 0.0

    @contextmanager
    def place(self) -> Iterator[None]:
        ours = threading.Lock()
        with ours:
            with self._joining:
                ahead, self._last = self._last, ours
            while not ahead.acquire(timeout=self._patience):
                if time.monotonic() - self._moved_at >= self._patience:
                    break
            self._moved_at = time.monotonic()
            yield
