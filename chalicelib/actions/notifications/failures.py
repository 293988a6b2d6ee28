"""What was given up on, for site admins to look at and try again."""

from chalicelib.actions.core.audit import audited
from chalicelib.actions.core.context import Context, retry_on_conflict
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles
from chalicelib.domain.core.errors import NotFound
from chalicelib.domain.core.jobs import FailedJob, Job
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.paging import Page, Paging
from chalicelib.domain.core.times import new_id, stamp
from chalicelib.domain.notifications.deliveries import RetryFailures
from chalicelib.repos.core import jobs
from chalicelib.repos.core.changes import Change, Removed

_TO = "see or retry failed deliveries"


def listed(ctx: Context, paging: Input[Paging]) -> Page[FailedJob]:
    ctx.actor.require_admin(_TO)
    return ctx.db.paged(jobs.failures(), paging.read())


@retry_on_conflict
def retry(ctx: Context, id: str) -> None:
    failure = _require(ctx, id)
    ctx.commit(*_requeueing(ctx, failure), audited(ctx, "delivery.retried", detail=failure.kind))


def retry_all(ctx: Context) -> None:
    ctx.actor.require_admin(_TO)
    ctx.commit(RetryFailures(before=stamp(ctx.now)), audited(ctx, "delivery.retried_all"))


@retry_on_conflict
def dismiss(ctx: Context, id: str) -> None:
    failure = _require(ctx, id)
    ctx.commit(Removed(failure), audited(ctx, "delivery.dismissed", detail=failure.kind))


@handles(RetryFailures)
def _retry_some(ctx: Context, work: RetryFailures) -> Step:
    failures = ctx.db.page(jobs.failures().between(upper=work.before), STEP_WRITES // 2)
    changes = [change for failure in failures.items for change in _requeueing(ctx, failure)]
    if failures.next is None:
        return done(*changes)
    return go_on(RetryFailures(before=failures.next), *changes)


def _require(ctx: Context, id: str) -> FailedJob:
    ctx.actor.require_admin(_TO)
    failure = ctx.db.get(jobs.failure(id))
    if failure is None:
        raise NotFound("That is no longer among the failed deliveries.", code="no_such_failure")
    return failure


def _requeueing(ctx: Context, failure: FailedJob) -> list[Change]:
    job = Job(id=new_id(), kind=failure.kind, payload=failure.payload, due=ctx.now)
    return [Removed(failure), job]
