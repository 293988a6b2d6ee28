"""Background work on AWS: the stream starts a job at once, and the schedule finds the rest.

The schedule comes only once a minute. So a function that sees a job held up for less stays for it.
"""

import time
from collections.abc import Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from chalicelib.actions.core import backfills, jobs
from chalicelib.actions.core.context import Context
from chalicelib.domain.core.jobs import Job, Pause
from chalicelib.observability import correlation_id, logger
from chalicelib.repos.core.changes import Removed
from chalicelib.repos.core.jobs import OUTBOX, pause
from chalicelib.repos.store import LostRace
from chalicelib.services import Services

_THREADS = 16
# Long enough for the next sweep to have started, which then takes over.
_WATCH = timedelta(seconds=65)
# Waiting is paid for, so a reminder that is merely set for the coming minute is left to the sweep.
_SCHEDULED_WAIT = timedelta(seconds=5)
_SHORTEST_SLEEP, _LONGEST_SLEEP = 0.05, 1.0
_STREAMS_WATCH = "watch"


def handle_stream(services: Services, event: Mapping[str, Any]) -> dict[str, list[dict[str, str]]]:
    """Run the jobs that the records name, and tell Lambda which records to send again."""
    first_record: dict[str, str] = {}
    for record in event["Records"]:
        partition = record["dynamodb"]["Keys"]["pk"]["S"]
        if record["eventName"] != "REMOVE" and partition.startswith(OUTBOX):
            job_id = partition.removeprefix(OUTBOX)
            first_record.setdefault(job_id, record["dynamodb"]["SequenceNumber"])
    runner = _Runner(services)
    with ThreadPoolExecutor(_THREADS) as threads:
        threads.map(runner.run, first_record)
    failures = [{"itemIdentifier": first_record[job_id]} for job_id in runner.failed]
    if runner.awaited and not failures:
        _watch_unless_watched(services, runner)
    return {"batchItemFailures": failures}


def sweep(services: Services) -> None:
    """Run what has come due: reminders, retries, and whatever the stream missed."""
    backfills.queue(services)
    runner = _Runner(services)
    runner.watch()
    if runner.failed:
        raise RuntimeError(f"{len(runner.failed)} jobs could not be run.")


def _watch_unless_watched(services: Services, runner: "_Runner") -> None:
    """One of the stream's functions stays. The jobs whose records it holds up are in the index."""
    ctx = Context(services)
    turn = ctx.db.get(pause(_STREAMS_WATCH)) or Pause(destination=_STREAMS_WATCH, until=ctx.now)
    if turn.until > ctx.now:
        return
    turn = turn.but(until=ctx.now + _WATCH)
    with suppress(LostRace):
        ctx.commit(turn)
        try:
            runner.watch()
        finally:
            ctx.commit(Removed(turn))


class _Runner:
    """One invocation's jobs."""

    def __init__(self, services: Services) -> None:
        self._services = services
        self._started = services.clock.now()
        # The index lags, and may go on listing a job as it was before its turn.
        self._tried: set[tuple[str, datetime]] = set()
        self.failed: list[str] = []
        """Those that could not be run. A job that runs and fails arranges its own retry."""
        self.awaited: dict[str, Job] = {}
        """Those that will soon be due. The index may not show that yet."""

    def run(self, job_id: str) -> None:
        correlation_id.set(job_id)
        try:
            waiting = jobs.run(self._services, job_id)
        except Exception:
            logger.exception("Could not run a job", job=job_id)
            self.failed.append(job_id)
            return
        if waiting and self._is_worth_waiting_for(waiting):
            self.awaited[job_id] = waiting

    def watch(self) -> None:
        """Run jobs as they come due, until none is near. A slow one holds up no other."""
        ends = time.monotonic() + _WATCH.total_seconds()
        running: set[Future[None]] = set()
        with ThreadPoolExecutor(_THREADS) as threads:
            while time.monotonic() < ends:
                due, seconds = self._look()
                running |= {threads.submit(self.run, job_id) for job_id in due}
                if running:
                    running = _some_finished(running, seconds or _LONGEST_SLEEP)
                elif seconds:
                    time.sleep(seconds)
                else:
                    return
            threads.shutdown(cancel_futures=True)

    def _look(self) -> tuple[list[str], float | None]:
        """The jobs to start now, and the seconds until the next look if more are coming."""
        known = [*jobs.coming(self._services, _WATCH), *self.awaited.copy().values()]
        untried = {(job.id, job.due): job for job in known if (job.id, job.due) not in self._tried}
        now = self._services.clock.now()
        due = [turn for turn, job in untried.items() if job.due <= now]
        self._tried.update(due)
        near = [
            job.due for job in untried.values() if job.due > now and self._is_worth_waiting_for(job)
        ]
        seconds = None
        if near:
            seconds = min(max((min(near) - now).total_seconds(), _SHORTEST_SLEEP), _LONGEST_SLEEP)
        return [job_id for job_id, _ in due], seconds

    def _is_worth_waiting_for(self, job: Job) -> bool:
        if job.held_up:
            return job.due < self._services.clock.now() + _WATCH
        return job.due < self._started + _SCHEDULED_WAIT


def _some_finished(running: set[Future[None]], seconds: float) -> set[Future[None]]:
    """Wait until a thread is free, or for so long if one is already. Returns what still runs."""
    running = wait(running, seconds, FIRST_COMPLETED).not_done
    while len(running) >= _THREADS:
        running = wait(running, return_when=FIRST_COMPLETED).not_done
    return running
