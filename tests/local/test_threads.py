"""Quick calls share a thread, and slow ones hold up nobody."""

import asyncio
import threading

import pytest

from chalicelib.local import threads
from chalicelib.local.threads import Threads
from tests.support.site import at_once


def run(work):
    """In a thread of its own, since a browser test may have left a loop running in this one."""
    return at_once(lambda: asyncio.run(asyncio.wait_for(work(), 30)))[0]


def test_a_burst_of_quick_calls_takes_one_thread(monkeypatch):
    monkeypatch.setattr(threads, "_PATIENCE_SECONDS", 60)

    async def burst():
        pool = Threads(16, "test")
        return await asyncio.gather(*(pool.run(threading.get_ident) for _ in range(50)))

    assert len(set(run(burst))) == 1


def test_calls_that_wait_get_a_thread_each_up_to_the_limit():
    meeting = threading.Barrier(4, timeout=20)

    def meet():
        meeting.wait()
        return threading.get_ident()

    async def burst():
        pool = Threads(4, "test")
        return await asyncio.gather(*(pool.run(meet) for _ in range(12)))

    assert len(set(run(burst))) == 4


def test_a_thread_outlives_an_error_and_a_caller_that_has_gone():
    async def calls():
        pool = Threads(1, "test")
        pool.run(int).cancel()
        with pytest.raises(ZeroDivisionError):
            await pool.run(lambda: 1 / 0)
        return await pool.run(lambda: "still here")

    assert run(calls) == "still here"
