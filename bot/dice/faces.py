"""Where the faces of dice come from."""

import os
import threading
from collections import deque
from functools import cache
from typing import Protocol

_BYTE_VALUES = 256
_WORD_VALUES = 2**32
_REFILL = 512


class Faces(Protocol):
    def roll(self, sides: int, count: int) -> list[int]:
        """`count` faces, each from 1 to `sides`. Fate dice ask for three sides."""
        ...


class SystemFaces:
    """The operating system's randomness. Values that would favour the low faces are thrown away."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._unused: dict[int, bytes] = {}

    def roll(self, sides: int, count: int) -> list[int]:
        if sides >= _BYTE_VALUES:
            return _large_faces(sides, count)
        with self._lock:
            unused = self._unused.get(sides, b"")
            while len(unused) < count:
                unused += os.urandom(count + _REFILL).translate(*_byte_tables(sides))
            self._unused[sides] = unused[count:]
        return list(unused[:count])


@cache
def _byte_tables(sides: int) -> tuple[bytes, bytes]:
    """The face for each byte, and the bytes left over after the last whole run of faces."""
    faces = bytes(byte % sides + 1 for byte in range(_BYTE_VALUES))
    return faces, bytes(range(_BYTE_VALUES - _BYTE_VALUES % sides, _BYTE_VALUES))


def _large_faces(sides: int, count: int) -> list[int]:
    fair_below = _WORD_VALUES - _WORD_VALUES % sides
    faces: list[int] = []
    while len(faces) < count:
        words = memoryview(os.urandom(4 * (count - len(faces)))).cast("I")
        faces += [word % sides + 1 for word in words if word < fair_below]
    return faces


class ScriptedFaces:
    """Hands out the given faces in order, for tests and replays.

    A term takes all its dice first, and then its rerolls and explosions, die by die.
    """

    def __init__(self, *faces: int) -> None:
        self._faces = deque(faces)

    def push(self, *faces: int) -> None:
        self._faces.extend(faces)

    @property
    def remaining(self) -> int:
        """How many faces are not yet handed out."""
        return len(self._faces)

    def roll(self, sides: int, count: int) -> list[int]:
        if count > len(self._faces):
            raise ValueError(f"The script ran out: {count}d{sides} is wanted and {[*self._faces]} is left.")
        faces = [self._faces.popleft() for _ in range(count)]
        for face in faces:
            if not 1 <= face <= sides:
                raise ValueError(f"The scripted face {face} does not fit a d{sides}.")
        return faces


SYSTEM_FACES: Faces = SystemFaces()
