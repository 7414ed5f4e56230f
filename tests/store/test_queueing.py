"""Servers take turns at the interpreter, but none is held up by another."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.store.queueing import RuleQueue


def enter(queue, entered):
    with queue.place():
        entered.set()


def test_a_rule_waits_for_the_one_before_it_even_if_that_fails():
    queue, entered = RuleQueue(patience=600), threading.Event()
    with ThreadPoolExecutor() as threads:
        with pytest.raises(KeyError), queue.place():
            threads.submit(enter, queue, entered)
            assert not entered.wait(0.02)
            raise KeyError
        assert entered.wait(10)


def test_a_slow_rule_is_overtaken():
    queue, entered = RuleQueue(patience=0.001), threading.Event()
    with ThreadPoolExecutor() as threads, queue.place():
        threads.submit(enter, queue, entered)
        assert entered.wait(10)
