"""Servers take turns at the interpreter, but none is held up by another."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.store import queueing
from bot.store.queueing import RuleQueue

LONG = 600


def enter(queue, entered):
    with queue.place():
        entered.set()


def test_a_rule_waits_for_the_one_before_it_even_if_that_fails():
    queue, entered = RuleQueue(patience=LONG), threading.Event()
    with ThreadPoolExecutor() as threads:
        with pytest.raises(KeyError), queue.place():
            threads.submit(enter, queue, entered)
            assert not entered.wait(0.02)
            raise KeyError
        assert entered.wait(10)


@pytest.mark.parametrize(("patience", "held_for"), [(0.001, 0), (LONG, LONG + 1)])
def test_nobody_waits_for_a_slow_rule(monkeypatch, patience, held_for):
    queue, entered, now = RuleQueue(patience), threading.Event(), [0]
    monkeypatch.setattr(queueing.time, "monotonic", lambda: now[0])
    with ThreadPoolExecutor() as threads, queue.place():
        now[0] = held_for
        threads.submit(enter, queue, entered)
        assert entered.wait(10)
