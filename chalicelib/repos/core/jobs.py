"""Jobs wait in partitions of their own, and the index lists them by when they are due."""

import zlib
from datetime import datetime, timedelta

from chalicelib.domain.core.jobs import FailedJob, Job, Pause
from chalicelib.domain.core.times import stamp
from chalicelib.repos.core.layout import LAST, Ref, Span, stored
from chalicelib.repos.store import Key

OUTBOX = "OUTBOX#"
FAILURES_KEPT = timedelta(days=30)
_PAUSES_KEPT = timedelta(hours=1)

# One index partition takes 1,000 writes a second. The number can grow but never shrink.
_SHARDS = 4


def job(id: str) -> Ref[Job]:
    return Ref(Job, OUTBOX + id, "JOB")


def due_by(time: datetime) -> list[Span[Job]]:
    upper = stamp(time) + LAST
    return [Span(Job, f"DUE#{shard}", "", upper=upper, index=True) for shard in range(_SHARDS)]


def failure(id: str) -> Ref[FailedJob]:
    return Ref(FailedJob, "FAILED", f"JOB#{id}")


def failures() -> Span[FailedJob]:
    return Span(FailedJob, "FAILED", "JOB#", descending=True)


def pause(destination: str) -> Ref[Pause]:
    return Ref(Pause, f"PAUSE#{destination}", "PAUSE")


def _due_key(job: Job) -> Key:
    return Key(f"DUE#{zlib.crc32(job.id.encode()) % _SHARDS}", f"{stamp(job.due)}#{job.id}")


stored(Job, lambda it: job(it.id), index=_due_key)
stored(FailedJob, lambda it: failure(it.id), expires=lambda it: it.failed_time + FAILURES_KEPT)
stored(Pause, lambda it: pause(it.destination), expires=lambda it: it.until + _PAUSES_KEPT)
