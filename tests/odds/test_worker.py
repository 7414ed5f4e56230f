import asyncio
import os
import sys
import time

import pytest

from bot.dice import DiceError, validate
from bot.odds.worker import Worker
from bot.refusal import Refusal


@pytest.fixture
async def start():
    workers = []

    def start(**options):
        workers.append(Worker(**options))
        return workers[-1]

    yield start
    for worker in workers:
        await worker.close()


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


async def until(condition):
    for _ in range(1_000):
        if condition():
            return
        await asyncio.sleep(0.01)
    raise AssertionError("it never happened")


async def test_it_starts_on_demand_at_low_priority_and_without_the_token(start, monkeypatch):
    monkeypatch.setenv("DISCORD_TOKEN", "made-up")
    worker = start()
    assert worker.pid is None
    assert await worker.run(os.getpid) == worker.pid != os.getpid()
    assert await worker.run(os.nice, 0) == min(19, os.nice(0) + 5)
    assert await worker.run(os.getenv, "DISCORD_TOKEN") is None


async def test_errors_and_printing_leave_the_process_usable(start):
    worker = start()
    pid = await worker.run(os.getpid)
    with pytest.raises(DiceError, match="at least one side"):
        await worker.run(validate, "1d0")
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        await worker.run(divmod, 1, 0)
    await worker.run(os.write, 1, b"noise")
    assert await worker.run(bytes, 1_000_000) == bytes(1_000_000)
    assert worker.pid == pid


async def test_a_process_that_dies_is_replaced(start):
    worker = start()
    with pytest.raises(Refusal, match="stopped before"):
        await worker.run(os._exit, 1)
    assert await worker.run(abs, -1) == 1


@pytest.mark.parametrize("job", [(sum, range(10**12)), (time.sleep, 60)], ids=["working", "stuck"])
async def test_a_job_past_the_deadline_is_ended(start, job):
    worker = start(deadline=0.1)
    with pytest.raises(Refusal, match=r"over 0\.1 seconds"):
        await worker.run(*job)
    assert worker.pid is None


async def test_the_deadline_counts_work_and_not_waiting(start, monkeypatch):
    monkeypatch.setattr("bot.odds.worker._PATIENCE", 10_000)
    worker = start(deadline=0.1)
    assert await worker.run(time.sleep, 0.3) is None
    with pytest.raises(Refusal, match=r"over 0\.1 seconds"):
        await worker.run(sum, range(10**12))


@pytest.mark.parametrize(("platform", "seconds"), [("win32", 15), ("darwin", 90)])
async def test_where_processor_time_ends_no_job_the_clock_keeps_the_deadline(monkeypatch, platform, seconds):
    def expire(after):
        limits.append(after)
        raise TimeoutError

    limits = []
    with monkeypatch.context() as patched, pytest.raises(Refusal, match="over 15 seconds"):
        patched.setattr("sys.platform", platform)
        patched.setattr("asyncio.timeout", expire)
        await Worker().run(abs, 1)
    assert limits == [seconds]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
async def test_the_memory_cap(start):
    worker = start(memory_cap=200 * 2**20)
    with pytest.raises(Refusal, match="more memory"):
        await worker.run(bytearray, 300 * 2**20)
    assert await worker.run(abs, -1) == 1


async def test_a_cancelled_job_does_not_answer_the_next(start):
    worker = start()
    await worker.run(abs, 0)
    job = asyncio.create_task(worker.run(time.sleep, 0.2))
    await asyncio.sleep(0.05)
    job.cancel()
    assert await worker.run(abs, -1) == 1


async def test_it_stops_when_idle_and_starts_again(start):
    worker = start(idle=0.05)
    pid = await worker.run(os.getpid)
    await until(lambda: not is_running(pid))
    assert await worker.run(os.getpid) != pid


async def test_closing_ends_the_running_job_and_refuses_the_rest(start):
    worker = start()
    pid = await worker.run(os.getpid)
    jobs = asyncio.gather(worker.run(time.sleep, 60), worker.run(abs, 1), return_exceptions=True)
    await asyncio.sleep(0.05)
    await worker.close()
    assert [type(outcome) for outcome in await jobs] == [Refusal, Refusal]
    assert not is_running(pid)


async def test_users_take_turns_and_none_can_fill_the_queue(start):
    worker = start()
    jobs = [worker.run(time.monotonic, user=user) for user in (1, 1, 1, 1, 2)]
    first, second, third, fourth, other = await asyncio.gather(*jobs, return_exceptions=True)
    assert first < other < second < third
    assert "your earlier requests" in str(fourth)
