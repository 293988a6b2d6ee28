"""Runs queued work, at least once, in steps that survive a crash.

The DynamoDB stream, the schedule and the local worker all call these same functions.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache
from typing import Any, NamedTuple, TypeVar

from chalicelib import discovery
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.domain.core.errors import AppError
from chalicelib.domain.core.jobs import FailedJob, Job, Work
from chalicelib.domain.core.times import new_timed_id
from chalicelib.observability import count, logger
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Change, Removed
from chalicelib.repos.store import MAX_WRITES, LostRace
from chalicelib.services import Services

W = TypeVar("W", bound=Work)

LEASE = timedelta(seconds=30)
"""A step must end within this, or another runner may repeat it."""
MAX_ATTEMPTS = 10
STEP_WRITES = MAX_WRITES - 1
"""How many writes a step's changes may come to. The job itself takes the last."""

_TURN_SECONDS = 20
_FIRST_BACKOFF = timedelta(seconds=2)
_LONGEST_BACKOFF = timedelta(hours=1)


class Step(NamedTuple):
    """What a handler did. Its changes are committed together with the job's progress."""

    changes: tuple[Change, ...]
    next: Work | None
    not_before: datetime | None = None


def done(*changes: Change) -> Step:
    return Step(changes, None)


def go_on(work: Work, *changes: Change) -> Step:
    return Step(changes, work)


def later(work: Work, due: datetime) -> Step:
    """Stand back for something that is busy. That counts as no attempt."""
    return Step((), work, due)


class Retry(Exception):
    """Try again after `seconds`, or after a pause that grows with each attempt."""

    def __init__(self, reason: str, seconds: float | None = None) -> None:
        super().__init__(reason)
        self.seconds = seconds


class GiveUp(Exception):
    """Trying again would not help until an admin has acted."""


class _Handler(NamedTuple):
    work_type: type[Work]
    step: Callable[[Context, Any], Step]


_HANDLERS: dict[str, _Handler] = {}


def handles(
    work_type: type[W],
) -> Callable[[Callable[[Context, W], Step]], Callable[[Context, W], Step]]:
    """Register the function that takes one step of a kind of work."""

    def register(step: Callable[[Context, W], Step]) -> Callable[[Context, W], Step]:
        _HANDLERS[work_type.kind] = _Handler(work_type, step)
        return step

    return register


@cache
def _handlers() -> dict[str, _Handler]:
    discovery.modules("chalicelib.actions")
    return _HANDLERS


def notifies(kind: str) -> bool:
    return kind in _handlers() and _handlers()[kind].work_type.notifies


def due(services: Services, limit: int = 100) -> list[str]:
    """The ids of jobs that may start, longest waiting first."""
    return [job.id for job in coming(services, timedelta(0), limit)]


def coming(services: Services, within: timedelta, limit: int = 100) -> list[Job]:
    """The jobs that may start now or within so long, earliest first."""
    ctx = Context(services)
    services.store.sweep(int(ctx.now.timestamp()))
    pages = ctx.db.pages(jobs.due_by(ctx.now + within), limit)
    return sorted((job for page in pages for job in page.items), key=lambda job: job.due)


def run(services: Services, job_id: str) -> Job | None:
    """Give a job one turn, unless it is finished, not yet due, or someone else has it.

    Returns the job if it is left waiting.
    """
    ctx = Context(services)
    queued = ctx.db.get(jobs.job(job_id))
    if queued is None or queued.due > ctx.now:
        return queued
    with suppress(LostRace):
        if queued.attempts >= MAX_ATTEMPTS:
            return _fail(ctx, queued, GiveUp("Its process crashed or ran out of time or memory."))
        # Counting the attempt first means that work which kills its process still runs out of them.
        job = queued.but(due=ctx.now + LEASE, attempts=queued.attempts + 1, held_up=False)
        ctx.commit(job)
        return _take_turn(services, job)
    return None


def drain(services: Services) -> None:
    """Run jobs one by one until none is due."""
    while job_ids := due(services):
        for job_id in job_ids:
            run(services, job_id)


def _take_turn(services: Services, job: Job) -> Job | None:
    turn_ends = time.monotonic() + _TURN_SECONDS
    while True:
        try:
            following = _step(Context(services), job)
        except Exception as error:
            return _fail(Context(services), job, error)
        if following is None or following.held_up:
            return following
        job = following
        if time.monotonic() > turn_ends:
            ctx = Context(services)
            job = job.but(due=ctx.now, attempts=0)
            ctx.commit(job)
            return job


@retry_on_conflict
def _step(ctx: Context, job: Job) -> Job | None:
    handler = _handlers().get(job.kind)
    if handler is None:
        # In the middle of an upgrade, newer code may have queued it.
        raise Retry(f"This release has no handler for {job.kind}.")
    step = handler.step(ctx, handler.work_type.model_validate_json(job.payload))
    following = None
    if step.next is not None:
        following = Job.of(step.next, ctx.now + LEASE, job.id)
        following = following.but(version=job.version, attempts=1, muted=job.muted)
        if step.not_before:
            following = following.but(due=step.not_before, attempts=job.attempts - 1, held_up=True)
    changes = [change for change in step.changes if not (job.muted and _tells(change))]
    try:
        ctx.commit(*changes, following or Removed(job))
    except LostRace:
        ctx.db.forget()
        if ctx.db.get(jobs.job(job.id)) == job:
            raise
        return None  # The lease ran out, or the job was called off.
    return following


def _tells(change: Change) -> bool:
    return isinstance(change, Work | Job) and notifies(change.kind)


def _fail(ctx: Context, job: Job, error: Exception) -> Job | None:
    expected = isinstance(error, Retry | GiveUp | AppError)
    reason = str(error) if expected else f"Unexpected {type(error).__name__}. See the log."
    if not expected:
        logger.exception("A job raised an error", job=job.id, kind=job.kind)
        count("FailedJobs")
    if isinstance(error, GiveUp) or job.attempts >= MAX_ATTEMPTS:
        logger.error("A job failed for good", job=job.id, kind=job.kind, reason=reason)
        count("FailedDeliveries" if notifies(job.kind) else "FailedJobs")
        ctx.commit(Removed(job), _failure(ctx, job, reason))
        return None
    pause = min(_FIRST_BACKOFF * 3 ** (job.attempts - 1), _LONGEST_BACKOFF)
    if isinstance(error, Retry) and error.seconds is not None:
        pause = timedelta(seconds=error.seconds)
    logger.warning("A job will be tried again", job=job.id, kind=job.kind, reason=reason)
    retry = job.but(due=ctx.now + pause, held_up=True)
    ctx.commit(retry)
    return retry


def _failure(ctx: Context, job: Job, reason: str) -> FailedJob:
    summary = job.kind
    with suppress(KeyError, ValueError):
        summary = _handlers()[job.kind].work_type.model_validate_json(job.payload).summary()
    return FailedJob(
        id=new_timed_id(ctx.now),
        kind=job.kind,
        payload=job.payload,
        summary=summary,
        error=reason,
        attempts=job.attempts,
        failed_time=ctx.now,
    )
