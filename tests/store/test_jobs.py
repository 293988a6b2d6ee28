"""Queued work runs at least once, resumes where it stopped, and ends up somewhere visible."""

from contextlib import suppress

import pytest

from chalicelib.actions.core import jobs
from chalicelib.domain.core.jobs import Job, Work
from chalicelib.repos.core import jobs as queued
from tests.support.site import at_once


class Countdown(Work):
    kind = "test_countdown"
    left: int


class Crash(BaseException):
    """Stands for the process dying: nothing catches it."""


@pytest.fixture
def script(site, monkeypatch):
    """Queues a countdown from 2. Its steps are noted in `seen`, and raise what `faults` holds."""
    seen, faults = [], {}

    def step(ctx, work):
        seen.append(work.left)
        if faults.get(work.left):
            raise faults[work.left].pop()
        return jobs.go_on(Countdown(left=work.left - 1)) if work.left else jobs.done()

    monkeypatch.setitem(jobs._HANDLERS, Countdown.kind, jobs._Handler(Countdown, step))
    ctx = site.context()
    ctx.commit(Job.of(Countdown(left=2), ctx.now, id="countdown"))
    return seen, faults


def failures(site):
    return site.context().db.page(queued.failures()).items


def test_racing_and_repeated_runs_do_each_step_once(site, script):
    at_once(*[lambda: jobs.run(site.services, "countdown")] * 6)
    jobs.run(site.services, "countdown")
    assert (script[0], site.queued(Countdown)) == ([2, 1, 0], [])


def test_after_a_crash_it_resumes_once_the_lease_is_over(site, script):
    seen, faults = script
    faults[1] = [Crash()]
    with pytest.raises(Crash):
        site.drain()
    site.drain()
    assert seen == [2, 1]
    site.clock.advance(seconds=jobs.LEASE.total_seconds())
    site.drain()
    assert seen == [2, 1, 1, 0]


def test_what_keeps_killing_its_process_runs_out_of_attempts(site, script):
    seen, faults = script
    faults[2] = [Crash()] * 99
    for _ in range(jobs.MAX_ATTEMPTS + 2):
        with suppress(Crash):
            site.drain()
        site.clock.advance(seconds=jobs.LEASE.total_seconds())
    (failure,) = failures(site)
    assert len(seen) == failure.attempts == jobs.MAX_ATTEMPTS
    assert ("crashed" in failure.error, site.queued(Countdown)) == (True, [])


def test_it_waits_as_long_as_it_was_told(site, script):
    seen, faults = script
    faults[2] = [jobs.Retry("Slow down.", seconds=600)]
    site.drain()
    site.clock.advance(seconds=500)
    site.drain()
    assert seen == [2]
    site.clock.advance(seconds=100)
    site.drain()
    assert seen == [2, 2, 1, 0]


def test_what_keeps_failing_is_listed_without_the_errors_text(site, script):
    seen, faults = script
    faults[2] = [RuntimeError("private")] * 99
    for _ in range(jobs.MAX_ATTEMPTS + 2):
        site.drain()
        site.clock.advance(hours=1)
    (failure,) = failures(site)
    assert len(seen) == failure.attempts == jobs.MAX_ATTEMPTS
    assert "private" not in failure.error


def test_giving_up_is_final_at_once(site, script):
    script[1][1] = [jobs.GiveUp("The address is gone.")]
    site.drain()
    assert [failure.error for failure in failures(site)] == ["The address is gone."]
    assert site.queued(Countdown) == []
