"""Run background jobs on one machine, as the stream and the schedule do on AWS."""

import threading
import time
from datetime import timedelta
from queue import SimpleQueue

from chalicelib.actions.core import backfills, jobs
from chalicelib.observability import correlation_id, logger
from chalicelib.services import Services

_LOOK_EVERY_SECONDS = 1.0
_GATHER_SECONDS = 0.05
_THREADS = 32


class Worker:
    """Each job has a thread to itself while it runs, so a slow one holds up no other.

    The threads are daemons: a job that is cut short runs again when its lease ends.
    """

    def __init__(self, services: Services) -> None:
        self._services = services
        self._queue: SimpleQueue[str] = SimpleQueue()
        self._taken: set[str] = set()
        self._threads = 0
        self._stopped = False

    def start(self) -> None:
        threading.Thread(target=self._watch, name="job-watcher", daemon=True).start()

    def stop(self) -> None:
        self._stopped = True
        self._services.work_added.set()

    def _watch(self) -> None:
        backfills_queued = False
        while not self._stopped:
            self._services.work_added.clear()
            seconds = _LOOK_EVERY_SECONDS
            try:
                if not backfills_queued:
                    backfills.queue(self._services)
                    backfills_queued = True
                seconds = self._look()
            except Exception:
                logger.exception("Could not look for due jobs")
            # The timeout finds scheduled jobs, and those that another process queued.
            self._services.work_added.wait(seconds)
            # One look serves a burst of commits, and stays out of the way of the reply.
            time.sleep(_GATHER_SECONDS)

    def _look(self) -> float:
        """Hand out what is due. Returns the seconds until the next look."""
        coming = jobs.coming(self._services, timedelta(seconds=_LOOK_EVERY_SECONDS))
        now = self._services.clock.now()
        self._hand_out([job.id for job in coming if job.due <= now])
        waits = ((job.due - now).total_seconds() for job in coming if job.due > now)
        return min(waits, default=_LOOK_EVERY_SECONDS)

    def _hand_out(self, due: list[str]) -> None:
        for job_id in due:
            if job_id not in self._taken:
                self._taken.add(job_id)
                self._queue.put(job_id)
        while self._threads < min(len(self._taken), _THREADS):
            self._threads += 1
            threading.Thread(target=self._work, name=f"job-{self._threads}", daemon=True).start()

    def _work(self) -> None:
        while not self._stopped:
            job_id = self._queue.get()
            correlation_id.set(job_id)
            try:
                jobs.run(self._services, job_id)
            except Exception:
                logger.exception("Could not run a job", job=job_id)
                time.sleep(_LOOK_EVERY_SECONDS)
            finally:
                self._taken.discard(job_id)
            if self._queue.empty():
                # More may be due than one look returns.
                self._services.work_added.set()
