"""Background work on AWS: the stream starts a job at once, and the schedule finds the rest."""

import time
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from chalicelib.actions.core import backfills, jobs
from chalicelib.observability import correlation_id, logger
from chalicelib.repos.core.jobs import OUTBOX
from chalicelib.services import Services

_THREADS = 16
# The next sweep starts a minute after this one.
_SWEEP_SECONDS = 50


def handle_stream(services: Services, event: Mapping[str, Any]) -> dict[str, list[dict[str, str]]]:
    """Run the jobs that the records name, and tell Lambda which records to send again."""
    first_record: dict[str, str] = {}
    for record in event["Records"]:
        partition = record["dynamodb"]["Keys"]["pk"]["S"]
        if record["eventName"] != "REMOVE" and partition.startswith(OUTBOX):
            job_id = partition.removeprefix(OUTBOX)
            first_record.setdefault(job_id, record["dynamodb"]["SequenceNumber"])
    failed = _run(services, first_record)
    return {"batchItemFailures": [{"itemIdentifier": first_record[job_id]} for job_id in failed]}


def sweep(services: Services) -> None:
    """Run what has come due: reminders, retries, and whatever the stream missed."""
    ends = time.monotonic() + _SWEEP_SECONDS
    backfills.queue(services)
    # The index lags, and may go on listing a job that has just been done.
    tried: set[str] = set()
    while time.monotonic() < ends:
        due = [job_id for job_id in jobs.due(services) if job_id not in tried]
        if not due:
            return
        tried.update(due)
        if failed := _run(services, due):
            raise RuntimeError(f"{len(failed)} jobs could not be run.")


def _run(services: Services, job_ids: Iterable[str]) -> list[str]:
    """Returns those that could not be run. A job that runs and fails arranges its own retry."""

    def unless_run(job_id: str) -> str | None:
        correlation_id.set(job_id)
        try:
            jobs.run(services, job_id)
        except Exception:
            logger.exception("Could not run a job", job=job_id)
            return job_id
        return None

    with ThreadPoolExecutor(_THREADS) as threads:
        return list(filter(None, threads.map(unless_run, job_ids)))
