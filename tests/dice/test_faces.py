import itertools
import os
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.dice import SYSTEM_FACES, ScriptedFaces
from bot.dice.faces import SystemFaces


@pytest.mark.parametrize("sides", [1, 2, 3, 6, 20, 100, 129, 255])
def test_evenly_spread_bytes_give_evenly_spread_faces(monkeypatch, sides):
    every_byte = itertools.cycle(range(256))
    monkeypatch.setattr(os, "urandom", lambda size: bytes(itertools.islice(every_byte, size)))
    runs = 4 * (256 // sides)
    assert Counter(SystemFaces().roll(sides, runs * sides)) == dict.fromkeys(range(1, sides + 1), runs)


def test_a_large_die_throws_away_the_words_that_would_bias_it(monkeypatch):
    words = iter([b"\xff" * 4, b"\x00" * 4])
    monkeypatch.setattr(os, "urandom", lambda size: next(words))
    assert SystemFaces().roll(1_000_000, 1) == [1]


@pytest.mark.parametrize("sides", [6, 256, 300])
def test_threads_get_every_face_and_no_other(sides):
    with ThreadPoolExecutor(4) as threads:
        throws = list(threads.map(SYSTEM_FACES.roll, [sides] * 400, [50] * 400))
    assert len({tuple(throw) for throw in throws}) == 400
    assert {len(throw) for throw in throws} == {50}
    assert set(itertools.chain(*throws)) == set(range(1, sides + 1))


def test_a_script_hands_out_its_faces_in_order():
    script = ScriptedFaces(1, 2)
    script.push(7)
    assert (script.roll(6, 2), script.remaining) == ([1, 2], 1)
    with pytest.raises(ValueError, match="7 does not fit a d6"):
        script.roll(6, 1)
    with pytest.raises(ValueError, match="ran out"):
        script.roll(6, 1)
