"""Keep some child processes running, until asked to stop."""

import multiprocessing
import signal
import time
from collections.abc import Callable, Sequence
from multiprocessing.process import BaseProcess

from chalicelib.local.connections import SECONDS_TO_FINISH
from chalicelib.observability import logger

_STOPS = {signal.SIGTERM, signal.SIGINT, signal.SIGQUIT}
_AWAITED = {*_STOPS, signal.SIGHUP, signal.SIGCHLD}
_SECONDS_BETWEEN_STARTS = 1.0


def supervise(works: Sequence[Callable[[], None]], when_ready: Callable[[], None]) -> None:
    """A child for each. One that ends is replaced. SIGHUP replaces them all."""
    # Blocked signals wait their turn, so none can fall between two of the steps below.
    signal.pthread_sigmask(signal.SIG_BLOCK, _AWAITED)
    children = [_start(work) for work in works]
    started = time.monotonic()
    try:
        when_ready()
        while (received := signal.sigwait(_AWAITED)) not in _STOPS:
            if received == signal.SIGHUP:
                _stop(children)
            for index, child in enumerate(children):
                if child.is_alive():
                    continue
                if received != signal.SIGHUP:
                    logger.error("A serving process ended, and is replaced", status=child.exitcode)
                    time.sleep(max(0, started + _SECONDS_BETWEEN_STARTS - time.monotonic()))
                children[index], started = _start(works[index]), time.monotonic()
    finally:
        _stop(children)


def _start(work: Callable[[], None]) -> BaseProcess:
    def run() -> None:
        # A terminal sends these to every process. The parent says what they mean.
        for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP):
            signal.signal(number, signal.SIG_IGN)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _AWAITED)
        work()

    child = multiprocessing.get_context("fork").Process(target=run)
    child.start()
    return child


def _stop(children: list[BaseProcess]) -> None:
    for child in children:
        child.terminate()
    deadline = time.monotonic() + SECONDS_TO_FINISH + 1
    for child in children:
        child.join(max(0, deadline - time.monotonic()))
        child.kill()
        child.join()
